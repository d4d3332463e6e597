package io.groupcast.patch.internal.format;

import io.groupcast.patch.internal.deflate.DeflateSetting;
import java.util.List;

/**
 * One level of archives: the deflate streams that are inflated in each input before a patch runs, and the ranges of
 * its result that are deflated afterwards.
 *
 * @param inflated for each input, where its streams start, in order
 */
public record Layer(List<long[]> inflated, List<Deflated> deflated) {
    /** A range of the expanded output, and the setting that turns it into the bytes of the archive. */
    public record Deflated(long start, int length, DeflateSetting setting) {}
}

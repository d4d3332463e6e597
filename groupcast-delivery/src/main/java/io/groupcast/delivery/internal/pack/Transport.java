package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.schedule.model.Sums;
import java.io.IOException;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The files that travel as pieces, who needs those, and how far they compress.
 *
 * @param ratios the compressed size of a byte of each piece, or 1 if that was not measured
 * @param level of Zstandard, for the stream's frames
 */
record Transport(Layout layout, Needs needs, double[] ratios, int level) {
    /** Measures the pieces that could be coded, which is all that the search for a schedule has to know. */
    static Transport forSchedule(Planning planning, Layout layout, Needs needs) throws IOException {
        return measuring(needs.held(), planning, layout, needs);
    }

    /** Measures all the needed pieces, so that their size can be set against that of patches. */
    static Transport besidePatches(Planning planning, Layout layout, Needs needs) throws IOException {
        return measuring(needs.needed(), planning, layout, needs);
    }

    private static Transport measuring(BitSet pieces, Planning planning, Layout layout, Needs needs)
            throws IOException {
        int level = Compression.level(layout.bytesOf(needs.needed()));
        return new Transport(layout, needs, Compression.ratios(planning, layout, pieces, level), level);
    }

    /** Returns what a receiver needs, once compressed. */
    long compressedNeed(int receiver) {
        return (long) Sums.of(layout.neededBy(receiver).stream()
                .mapToDouble(piece -> layout.pieces().get(piece).length() * ratios[piece]));
    }

    /** Returns what the worst-off receiver needs, once compressed. No stream of pieces is shorter. */
    long greatestNeed() {
        return IntStream.range(0, layout.wants().size())
                .mapToLong(this::compressedNeed)
                .max()
                .orElse(0);
    }
}

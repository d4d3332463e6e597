package io.groupcast.delivery.internal.pack;

import java.util.List;

/**
 * What other ways to send the missing chunks would take.
 *
 * @param shares for each receiver, if the stream has patches
 */
public record Figures(long unicastBytes, long multicastBytes, long boundBytes, List<Share> shares) {
    /** The part of a stream's data that one receiver uses, and what a patch for it alone would take. */
    public record Share(String name, long bytes, long separateBytes) {}

    static Figures of(Transport all, long bound, List<Share> shares) {
        return new Figures(
                all.needs().unicastBytes(), all.layout().bytesOf(all.needs().needed()), bound, shares);
    }
}

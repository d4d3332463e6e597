package io.groupcast.patch.internal.match;

import io.groupcast.patch.internal.bytes.PageCache;
import java.io.IOException;

/** Finds four bytes in the stretch of the base where an edit would end. So near, even a short match pays. */
final class NearbyIndex {
    private static final int BEHIND = 64;
    private static final int AHEAD = 512;

    /** More than the stretch, and a power of two. */
    private static final int SLOTS = 1 << 12;

    private final PageCache base;
    private final long[] heads = new long[SLOTS];
    private final long[] next = new long[SLOTS];
    private long start;
    private long end;

    NearbyIndex(PageCache base) {
        this.base = base;
    }

    /** Fills an array with places near an anchor that may start with a word, and returns how many. */
    int find(int word, long anchor, long[] sources) throws IOException {
        cover(Math.max(0, anchor - BEHIND), Math.min(base.size(), anchor + AHEAD));
        int found = 0;
        // Slots are never cleared. What is left from another stretch fails one of these tests, or the caller's.
        long above = end;
        for (long at = heads[bucket(word)]; at >= start && at < above && found < sources.length; at = next[slot(at)]) {
            sources[found++] = at;
            above = at;
        }
        return found;
    }

    private void cover(long from, long to) throws IOException {
        if (from < start || from > end) {
            end = from;
        }
        start = from;
        for (; end < to; end++) {
            int bucket = bucket((int) base.getLong(end));
            next[slot(end)] = heads[bucket];
            heads[bucket] = end;
        }
    }

    private static int slot(long position) {
        return (int) position & (SLOTS - 1);
    }

    private static int bucket(int word) {
        return (word * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(SLOTS - 1);
    }
}

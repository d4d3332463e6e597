package io.groupcast.patch.internal.match;

import io.groupcast.patch.internal.bytes.PageCache;
import java.io.IOException;

/**
 * Finds the diagonal of a table of addresses that has gained or lost rows. No four bytes there are as they were, so no
 * index helps. But on the right diagonal, the words have changed by the same few amounts.
 */
final class AddressTables {
    /** How many words a diagonal is tried to either side. */
    private static final int REACH = 48;

    private static final int WORDS = 16;

    /** How many words must repeat an earlier one's change. */
    private static final int CONVINCING = 10;

    /** Addresses seldom move further. */
    private static final int LARGEST_AMOUNT = 1 << 20;

    private final PageCache base;
    private final PageCache output;
    private final int[] wanted = new int[WORDS];
    private final int[] held = new int[WORDS + 2 * REACH];
    private final int[] amounts = new int[WORDS];

    AddressTables(PageCache base, PageCache output) {
        this.base = base;
        this.output = output;
    }

    /** Returns the diagonal near a given one that suits the words after a position best. It may be the same. */
    long realign(long position, long diagonal) throws IOException {
        long start = position & -Integer.BYTES;
        read(output, start, wanted);
        read(base, start + diagonal - REACH * Integer.BYTES, held);
        int best = REACH;
        int bestRepeats = Math.max(CONVINCING - 1, repeats(REACH));
        for (int i = 1; i <= 2 * REACH && bestRepeats < WORDS - 2; i++) {
            int first = REACH + (i % 2 == 0 ? i / 2 : -(i + 1) / 2);
            int repeats = repeats(first);
            if (repeats > bestRepeats) {
                best = first;
                bestRepeats = repeats;
            }
        }
        long found = diagonal + (long) (best - REACH) * Integer.BYTES;
        return position + found < 0 ? diagonal : found;
    }

    private int repeats(int first) {
        int repeats = 0;
        for (int i = 0; i < WORDS; i++) {
            amounts[i] = wanted[i] - held[first + i];
            if (Math.abs((long) amounts[i]) > LARGEST_AMOUNT || i - repeats > WORDS - CONVINCING) {
                return 0;
            }
            int earlier = i - 1;
            while (earlier >= 0 && amounts[earlier] != amounts[i]) {
                earlier--;
            }
            repeats += earlier >= 0 ? 1 : 0;
        }
        return repeats;
    }

    private static void read(PageCache bytes, long start, int[] words) throws IOException {
        for (int i = 0; i < words.length; i++) {
            words[i] = (int) bytes.getLong(start + (long) i * Integer.BYTES);
        }
    }
}

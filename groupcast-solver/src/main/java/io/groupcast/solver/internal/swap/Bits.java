package io.groupcast.solver.internal.swap;

import java.util.Arrays;

/** Sets as bare arrays of words. The sets here are a few words long, and a {@code BitSet}'s checks would cost more than its work. */
final class Bits {
    static final int NONE = -1;

    private Bits() {}

    static int words(int size) {
        return (size + Long.SIZE - 1) / Long.SIZE;
    }

    static long[] empty(int size) {
        return new long[words(size)];
    }

    /** Returns the set of all the numbers below this one, which is positive. */
    static long[] upTo(int size) {
        long[] set = empty(size);
        Arrays.fill(set, -1);
        set[set.length - 1] >>>= -size;
        return set;
    }

    static boolean get(long[] set, int member) {
        return (set[member >>> 6] >>> member & 1) != 0;
    }

    static void flip(long[] set, int member) {
        set[member >>> 6] ^= 1L << member;
    }

    static void xor(long[] target, long[] source) {
        for (int word = 0; word < target.length; word++) {
            target[word] ^= source[word];
        }
    }

    static void copy(long[] target, long[] source) {
        System.arraycopy(source, 0, target, 0, target.length);
    }

    /** Returns the lowest member that is left in a word of a set. */
    static int lowest(int word, long bits) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    /** Returns the first member from this one on, or {@link #NONE}. */
    static int next(long[] set, int from) {
        long allowed = -1L << from;
        for (int word = from >>> 6; word < set.length; word++) {
            if ((set[word] & allowed) != 0) {
                return lowest(word, set[word] & allowed);
            }
            allowed = -1;
        }
        return NONE;
    }

    static int count(long[] set) {
        int count = 0;
        for (long word : set) {
            count += Long.bitCount(word);
        }
        return count;
    }

    static boolean isWithin(long[] inner, long[] outer) {
        long outside = 0;
        for (int word = 0; word < inner.length; word++) {
            outside |= inner[word] & ~outer[word];
        }
        return outside == 0;
    }

    static int any(long[] set, int from) {
        return anyCommon(set, set, from);
    }

    /** Returns a member of both sets, or {@link #NONE}. Which one depends on {@code from}, where the search begins. */
    static int anyCommon(long[] a, long[] b, int from) {
        int word = from >>> 6;
        for (int left = a.length; left > 0; left--) {
            long bits = a[word] & b[word];
            if (bits != 0) {
                return word * Long.SIZE + (Long.numberOfTrailingZeros(Long.rotateRight(bits, from)) + from) % Long.SIZE;
            }
            word = word + 1 == a.length ? 0 : word + 1;
        }
        return NONE;
    }
}

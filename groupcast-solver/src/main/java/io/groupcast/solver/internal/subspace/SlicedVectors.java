package io.groupcast.solver.internal.subspace;

import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import java.util.function.IntPredicate;

/**
 * Arithmetic on bit-sliced vectors of one length. Each run of 64 entries takes a word, or plane, for each bit of
 * the entries: one over GF(2), and eight over GF(2^8). Masking and finding entries are then the same in every field.
 */
abstract sealed class SlicedVectors permits SlicedVectors.Bits, SlicedVectors.Bytes, SlicedPolynomials, SlicedResidues {
    /** What {@link #next} returns when no entry is left; above every position. */
    static final int NONE = Integer.MAX_VALUE;

    static final int ALL_PLANES = -1;

    final FiniteField field;
    final int minusOne;
    final int runs;
    final int planes;

    SlicedVectors(FiniteField field, int length) {
        this.field = field;
        this.minusOne = field.negate(1);
        this.planes = Fields.bits(field);
        this.runs = (length + 63) / 64;
    }

    static SlicedVectors over(FiniteField field, int length) {
        if (field instanceof Field) {
            return field == Field.GF2 ? new Bits(length) : new Bytes(length);
        }
        return field.characteristic() == 2 ? new SlicedPolynomials(field, length) : new SlicedResidues(field, length);
    }

    int get(long[] vector, int position) {
        int value = 0;
        for (int plane = 0; plane < planes; plane++) {
            value |= (int) (vector[(position >>> 6) * planes + plane] >>> position & 1) << plane;
        }
        return value;
    }

    /** Takes {@code factor} times the source from the target, which may be the source itself. */
    abstract void subtractScaled(long[] target, long[] source, int factor);

    /** Returns which entries of a run are not zero. */
    long support(long[] vector, int run) {
        long support = 0;
        for (int plane = 0; plane < planes; plane++) {
            support |= vector[run * planes + plane];
        }
        return support;
    }

    /** Returns the charge for one {@link #subtractScaled}: roughly its nanoseconds. */
    abstract int stepsPerOperation();

    /** Clears the target's entry at a position where the source has a one. */
    void eliminate(long[] target, long[] source, int position) {
        subtractScaled(target, source, get(target, position));
    }

    /** Eliminates the first {@code count} vectors of an echelon form in turn, each at its lead. */
    void reduce(long[] target, long[][] echelon, int[] leads, int count) {
        for (int i = 0; i < count; i++) {
            eliminate(target, echelon[i], leads[i]);
        }
    }

    /** Reduces the target likewise, and takes the same multiples of the echelon form's shadows from the target's shadow. */
    void reduceWithShadows(long[] target, long[] shadow, long[][] echelon, long[][] shadows, int[] leads, int count) {
        for (int i = 0; i < count; i++) {
            int factor = get(target, leads[i]);
            if (factor != 0) {
                subtractScaled(target, echelon[i], factor);
                subtractScaled(shadow, shadows[i], factor);
            }
        }
    }

    final void divide(long[] vector, int divisor) {
        if (divisor != 1) {
            subtractScaled(vector, vector, field.subtract(1, field.inverse(divisor)));
        }
    }

    void add(long[] vector, int position, int value) {
        flip(vector, position, value);
    }

    /** Flips these bits of an entry. */
    final void flip(long[] vector, int position, int bits) {
        for (int plane = 0; plane < planes; plane++) {
            vector[(position >>> 6) * planes + plane] ^= (long) (bits >>> plane & 1) << position;
        }
    }

    /** Returns the first position from {@code from} on whose entry is not zero. */
    final int next(long[] vector, int from) {
        long allowed = -1L << from;
        for (int run = from >>> 6; run < runs; run++) {
            long entries = support(vector, run) & allowed;
            if (entries != 0) {
                return run * 64 + Long.numberOfTrailingZeros(entries);
            }
            allowed = -1;
        }
        return NONE;
    }

    final long[] zero() {
        return new long[runs * planes];
    }

    final long[][] zeros(int count) {
        return new long[count][runs * planes];
    }

    /** Returns a mask for {@link #copy(long[], long[], long[])} that keeps these positions. */
    final long[] mask(IntPredicate kept) {
        long[] mask = zero();
        for (int position = 0; position < runs * 64; position++) {
            flip(mask, position, kept.test(position) ? ALL_PLANES : 0);
        }
        return mask;
    }

    static void copy(long[] target, long[] source) {
        System.arraycopy(source, 0, target, 0, target.length);
    }

    static void copy(long[] target, long[] source, long[] mask) {
        target[0] = source[0] & mask[0];
        if (target.length > 1) {
            target[1] = source[1] & mask[1];
            for (int word = 2; word < target.length; word++) {
                target[word] = source[word] & mask[word];
            }
        }
    }

    static final class Bits extends SlicedVectors {
        /** Most vectors are up to three words, where a mask beats both a loop and a branch on a random bit. */
        private static final int UNROLLED_RUNS = 3;

        /** A call costs more than its XORs, several of which fit in a step. */
        private static final int STEPS_PER_CALL = 3;

        private static final int RUNS_PER_STEP = 4;

        Bits(int length) {
            super(Field.GF2, length);
        }

        @Override
        int get(long[] vector, int position) {
            return (int) (vector[position >>> 6] >>> position) & 1;
        }

        @Override
        void subtractScaled(long[] target, long[] source, int factor) {
            if (runs <= UNROLLED_RUNS) {
                long mask = -factor;
                target[0] ^= source[0] & mask;
                if (runs > 1) {
                    target[1] ^= source[1] & mask;
                }
                if (runs > 2) {
                    target[2] ^= source[2] & mask;
                }
            } else if (factor != 0) {
                for (int word = 0; word < target.length; word++) {
                    target[word] ^= source[word];
                }
            }
        }

        /** Each elimination waits for the one before, so up to two words are kept in registers. One counts as both. */
        @Override
        void reduce(long[] target, long[][] echelon, int[] leads, int count) {
            if (runs > 2) {
                super.reduce(target, echelon, leads, count);
                return;
            }
            int last = runs - 1;
            long low = target[0];
            long high = target[last];
            for (int i = 0; i < count; i++) {
                long mask = spread(low, high, leads[i]);
                low ^= echelon[i][0] & mask;
                high ^= echelon[i][last] & mask;
            }
            target[0] = low;
            target[last] = high;
        }

        @Override
        void reduceWithShadows(
                long[] target, long[] shadow, long[][] echelon, long[][] shadows, int[] leads, int count) {
            if (runs > 2) {
                super.reduceWithShadows(target, shadow, echelon, shadows, leads, count);
                return;
            }
            int last = runs - 1;
            long low = target[0];
            long high = target[last];
            long shadowLow = shadow[0];
            long shadowHigh = shadow[last];
            for (int i = 0; i < count; i++) {
                long mask = spread(low, high, leads[i]);
                low ^= echelon[i][0] & mask;
                high ^= echelon[i][last] & mask;
                shadowLow ^= shadows[i][0] & mask;
                shadowHigh ^= shadows[i][last] & mask;
            }
            target[0] = low;
            target[last] = high;
            shadow[0] = shadowLow;
            shadow[last] = shadowHigh;
        }

        /** Returns a word that is all the bit at this position of two words. */
        private static long spread(long low, long high, int position) {
            long inHigh = -(position >>> 6);
            return -((low ^ ((low ^ high) & inHigh)) >>> position & 1);
        }

        @Override
        long support(long[] vector, int run) {
            return vector[run];
        }

        @Override
        int stepsPerOperation() {
            return STEPS_PER_CALL + runs / RUNS_PER_STEP;
        }
    }

    static final class Bytes extends SlicedVectors {
        /** A call gathers its factor from eight planes, and each run takes up to 64 masked XORs. */
        private static final int STEPS_PER_CALL = 15;

        private static final int STEPS_PER_RUN = 20;

        Bytes(int length) {
            super(Field.GF256, length);
        }

        /** Long multiplication: times x shifts the planes up, and folds the top one back as the polynomial 0x11D says. */
        @Override
        void subtractScaled(long[] target, long[] source, int factor) {
            for (int at = 0; factor != 0 && at < target.length; at += 8) {
                long p0 = source[at];
                long p1 = source[at + 1];
                long p2 = source[at + 2];
                long p3 = source[at + 3];
                long p4 = source[at + 4];
                long p5 = source[at + 5];
                long p6 = source[at + 6];
                long p7 = source[at + 7];
                for (int bits = factor; bits != 0; bits >>>= 1) {
                    long mask = -(bits & 1);
                    target[at] ^= p0 & mask;
                    target[at + 1] ^= p1 & mask;
                    target[at + 2] ^= p2 & mask;
                    target[at + 3] ^= p3 & mask;
                    target[at + 4] ^= p4 & mask;
                    target[at + 5] ^= p5 & mask;
                    target[at + 6] ^= p6 & mask;
                    target[at + 7] ^= p7 & mask;
                    long top = p7;
                    p7 = p6;
                    p6 = p5;
                    p5 = p4;
                    p4 = p3 ^ top;
                    p3 = p2 ^ top;
                    p2 = p1 ^ top;
                    p1 = p0;
                    p0 = top;
                }
            }
        }

        @Override
        int stepsPerOperation() {
            return STEPS_PER_CALL + STEPS_PER_RUN * runs;
        }
    }
}

package io.groupcast.solver.internal.exact;

import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Algebra;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Fields;
import io.groupcast.core.internal.algebra.Arithmetic;
import java.util.stream.IntStream;

/** Arithmetic on short vectors, each packed into a positive long with its first entry in the lowest bits. */
final class PackedVectors {
    /** A vector is a positive long, and so is the count of all vectors. */
    private static final int MAX_BITS = 62;

    /** Outside GF(2), where a sum is one XOR, an operation goes entry by entry, at about this charge for each. */
    private static final int STEPS_PER_ENTRY = 3;

    private final Arithmetic field;
    private final int bits;
    private final int length;

    PackedVectors(FiniteField field, int length) {
        this.field = Algebra.arithmetic(field);
        this.bits = Fields.bits(field);
        this.length = length;
    }

    static boolean fit(FiniteField field, int length) {
        return length <= MAX_BITS / Fields.bits(field);
    }

    /** Returns what an operation costs, as a multiple of its cost over GF(2). */
    int cost() {
        return bits == 1 ? 1 : STEPS_PER_ENTRY * length;
    }

    long unit(int position) {
        return 1L << (position * bits);
    }

    /** Takes from the vector the multiple of the row that clears its entry where the row ends. */
    long reduce(long vector, long row) {
        if (bits == 1 || row == 0) {
            return Math.min(vector, vector ^ row);
        }
        int last = (Long.SIZE - 1 - Long.numberOfLeadingZeros(row)) / bits;
        return plus(vector, row, field.negate(field.divide(get(vector, last), get(row, last))));
    }

    /** Returns how many mixtures of this many vectors there are. */
    long mixtures(int vectors) {
        long count = 1;
        for (int i = 0; i < vectors; i++) {
            count *= field.size();
        }
        return count;
    }

    /** Takes a step, counted from one, of a Gray code that adds each mixture of the basis in turn to the first vector. */
    long next(long vector, long[] basis, long step) {
        if (field.size() % 2 == 0) {
            int digit = Long.numberOfTrailingZeros(step);
            return plus(vector, basis[digit / bits], 1 << (digit % bits));
        }
        int digit = 0;
        for (long left = step; left % field.size() == 0; left /= field.size()) {
            digit++;
        }
        return plus(vector, basis[digit], 1);
    }

    Combination combination(long vector) {
        return Combinations.ofDense(
                IntStream.range(0, length).map(at -> get(vector, at)).toArray());
    }

    private long plus(long vector, long row, int factor) {
        if (bits == 1 || factor == 0) {
            return vector ^ (row * factor);
        }
        long sum = 0;
        for (int at = 0; at < length; at++) {
            sum |= field.add(get(vector, at), field.multiply(factor, get(row, at))) * unit(at);
        }
        return sum;
    }

    private int get(long vector, int position) {
        return (int) (vector >>> (position * bits)) & ((1 << bits) - 1);
    }
}

package io.groupcast.core;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An immutable sparse linear combination: terms with non-zero coefficients, in ascending order of index. */
public final class Combination {
    private final int[] indexes;
    private final char[] coefficients;

    private Combination(int[] indexes, char[] coefficients, int size) {
        this.indexes = size == indexes.length ? indexes : Arrays.copyOf(indexes, size);
        this.coefficients = size == coefficients.length ? coefficients : Arrays.copyOf(coefficients, size);
    }

    /** Returns the XOR of these indexes, so one that is given twice cancels. */
    public static Combination sumOf(int... indexes) {
        int[] ones = new int[indexes.length];
        Arrays.fill(ones, 1);
        return of(indexes, ones);
    }

    /** Takes terms in any order. Terms with the same index add up, and zeros are left out. */
    public static Combination of(int[] indexes, int[] coefficients) {
        if (indexes.length != coefficients.length) {
            throw new IllegalArgumentException(
                    indexes.length + " indexes, but " + coefficients.length + " coefficients");
        }
        long[] terms = new long[indexes.length];
        for (int i = 0; i < terms.length; i++) {
            if (indexes[i] < 0 || coefficients[i] >>> Character.SIZE != 0) {
                throw new IllegalArgumentException(
                        "index " + indexes[i] + " or coefficient " + coefficients[i] + " is out of range");
            }
            terms[i] = (long) indexes[i] << Character.SIZE | coefficients[i];
        }
        Arrays.sort(terms);
        int[] sortedIndexes = new int[terms.length];
        char[] sums = new char[terms.length];
        int size = 0;
        for (long term : terms) {
            int index = (int) (term >>> Character.SIZE);
            char sum = (char) term;
            if (size > 0 && sortedIndexes[size - 1] == index) {
                sum = (char) (sum ^ sums[--size]);
            }
            if (sum != 0) {
                sortedIndexes[size] = index;
                sums[size++] = sum;
            }
        }
        return new Combination(sortedIndexes, sums, size);
    }

    /** Returns the number of terms. */
    public int size() {
        return indexes.length;
    }

    public boolean isEmpty() {
        return indexes.length == 0;
    }

    public int index(int term) {
        return indexes[term];
    }

    public int coefficient(int term) {
        return coefficients[term];
    }

    /** Returns the coefficient of this index, which is zero if it has no term. */
    public int coefficientAt(int index) {
        int term = Arrays.binarySearch(indexes, index);
        return term < 0 ? 0 : coefficients[term];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Combination that
                && Arrays.equals(indexes, that.indexes)
                && Arrays.equals(coefficients, that.coefficients);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(indexes) + Arrays.hashCode(coefficients);
    }

    @Override
    public String toString() {
        StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
        for (int term = 0; term < size(); term++) {
            sum.add((coefficient(term) == 1 ? "" : coefficient(term) + "*") + "[" + index(term) + "]");
        }
        return sum.toString();
    }
}

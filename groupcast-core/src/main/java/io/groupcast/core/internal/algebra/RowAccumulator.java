package io.groupcast.core.internal.algebra;

import java.util.Arrays;
import java.util.BitSet;

/** A running sum of sparse rows, at the cost of their terms. */
public final class RowAccumulator {
    /** Enough for a small code, and cheap to allocate for each receiver. The array doubles as needed. */
    private static final int FIRST_CAPACITY = 64;

    private final Arithmetic field;
    private int[] values = new int[FIRST_CAPACITY];

    // A bit for each index in use, and one for each word of those, so that a sparse row skips the gaps between its
    // terms.
    private long[] touched = new long[FIRST_CAPACITY / Long.SIZE];
    private final BitSet touchedWords = new BitSet();

    public RowAccumulator(Arithmetic field) {
        this.field = field;
    }

    public void add(Row row, int factor) {
        if (row.isEmpty()) {
            return;
        }
        int lastWord = row.index(row.size() - 1) / Long.SIZE;
        if (lastWord >= touched.length) {
            touched = Arrays.copyOf(touched, Math.max(lastWord + 1, 2 * touched.length));
            values = Arrays.copyOf(values, touched.length * Long.SIZE);
        }
        for (int term = 0; term < row.size(); term++) {
            int coefficient = row.coefficient(term);
            int index = row.index(term);
            values[index] = field.add(values[index], factor == 1 ? coefficient : field.multiply(factor, coefficient));
            if (touched[index / Long.SIZE] == 0) {
                touchedWords.set(index / Long.SIZE);
            }
            touched[index / Long.SIZE] |= 1L << index;
        }
    }

    /** Returns the first index from {@code from} on whose value is not zero, or -1. */
    int nextNonZero(int from) {
        int first = from / Long.SIZE;
        for (int word = touchedWords.nextSetBit(first); word >= 0; word = touchedWords.nextSetBit(word + 1)) {
            for (long bits = touched[word] & (word == first ? -1L << from : -1L); bits != 0; bits &= bits - 1) {
                int index = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (values[index] != 0) {
                    return index;
                }
            }
        }
        return -1;
    }

    int valueAt(int index) {
        return values[index];
    }

    /** Returns the sum times {@code factor}, and starts again from zero. */
    public Row take(int factor) {
        int terms = 0;
        for (int word = touchedWords.nextSetBit(0); word >= 0; word = touchedWords.nextSetBit(word + 1)) {
            terms += Long.bitCount(touched[word]);
        }
        Row.Builder sum = new Row.Builder(terms);
        for (int word = touchedWords.nextSetBit(0); word >= 0; word = touchedWords.nextSetBit(word + 1)) {
            for (; touched[word] != 0; touched[word] &= touched[word] - 1) {
                int index = word * Long.SIZE + Long.numberOfTrailingZeros(touched[word]);
                sum.add(index, field.multiply(factor, values[index]));
                values[index] = 0;
            }
        }
        touchedWords.clear();
        return sum.build();
    }
}

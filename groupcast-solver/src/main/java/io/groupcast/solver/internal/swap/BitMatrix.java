package io.groupcast.solver.internal.swap;

/**
 * A binary matrix that is kept both by rows and by columns, so that changing it costs in proportion to the ones involved.
 * The arrays that it returns are its own, and callers must not change them.
 */
final class BitMatrix {
    private final long[][] rows;
    private final long[][] columns;
    private long wordsChanged;

    BitMatrix(int rows, int columns) {
        this(new long[rows][Bits.words(columns)], new long[columns][Bits.words(rows)]);
    }

    private BitMatrix(long[][] rows, long[][] columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns a view, which changes with this matrix. */
    BitMatrix transposed() {
        return new BitMatrix(columns, rows);
    }

    long[] row(int row) {
        return rows[row];
    }

    long[] column(int column) {
        return columns[column];
    }

    void flip(int row, int column) {
        Bits.flip(rows[row], column);
        Bits.flip(columns[column], row);
    }

    /** Adds a row to these others. */
    void addRow(int source, long[] targets) {
        long[] addend = rows[source];
        for (int rowWord = 0; rowWord < targets.length; rowWord++) {
            for (int columnWord = 0; columnWord < addend.length && targets[rowWord] != 0; columnWord++) {
                if (addend[columnWord] != 0) {
                    flipBlock(rowWord, targets[rowWord], columnWord, addend[columnWord]);
                }
            }
        }
    }

    void setColumn(int column, long[] ones) {
        for (int word = 0; word < ones.length; word++) {
            for (long bits = ones[word] ^ columns[column][word]; bits != 0; bits &= bits - 1) {
                flip(Bits.lowest(word, bits), column);
            }
        }
    }

    /** Overwrites one row with another, which is then cleared. */
    void moveRow(int from, int to) {
        BitMatrix transposed = transposed();
        transposed.setColumn(to, rows[from]);
        transposed.setColumn(from, new long[rows[from].length]);
    }

    /** Returns the work of the additions since the last call. */
    long takeWordsChanged() {
        long words = wordsChanged;
        wordsChanged = 0;
        return words;
    }

    /** Flips the entries where some of 64 rows cross some of 64 columns. */
    private void flipBlock(int rowWord, long someRows, int columnWord, long someColumns) {
        for (long bits = someRows; bits != 0; bits &= bits - 1) {
            rows[Bits.lowest(rowWord, bits)][columnWord] ^= someColumns;
        }
        for (long bits = someColumns; bits != 0; bits &= bits - 1) {
            columns[Bits.lowest(columnWord, bits)][rowWord] ^= someRows;
        }
        wordsChanged += Long.bitCount(someRows) + Long.bitCount(someColumns);
    }
}

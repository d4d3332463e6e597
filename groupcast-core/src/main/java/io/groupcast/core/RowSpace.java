package io.groupcast.core;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The span of some sparse rows, in echelon form: the verifier's own linear algebra. */
final class RowSpace {
    private static final Combination NONE = Combination.sumOf();

    private final Field field;
    private final Map<Integer, Combination> rowLedBy = new HashMap<>();

    /** The working row: all zeros between uses, so spaces on one thread can share it. */
    private final int[] work;

    private final BitSet touched = new BitSet();

    private RowSpace(Field field, int[] work) {
        this.field = field;
        this.work = work;
    }

    /** Brings the rows to reduced echelon form: no row has a term where another row leads. */
    static RowSpace reduced(Field field, int columns, List<Combination> rows) {
        RowSpace space = new RowSpace(field, new int[columns]);
        BitSet nothing = new BitSet();
        rows.forEach(row -> space.insert(row, nothing));
        for (int column = columns - 1; column >= 0; column--) {
            Combination row = space.rowLedBy.remove(column);
            if (row != null) {
                space.insert(row, nothing);
            }
        }
        return space;
    }

    /**
     * Returns the wanted columns whose values follow from the rows and the known columns. In reduced form, a row led by
     * an unknown column says nothing about any other column, so only rows led by known ones need eliminating again.
     */
    BitSet determined(BitSet wanted, BitSet known) {
        RowSpace equations = new RowSpace(field, work);
        known.stream().forEach(column -> equations.insert(rowLedBy.getOrDefault(column, NONE), known));
        BitSet determined = new BitSet();
        wanted.stream().forEach(column -> {
            equations.add(Combination.sumOf(column), 1, known);
            equations.add(rowLedBy.getOrDefault(column, NONE), 1, known);
            determined.set(column, equations.takeRemainder().isEmpty());
        });
        return determined;
    }

    private void insert(Combination row, BitSet ignored) {
        if (row.isEmpty()) {
            return;
        }
        add(row, 1, ignored);
        Combination remainder = takeRemainder();
        if (!remainder.isEmpty()) {
            rowLedBy.put(remainder.index(0), remainder);
        }
    }

    private void add(Combination row, int factor, BitSet ignored) {
        for (int term = 0; term < row.size(); term++) {
            int column = row.index(term);
            if (!ignored.get(column)) {
                work[column] ^= field.multiply(factor, row.coefficient(term));
                touched.set(column);
            }
        }
    }

    /** Reduces the working row by the space, clears it, and returns what was left, scaled to lead with one. */
    private Combination takeRemainder() {
        BitSet nothing = new BitSet(0);
        for (int column = touched.nextSetBit(0); column >= 0; column = touched.nextSetBit(column + 1)) {
            if (work[column] != 0) {
                add(rowLedBy.getOrDefault(column, NONE), work[column], nothing);
            }
        }
        int[] columns = touched.stream().filter(column -> work[column] != 0).toArray();
        int[] values = new int[columns.length];
        for (int term = columns.length - 1; term >= 0; term--) {
            values[term] = field.divide(work[columns[term]], work[columns[0]]);
            work[columns[term]] = 0;
        }
        touched.clear();
        return Combination.of(columns, values);
    }
}

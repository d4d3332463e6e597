package io.groupcast.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The span of some sparse rows, in echelon form: the verifier's own linear algebra. Its cost follows the terms. */
final class RowSpace {
    private static final Combination NONE = Combination.sumOf();

    private final FiniteField field;
    private final Map<Integer, Combination> rowLedBy = new HashMap<>();

    // The working row. It is empty between uses, so spaces on one thread share the arrays.
    private final int[] work;
    private final boolean[] queued;
    private final PriorityQueue<Integer> columnsInUse = new PriorityQueue<>();

    private RowSpace(FiniteField field, int[] work, boolean[] queued) {
        this.field = field;
        this.work = work;
        this.queued = queued;
    }

    /** Brings the rows to reduced echelon form: no row has a term where another row leads. */
    static RowSpace reduced(FiniteField field, int columns, List<Combination> rows) {
        RowSpace space = new RowSpace(field, new int[columns], new boolean[columns]);
        rows.forEach(space::insert);
        space.substituteBack();
        return space;
    }

    private void substituteBack() {
        for (int column :
                rowLedBy.keySet().stream().sorted(Comparator.reverseOrder()).toList()) {
            insert(Objects.requireNonNull(rowLedBy.remove(column)));
        }
    }

    /**
     * Returns the wanted columns whose values do not follow from the rows and the known columns. In reduced form, a row
     * led by an unknown column says nothing about any other column, so only rows led by known ones are eliminated again.
     */
    int[] undetermined(int[] wanted, int[] known, IntPredicate isKnown) {
        RowSpace equations = new RowSpace(field, work, queued);
        for (int column : known) {
            equations.addUnknownTerms(rowLedBy.getOrDefault(column, NONE), isKnown);
            equations.keepRemainder();
        }
        // Solving the equations once spares each of many wanted columns a pass through all of them.
        if (wanted.length > 1) {
            equations.substituteBack();
        }
        return Arrays.stream(wanted)
                .filter(column -> {
                    equations.addTerm(column, field.negate(1));
                    equations.addUnknownTerms(rowLedBy.getOrDefault(column, NONE), isKnown);
                    return !equations.takeRemainder().isEmpty();
                })
                .toArray();
    }

    private void insert(Combination row) {
        addUnknownTerms(row, column -> false);
        keepRemainder();
    }

    private void addUnknownTerms(Combination row, IntPredicate isKnown) {
        for (int term = 0; term < row.size(); term++) {
            if (!isKnown.test(row.index(term))) {
                addTerm(row.index(term), row.coefficient(term));
            }
        }
    }

    private void addTerm(int column, int value) {
        work[column] = field.add(work[column], value);
        if (!queued[column]) {
            queued[column] = true;
            columnsInUse.add(column);
        }
    }

    private void keepRemainder() {
        Combination remainder = columnsInUse.isEmpty() ? NONE : takeRemainder();
        if (!remainder.isEmpty()) {
            rowLedBy.put(remainder.index(0), remainder);
        }
    }

    /** Reduces the working row by the space, empties it, and returns what was left, scaled to lead with one. */
    private Combination takeRemainder() {
        IntStream.Builder left = IntStream.builder();
        while (!columnsInUse.isEmpty()) {
            int column = columnsInUse.remove();
            int factor = field.negate(work[column]);
            Combination pivot = factor == 0 ? NONE : rowLedBy.getOrDefault(column, NONE);
            for (int term = 0; term < pivot.size(); term++) {
                addTerm(pivot.index(term), field.multiply(factor, pivot.coefficient(term)));
            }
            queued[column] = false;
            if (work[column] != 0) {
                left.add(column);
            }
        }
        int[] columns = left.build().toArray();
        int[] values = new int[columns.length];
        for (int term = columns.length - 1; term >= 0; term--) {
            values[term] = field.divide(work[columns[term]], work[columns[0]]);
            work[columns[term]] = 0;
        }
        return Combination.of(columns, values);
    }
}

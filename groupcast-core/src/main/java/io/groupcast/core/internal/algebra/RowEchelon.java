package io.groupcast.core.internal.algebra;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Gaussian elimination on sparse rows, one row at a time. For one thread.
 *
 * <p>It is exact. A row costs the terms of the pivots that it meets: O(rank columns) at worst, and far less while rows
 * stay sparse.
 */
public final class RowEchelon {
    private final Arithmetic field;
    private final Map<Integer, Pivot> pivots = new HashMap<>();
    private final RowAccumulator remainder;
    private final RowAccumulator origin;
    private long eliminatedTerms;

    /** A row that leads with one, and the labelled rows that it is the sum of. */
    private record Pivot(Row row, Row origin) {}

    public RowEchelon(Arithmetic field) {
        this.field = field;
        this.remainder = new RowAccumulator(field);
        this.origin = new RowAccumulator(field);
    }

    public int rank() {
        return pivots.size();
    }

    /** Returns how many terms of pivots have been added to other rows so far: the work beyond reading those rows. */
    public long eliminatedTerms() {
        return eliminatedTerms;
    }

    /** Adds a row, and says whether it is independent of those before it. */
    public boolean add(Row row) {
        return add(row, Row.ZERO);
    }

    /** Adds a row under a label that {@link #express} will use, and says whether it is independent. */
    public boolean add(Row row, int label) {
        return add(row, Row.of(label, 1));
    }

    /** Returns the row as a combination of labels, if it lies in the span. */
    public Optional<Row> express(Row row) {
        boolean spanned = reduce(row) < 0;
        remainder.take(1);
        Row labels = origin.take(field.negate(1));
        return spanned ? Optional.of(labels) : Optional.empty();
    }

    private boolean add(Row row, Row label) {
        origin.add(label, 1);
        int lead = reduce(row);
        int scale = lead < 0 ? 1 : field.inverse(remainder.valueAt(lead));
        Pivot pivot = new Pivot(remainder.take(scale), origin.take(scale));
        if (lead >= 0) {
            pivots.put(lead, pivot);
        }
        return lead >= 0;
    }

    /** Returns the first column of the row that no pivot clears, or -1. Stopping there keeps sparse rows sparse. */
    private int reduce(Row row) {
        remainder.add(row, 1);
        for (int column = remainder.nextNonZero(0); column >= 0; column = remainder.nextNonZero(column + 1)) {
            Pivot pivot = pivots.get(column);
            if (pivot == null) {
                return column;
            }
            int factor = field.negate(remainder.valueAt(column));
            remainder.add(pivot.row, factor);
            origin.add(pivot.origin, factor);
            eliminatedTerms += pivot.row.size() + pivot.origin.size();
        }
        return -1;
    }
}

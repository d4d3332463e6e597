package io.groupcast.core.internal;

import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.algebra.RowEchelon;
import java.util.Optional;

/** A {@link RowEchelon} of combinations. */
public final class Echelon {
    private final RowEchelon rows;

    public Echelon(FiniteField field) {
        this.rows = new RowEchelon(Algebra.arithmetic(field));
    }

    public int rank() {
        return rows.rank();
    }

    public long eliminatedTerms() {
        return rows.eliminatedTerms();
    }

    public boolean add(Combination row) {
        return rows.add(Algebra.row(row));
    }

    public boolean add(Combination row, int label) {
        return rows.add(Algebra.row(row), label);
    }

    public Optional<Combination> express(Combination row) {
        return rows.express(Algebra.row(row)).map(Algebra::combination);
    }
}

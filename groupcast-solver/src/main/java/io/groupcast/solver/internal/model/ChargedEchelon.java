package io.groupcast.solver.internal.model;

import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.solver.internal.work.Budget;

/** An {@link Echelon} that charges a budget for the work that each row turns out to take. It never stops by itself. */
public final class ChargedEchelon {
    /** The charges for copying a row in and out, which allocates. */
    private static final long STEPS_PER_ROW = 200;

    private static final long STEPS_PER_TERM = 30;

    /** The charge for one multiplication and addition. */
    private static final long STEPS_PER_ELIMINATED_TERM = 4;

    private final Echelon echelon;
    private final Budget budget;
    private long paidTerms;

    public ChargedEchelon(FiniteField field, Budget budget) {
        this.echelon = new Echelon(field);
        this.budget = budget;
    }

    /** Adds a row, and says whether it is independent of those before it. */
    public boolean add(Combination row) {
        boolean independent = echelon.add(row);
        charge(row);
        return independent;
    }

    /** Adds a row as a receiver sees it: without the packets that it holds. */
    public void addAsSeenBy(int receiver, Problem problem, Combination row) {
        echelon.add(Combinations.renumber(row, packet -> problem.holds(receiver, packet) ? -1 : packet));
        charge(row);
    }

    public boolean spans(Combination row) {
        boolean spanned = echelon.express(row).isPresent();
        charge(row);
        return spanned;
    }

    private void charge(Combination row) {
        long eliminated = echelon.eliminatedTerms() - paidTerms;
        paidTerms += eliminated;
        budget.spend(STEPS_PER_ROW + STEPS_PER_TERM * row.size() + STEPS_PER_ELIMINATED_TERM * eliminated);
    }
}

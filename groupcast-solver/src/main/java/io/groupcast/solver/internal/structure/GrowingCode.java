package io.groupcast.solver.internal.structure;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A code that grows by the rows offered to it, and passes over those that it does not need. It fails once it is no shorter
 * than a limit, or when the budget ends. Serving a user costs one elimination of the whole code, unless the user's row is
 * spanned already or the user before had the same receiver.
 */
final class GrowingCode {
    /** The charges for reducing a row: for each of its terms, and for each term of a pivot that it meets. */
    private static final long STEPS_PER_TERM = 40;

    private static final long STEPS_PER_PIVOT_TERM = 3;

    private final Problem problem;
    private final FiniteField field;
    private final int limit;
    private final Budget budget;
    private final List<Combination> rows = new ArrayList<>();
    private final Echelon span;

    // The first rows as one receiver sees them, without the packets that it holds.
    private Echelon view;
    private int viewer = -1;
    private int viewedRows;

    GrowingCode(Problem problem, FiniteField field, int limit, Budget budget) {
        this.problem = problem;
        this.field = field;
        this.limit = limit;
        this.budget = budget;
        this.span = new Echelon(field);
        this.view = new Echelon(field);
    }

    boolean hasFailed() {
        return rows.size() >= limit || !budget.spend(1);
    }

    /** Adds the row unless it depends on the others, and says whether it did. */
    boolean add(Combination row) {
        charge(row);
        return span.add(row) && rows.add(row);
    }

    /** Adds the row unless the user can decode without it. It must mix the user's packet with held ones only. */
    void serve(int user, Combination row) {
        charge(row);
        if (span.express(row).isEmpty() && !decodes(user)) {
            add(row);
        }
    }

    Optional<Code> result() {
        return hasFailed() ? Optional.empty() : Optional.of(Codes.of(field, rows));
    }

    private boolean decodes(int user) {
        int receiver = problem.receiverOf(user);
        if (receiver != viewer) {
            view = new Echelon(field);
            viewer = receiver;
            viewedRows = 0;
        }
        for (; viewedRows < rows.size() && !hasFailed(); viewedRows++) {
            charge(rows.get(viewedRows));
            view.add(Combinations.renumber(
                    rows.get(viewedRows), packet -> problem.holds(receiver, packet) ? -1 : packet));
        }
        return view.express(Combination.sumOf(problem.packetOf(user))).isPresent();
    }

    /** A row meets about as many pivots as it has terms, and they fill in to a few times its size. */
    private void charge(Combination row) {
        long pivots = Math.min(rows.size(), row.size());
        long pivotTerms = Math.min(problem.packets(), (long) row.size() * row.size());
        budget.spend(STEPS_PER_TERM * (1 + row.size()) + STEPS_PER_PIVOT_TERM * pivots * pivotTerms);
    }
}

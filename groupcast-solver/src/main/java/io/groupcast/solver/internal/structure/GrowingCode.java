package io.groupcast.solver.internal.structure;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.model.ChargedEchelon;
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
    private final Problem problem;
    private final FiniteField field;
    private final int limit;
    private final Budget budget;
    private final List<Combination> rows = new ArrayList<>();
    private final ChargedEchelon span;

    // The first rows as one receiver sees them, without the packets that it holds.
    private ChargedEchelon view;
    private int viewer = -1;
    private int viewedRows;

    GrowingCode(Problem problem, FiniteField field, int limit, Budget budget) {
        this.problem = problem;
        this.field = field;
        this.limit = limit;
        this.budget = budget;
        this.span = new ChargedEchelon(field, budget);
        this.view = new ChargedEchelon(field, budget);
    }

    boolean hasFailed() {
        return rows.size() >= limit || !budget.spend(1);
    }

    /** Adds the row unless it depends on the others, and says whether it did. */
    boolean add(Combination row) {
        return span.add(row) && rows.add(row);
    }

    /** Adds the row unless the user can decode without it. It must mix the user's packet with held ones only. */
    void serve(int user, Combination row) {
        if (!span.spans(row) && !decodes(user)) {
            add(row);
        }
    }

    Optional<Code> result() {
        return hasFailed() ? Optional.empty() : Optional.of(Codes.of(field, rows));
    }

    private boolean decodes(int user) {
        int receiver = problem.receiverOf(user);
        if (receiver != viewer) {
            view = new ChargedEchelon(field, budget);
            viewer = receiver;
            viewedRows = 0;
        }
        for (; viewedRows < rows.size() && !hasFailed(); viewedRows++) {
            view.addAsSeenBy(receiver, problem, rows.get(viewedRows));
        }
        return view.spans(Combination.sumOf(problem.packetOf(user)));
    }
}

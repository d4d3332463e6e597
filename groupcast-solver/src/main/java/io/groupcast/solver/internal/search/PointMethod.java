package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.exact.PointSearch;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.structure.SmallFields;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs a {@link PointSearch} over one small field, for a code one row shorter than the best. */
final class PointMethod implements Method {
    /** The walk settles most small problems within this time, and so goes first. */
    private static final long DELAY_STEPS = Budget.MILLISECOND;

    /** The fields together start with about a full share. */
    private static final double FIRST_PROMISE = 0.3;

    /** Backtracking that has not ended soon seldom does, so interest halves after this many steps. */
    private static final double PATIENCE_STEPS = 100.0 * Budget.MILLISECOND;

    /** A length that does not suit may give way to one that does, so the method looks again now and then. */
    private static final double PROMISE_WAITING = 0.001;

    /** The charge for setting up, for each user and pair of packets. */
    private static final long SET_UP_STEPS = 10;

    private final Problem problem;
    private final FiniteField field;
    private final SplittableRandom random;
    private @Nullable PointSearch search;
    private int goal;
    private long spent;

    private PointMethod(Problem problem, FiniteField field, SplittableRandom random) {
        this.problem = problem;
        this.field = field;
        this.random = random;
    }

    static List<ScheduledMethod> schedule(StartingPoint start, FiniteField largest) {
        Problem symbols = start.symbols();
        Standing first = start.standing();
        return SmallFields.within(largest).stream()
                .filter(field -> PointSearch.suits(symbols, field, first.floor())
                        || PointSearch.suits(symbols, field, first.length() - 1))
                .map(field -> ScheduledMethod.search(
                        start.part(),
                        "backtracking over " + field,
                        DELAY_STEPS,
                        random -> new PointMethod(symbols, field, random)))
                .toList();
    }

    @Override
    public Turn advance(Standing standing, Budget budget) {
        if (!PointSearch.suits(problem, field, standing.length() - 1)) {
            return PointSearch.suits(problem, field, standing.floor())
                    ? Turn.offering(Optional.empty(), PROMISE_WAITING)
                    : Turn.GIVE_UP;
        }
        if (search == null || goal >= standing.length()) {
            goal = standing.length() - 1;
            search = new PointSearch(problem, field, goal, random);
            budget.spend(SET_UP_STEPS * problem.users() * problem.packets() * problem.packets());
        }
        long before = budget.stepsLeft();
        Optional<Code> found = search.advance(budget);
        spent += before - budget.stepsLeft();
        return search.isExhausted() ? Turn.GIVE_UP : Turn.offering(found, FIRST_PROMISE / (1 + spent / PATIENCE_STEPS));
    }
}

package io.groupcast.solver.internal.search;

import io.groupcast.core.Field;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.swap.SwapSearch;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs a {@link SwapSearch} from the best binary code, and starts again whenever another method finds a better one. */
final class SwapMethod implements Method {
    /** The walk settles a smaller part before these tables have paid for themselves. */
    private static final int MIN_USERS = 16;

    /** With up to this many users to a row, swaps gain many times as fast as the walk, and so get most of the time. */
    private static final int MAX_SPARSE_USERS_PER_ROW = 4;

    private static final double PROMISE_SPARSE = 5;
    private static final double PROMISE_DENSE = 0.7;

    /** While a larger field leads, a binary code has that to make up first. */
    private static final double PROMISE_BEHIND = 0.3;

    private final Problem problem;
    private final SplittableRandom random;
    private @Nullable SwapSearch search;

    private SwapMethod(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
    }

    static List<ScheduledMethod> schedule(StartingPoint start) {
        Problem symbols = start.symbols();
        if (start.standing().prime().field() != Field.GF2
                || symbols.users() < MIN_USERS
                || !SwapSearch.suits(symbols)) {
            return List.of();
        }
        return List.of(ScheduledMethod.search(
                start.part(), "swaps of one user", start.headStart(), random -> new SwapMethod(symbols, random)));
    }

    @Override
    public Turn advance(Standing standing, Budget budget) {
        int rows = Codes.length(standing.prime());
        if (search == null || search.isOvertakenBy(rows)) {
            search = new SwapSearch(problem, standing.prime(), random, budget);
        }
        return Turn.offering(
                search.advance(standing.floor(), budget), rows > standing.length() ? PROMISE_BEHIND : promise(rows));
    }

    private double promise(int rows) {
        return problem.users() <= MAX_SPARSE_USERS_PER_ROW * rows ? PROMISE_SPARSE : PROMISE_DENSE;
    }
}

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

    /** From this many users, with no more than this many to a row, swaps gain many times as fast as the walk. */
    private static final int MIN_USERS_TO_LEAD = 40;

    private static final int MAX_USERS_PER_ROW_TO_LEAD = 4;

    /** There they take most of the walk's share. Elsewhere, or behind a larger field, they get a part of one. */
    private static final double PROMISE_LEADING = 1.6;

    private static final double PROMISE_OTHERWISE = 0.4;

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
        if (search == null || search.isOvertakenBy(Codes.length(standing.prime()))) {
            search = new SwapSearch(problem, standing.prime(), random, budget);
        }
        return Turn.offering(
                search.advance(standing.floor(), budget),
                leads(problem, standing) ? PROMISE_LEADING : PROMISE_OTHERWISE);
    }

    /** Says whether swaps are the better use of time than the walk. */
    static boolean leads(Problem problem, Standing standing) {
        return standing.code().field() == Field.GF2
                && SwapSearch.suits(problem)
                && problem.users() >= MIN_USERS_TO_LEAD
                && problem.users() <= MAX_USERS_PER_ROW_TO_LEAD * standing.length();
    }
}

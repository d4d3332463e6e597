package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.blocks.TabuCliques;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Runs {@link TabuCliques}, and drops the dependent rows of each cover that it finds. */
final class TabuMethod implements Method {
    /** Below this many users tabu search soon has what it will get; above, it takes long to finish. */
    private static final int MANY_USERS = 150;

    /** So while cliques match the best code, they get a small share or a large one. */
    private static final double PROMISE_LEADING_FEW_USERS = 0.3;

    private static final double PROMISE_LEADING_MANY_USERS = 1.5;

    /** Cliques that lag by a row plus the length over this may yet catch up. */
    private static final int CLOSE_LAG_DIVISOR = 10;

    /** Cliques that lag keep a little time, since dropping dependent rows can make a longer cover win. */
    private static final double PROMISE_CLOSE = 0.1;

    private static final double PROMISE_FAR_BEHIND = 0.02;

    /** The large share halves after this long without a gain, for each pair of users: a second at 300 users. */
    private static final double PATIENCE_STEPS_PER_PAIR = 10_000;

    private final TabuCliques tabu;
    private final int users;
    private long spentSinceGain;

    private TabuMethod(StartingPoint start, SplittableRandom random) {
        this.tabu = new TabuCliques(start.symbols(), start.cliques(), random);
        this.users = start.symbols().users();
    }

    static List<ScheduledMethod> schedule(StartingPoint start) {
        if (!TabuCliques.suits(start.symbols(), start.cliques())) {
            return List.of();
        }
        return List.of(
                ScheduledMethod.search(start.part(), "tabu clique cover", 0, random -> new TabuMethod(start, random)));
    }

    @Override
    public Turn advance(Standing standing, Budget budget) {
        long before = budget.stepsLeft();
        Optional<Code> found = tabu.advance(standing.floor(), budget)
                .map(cover -> Codes.independent(cover.code(standing.prime().field()), budget));
        spentSinceGain = found.isPresent() ? 0 : spentSinceGain + before - budget.stepsLeft();
        return Turn.offering(found, promise(standing));
    }

    private double promise(Standing standing) {
        int lag = tabu.goal() + 1 - standing.length();
        if (lag <= 0) {
            double staleness = spentSinceGain / (PATIENCE_STEPS_PER_PAIR * users * users);
            return users < MANY_USERS ? PROMISE_LEADING_FEW_USERS : PROMISE_LEADING_MANY_USERS / (1 + staleness);
        }
        return lag <= 1 + standing.length() / CLOSE_LAG_DIVISOR ? PROMISE_CLOSE : PROMISE_FAR_BEHIND;
    }
}

package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.subspace.LowRankFit;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one {@link LowRankFit} after another, sharing time among the ranks between the bound and the best code. */
final class LowRankMethod implements Method {
    /** Few instances hide a code, so the general methods go first. */
    private static final long DELAY_STEPS = 10 * Budget.MILLISECOND;

    /** For the same reason the fit starts with less than a full share. */
    private static final double FIRST_PROMISE = 0.3;

    /** A fit doubles in cost with each rank, and so does this handicap, which sends the cheap ranks first. */
    private static final long RANK_ZERO_DEBT_STEPS = 20_000;

    /** A hidden code is usually found early or not at all, so interest halves after this many steps. */
    private static final double PATIENCE_STEPS = 300.0 * Budget.MILLISECOND;

    private final Problem problem;
    private final SplittableRandom random;
    private final long[] spentOnRank = new long[LowRankFit.MAX_RANK + 1];
    private @Nullable LowRankFit fit;
    private int rank;
    private long spent;

    private LowRankMethod(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
    }

    static List<ScheduledMethod> schedule(StartingPoint start, FiniteField largest) {
        if (!Fields.contains(largest, Field.GF2) || !LowRankFit.suits(start.symbols())) {
            return List.of();
        }
        return List.of(ScheduledMethod.search(
                start.part(), "low-rank fit", DELAY_STEPS, random -> new LowRankMethod(start.symbols(), random)));
    }

    @Override
    public Turn advance(Standing standing, Budget budget) {
        int highest = Math.min(standing.length() - 1, LowRankFit.MAX_RANK);
        if (standing.floor() > highest) {
            return Turn.GIVE_UP;
        }
        if (fit == null || fit.isStuck() || rank > highest) {
            rank = IntStream.rangeClosed(standing.floor(), highest)
                    .reduce((a, b) -> debt(b) < debt(a) ? b : a)
                    .orElseThrow();
            fit = new LowRankFit(problem, rank, random);
        }
        long before = budget.stepsLeft();
        Optional<Code> found = fit.advance(budget).map(code -> Codes.independent(code, budget));
        spentOnRank[rank] += before - budget.stepsLeft();
        spent += before - budget.stepsLeft();
        return Turn.offering(found, FIRST_PROMISE / (1 + spent / PATIENCE_STEPS));
    }

    private long debt(int candidate) {
        return spentOnRank[candidate] + (RANK_ZERO_DEBT_STEPS << candidate);
    }
}

package io.groupcast.solver.internal.bound;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The acyclic bound (the paper's MLB) by beam search, in packets or by weights. Put the receivers in some order; each adds
 * what it needs and no earlier one needs or has.
 *
 * <p>Every result is a valid bound, and a pass that never had to drop a prefix proves that no order is better. A pass
 * extends at most its width in prefixes for each level of gain, and each costs one reading of the {@link OrderTable}.
 */
public final class OrderBeam {
    /** Receivers times packets: this keeps the table to some tens of megabytes. */
    private static final long MAX_TABLE_BITS = 50_000_000;

    /** {@link RivalCliques} takes a bit for each pair of packets. */
    private static final int MAX_PACKETS = 20_000;

    /** A problem comes with {@link GreedyOrder}'s bound, which a narrower beam would hardly beat. */
    private static final int FIRST_WIDTH = 3;

    /** Weighted gains nearly all differ, and would never compete for room unless rounded to a few levels. */
    private static final int WEIGHTED_LEVELS = 64;

    /** The charge for filling the tables, for each pair of receiver and packet that is needed or held. */
    private static final long SET_UP_STEPS_PER_PAIR = 10;

    private final Problem problem;
    private final SplittableRandom random;
    private @Nullable BeamSearch search;

    /** Takes a problem in which every packet is needed. */
    public OrderBeam(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
    }

    public static boolean suits(Problem problem) {
        return (long) problem.packets() * problem.receivers() <= MAX_TABLE_BITS && problem.packets() <= MAX_PACKETS;
    }

    /**
     * Returns the weight that the best order found proves. Only cancellation cuts short the first pass, of width one; wider
     * ones follow for as long as the budget lasts.
     */
    public static long weightedBound(OrderTable table, Budget budget) {
        long gainPerLevel = Math.max(1, table.totalWeight() / WEIGHTED_LEVELS);
        BeamSearch search = new BeamSearch(table, null, gainPerLevel, 1, new SplittableRandom(1));
        long first = search.finishPass(budget);
        return search.improveOn(first, budget).map(OrderPrefix::gain).orElse(first);
    }

    /** Says whether no order beats the bound last returned. */
    public boolean isExact() {
        return search != null && search.isExact();
    }

    /** Says whether there is no point in going on. */
    public boolean isFinished() {
        return search != null && search.isFinished();
    }

    /** Returns the best bound met, starting from the one known. */
    public Proof advance(Proof known, Budget budget) {
        if (search == null) {
            budget.spend(SET_UP_STEPS_PER_PAIR * problem.size());
            search = new BeamSearch(OrderTable.of(problem), new RivalCliques(problem), 1, FIRST_WIDTH, random);
        }
        return search.improveOn((long) known.value(), budget)
                .map(prefix -> Proof.ofOrder(problem, prefix.receivers()))
                .orElse(known);
    }
}

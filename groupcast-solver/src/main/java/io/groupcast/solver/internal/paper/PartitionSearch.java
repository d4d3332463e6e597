package io.groupcast.solver.internal.paper;

import io.groupcast.solver.internal.blocks.Cover;
import io.groupcast.solver.internal.blocks.CyclePacking;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.MdsBlocks;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.TabuCliques;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * PPM and UPM, the paper's Theorems 1 and 2. A block across two parts of the reduction is never shorter than its
 * pieces, so each part is solved alone: a good partition first, then whichever exact method suits its size.
 *
 * <p>The partition is always valid, and is the shortest if the result says so. Every exact method is exponential: see
 * {@link SubsetDp}, {@link PricedCover} and {@link AssignmentModel}.
 */
public enum PartitionSearch {
    PPM,
    UPM;

    /** Where the set cover will follow, a start is worth only this much: it just narrows what must be ruled out. */
    private static final long START_STEPS = 60 * Budget.MILLISECOND;

    /** Cliques on the few packets that the set cover takes stop improving at once. */
    private static final long SMALL_TABU_STEPS = 10 * Budget.MILLISECOND;

    /** On a large part the cliques are often the answer, so they get far longer. */
    private static final long LARGE_TABU_STEPS = 1200 * Budget.MILLISECOND;

    /** Every part is offered at least this much of what is left; small ones hand it back at once. */
    private static final double LEAST_PART_SHARE = 0.5;

    /** An unfinished table gives nothing, so a little is kept for a partition by other means. */
    private static final double TABLE_SHARE = 0.9;

    /** The set cover usually finishes, so it keeps nearly all of the time. */
    private static final double WINDOWS_SHARE_BEFORE_COVER = 0.1;

    /** CP-SAT finishes less often, and its model shrinks with each row that the windows save. */
    private static final double WINDOWS_SHARE_BEFORE_MODEL = 0.3;

    /** A first look for cycles, too short to be missed by the searches that follow. */
    private static final long GLANCE_STEPS = 5 * Budget.MILLISECOND;

    private static final double GLANCE_SHARE = 0.05;

    /** Cycles are only a start, and must leave most of the time to improving it. */
    private static final double CYCLES_SHARE = 0.2;

    /** Tabu search never ends by itself, and must leave time for blocks of several rows. */
    private static final double TABU_SHARE = 0.3;

    /**
     * A scheme's best partition.
     *
     * @param partition of the users
     * @param exact whether none is shorter
     */
    public record Result(Partition partition, boolean exact) {}

    /**
     * Takes, for each part of the reduction, the fewest rows that any code for it can have, and tells the length of its
     * partitions as they come.
     */
    public Result solve(Problem problem, Reduction reduction, int[] floors, Job job, IntConsumer onLength) {
        List<Partition> partitions = new ArrayList<>();
        boolean exact = true;
        int rowsSoFar = reduction.plain().length;
        long packetsLeft = reduction.parts().stream()
                .mapToLong(part -> part.packets().length)
                .sum();
        for (int i = 0; i < floors.length; i++) {
            Problem part = reduction.parts().get(i).problem();

            Budget share =
                    job.budget().share(Math.max(LEAST_PART_SHARE, (double) part.packets() / Math.max(1, packetsLeft)));
            packetsLeft -= part.packets();
            int elsewhere = rowsSoFar + (int) packetsLeft;
            Result result =
                    solvePart(part, floors[i], job.withBudget(share), rows -> onLength.accept(elsewhere + rows));
            rowsSoFar += result.partition.rows();
            partitions.add(result.partition);
            exact &= result.exact;
        }
        return new Result(Cover.assemble(problem, reduction, partitions, job.field()), exact);
    }

    private Result solvePart(Problem problem, int floor, Job job, IntConsumer onLength) {
        Items items = this == PPM ? Items.ofPackets(problem, job.field()) : Items.ofUsers(problem, job.field());
        if (items.count() <= SubsetDp.MAX_ITEMS) {
            Optional<List<int[]>> groups = SubsetDp.solve(items, job.budget().share(TABLE_SHARE));
            if (groups.isPresent()) {
                return new Result(items.partition(groups.get()), true);
            }
        }
        SplittableRandom random = new SplittableRandom(job.seed());
        Partition best = start(problem, floor, random, job);
        job.budget().reserve(best.finishingNanos());
        boolean priced = problem.packets() <= PricedCover.MAX_PACKETS;
        boolean modelled = AssignmentModel.suits(items, best.rows());
        Budget windows = priced
                ? job.budget().share(WINDOWS_SHARE_BEFORE_COVER).atMost(START_STEPS)
                : job.budget().share(modelled ? WINDOWS_SHARE_BEFORE_MODEL : 1);
        best = PartitionWindows.improve(items, best, floor, random, windows, onLength);
        Result result = new Result(best, best.rows() <= floor);
        if (priced && !result.exact) {
            result = judged(result, PricedCover.below(best.rows(), items, job));
        }
        if (modelled && !result.exact && !job.budget().isOver() && job.hasOrTools()) {
            result = judged(result, AssignmentModel.below(result.partition.rows(), floor, items, job));
        }
        return new Result(result.partition, result.exact || result.partition.rows() <= floor);
    }

    private static Result judged(Result known, Verdict<Partition> verdict) {
        return new Result(verdict.best().orElse(known.partition), verdict.proven());
    }

    /** Returns the best of cliques, cycles and MDS blocks. */
    private Partition start(Problem problem, int floor, SplittableRandom random, Job job) {
        Partition best = MdsBlocks.cover(problem, job.field(), job.budget());
        if (best.rows() <= floor) {
            return best;
        }
        // Tabu search would spend its whole share on a problem that a few cycles settle.
        Optional<Partition> glance =
                cycles(problem, best, floor, job.budget().share(GLANCE_SHARE).atMost(GLANCE_STEPS));
        if (glance.isPresent() && glance.get().rows() <= floor) {
            return glance.get();
        }
        if (this == UPM) {
            best = best.orShorter(cliques(problem, floor, random, job.budget()));
        } else if (problem.affordsCommonSideInformation(job.budget())) {
            best = best.orShorter(
                    Cover.byPacket(problem, cliques(problem.commonSideInformation(), floor, random, job.budget())));
        }
        return cycles(problem, best, floor, job.budget().share(CYCLES_SHARE))
                .map(best::orShorter)
                .orElse(best);
    }

    /** Packs cycles, if there is a gap to close and time to begin. */
    private static Optional<Partition> cycles(Problem problem, Partition known, int floor, Budget budget) {
        return known.rows() > floor && !budget.isOver() && problem.affordsCommonSideInformation(budget)
                ? Optional.of(CyclePacking.cover(problem, budget))
                : Optional.empty();
    }

    private static Partition cliques(Problem problem, int floor, SplittableRandom random, Budget budget) {
        Partition greedy = GreedyCliques.cover(problem, budget);
        if (greedy.rows() <= floor || !TabuCliques.suits(problem, greedy)) {
            return greedy;
        }
        Budget share = budget.share(TABU_SHARE)
                .atMost(problem.packets() <= PricedCover.MAX_PACKETS ? SMALL_TABU_STEPS : LARGE_TABU_STEPS);
        return new TabuCliques(problem, greedy, random).advance(floor, share).orElse(greedy);
    }
}

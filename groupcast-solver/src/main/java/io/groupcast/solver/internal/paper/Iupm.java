package io.groupcast.solver.internal.paper;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.solver.internal.blocks.CachingCliques;
import io.groupcast.solver.internal.blocks.Cover;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.paper.Coefficients.Stack;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * IUPM, the paper's Theorem 3: the least rank of the stacked blocks. A longer partition can have the lower rank, so
 * after UPM's solution it searches partitions by rank, all of them where the users are few. The result is exact if it
 * meets the bound, if the problem is unicast and UPM's is exact (Remark 4), or if every partition was ruled out.
 *
 * <p>Each partition costs an elimination, and their number grows faster than exponentially with the users.
 */
public final class Iupm {

    /** Fourteen users have 190 million partitions, and each further user multiplies them by about seven. */
    private static final int MAX_EXHAUSTIVE_USERS = 14;

    /** UPM's partition is the best start, but the search by rank needs some time after it. */
    private static final double UPM_SHARE = 0.7;

    /** A partition whose elimination would take longer is passed over, so that one cannot use up the budget. */
    private static final long MAX_RANKING_STEPS = 100 * Budget.MILLISECOND;

    /** The heuristic is only one start among several. */
    private static final double HEURISTIC_SHARE = 0.1;

    /** Most of what UPM leaves is kept for other partitions than its own. */
    private static final double COEFFICIENTS_SHARE = 0.3;

    /** The charge for building a partition afresh after a move, for each user. */
    private static final long STEPS_PER_MOVE_AND_USER = 200;

    /** The charge for one block's part in {@link #leastRank}. */
    private static final long STEPS_PER_BOUNDED_BLOCK = 100;

    private final Problem problem;
    private final Job job;
    private final int floor;
    private final IntConsumer onLength;
    private final SplittableRandom random;
    private Stack best;

    /** The lowest rank that some partition has not been shown to exceed. */
    private int undecided = Integer.MAX_VALUE;

    /**
     * The lowest rank found.
     *
     * @param partition of the users
     * @param code its rows, without the dependent ones
     * @param exact whether no rank is lower
     */
    public record Result(Partition partition, Code code, boolean exact) {}

    private Iupm(Problem problem, Partition start, int floor, Job job, IntConsumer onLength) {
        this.problem = problem;
        this.job = job;
        this.floor = floor;
        this.onLength = onLength;
        this.random = new SplittableRandom(job.seed());
        this.best = Stack.of(start, start.code(job.field()), job.budget());
    }

    /** Takes, for each part of the reduction, the fewest rows that any code for it can have. */
    public static Result solve(Problem problem, Reduction reduction, int[] floors, Job job, IntConsumer onLength) {
        List<Partition> cliques = reduction.parts().stream()
                .map(part -> GreedyCliques.cover(part.problem(), job.budget()))
                .toList();
        Iupm search = new Iupm(
                problem,
                Cover.assemble(problem, reduction, cliques, job.field()),
                reduction.plain().length + Arrays.stream(floors).sum(),
                job,
                onLength);
        onLength.accept(search.best.rank());
        boolean exact = search.isAtFloor() || search.fromStructure() || search.fromUpm(reduction, floors);
        search.best.partition().explain(job.explanation());
        Codes.explainDropped(search.best.code(), job.explanation());
        return new Result(search.best.partition(), search.best.independent(), exact);
    }

    /** Tries the partitions whose rows are known to depend on each other, and says whether one meets the bound. */
    private boolean fromStructure() {
        if (CachingCliques.suits(problem, job.budget())) {
            consider(CachingCliques.cover(problem));
        }
        if (!isAtFloor() && problem.users() <= SubsetHeuristic.QUICK_USERS) {
            Job brief = job.quiet().withBudget(job.budget().share(HEURISTIC_SHARE));
            consider(Partition.ofLabels(
                    problem,
                    new Partition(SubsetHeuristic.heuristic(problem, brief).blocks()).labels(),
                    job.field()));
        }
        return isAtFloor();
    }

    private void consider(Partition partition) {
        if (partition.eliminationSteps(problem) <= MAX_RANKING_STEPS) {
            keep(Stack.of(partition, partition.code(job.field()), job.budget()));
        }
    }

    private boolean fromUpm(Reduction reduction, int[] floors) {
        boolean unicast = problem.isUnicast();
        PartitionSearch.Result upm = PartitionSearch.UPM.solve(
                problem, reduction, floors, job.withBudget(job.budget().share(unicast ? 1 : UPM_SHARE)), onLength);
        best = Coefficients.search(
                        upm.partition(),
                        floor,
                        job.field(),
                        random,
                        job.budget().share(COEFFICIENTS_SHARE))
                .orLower(best);
        onLength.accept(best.rank());
        if (unicast || isAtFloor()) {
            return upm.exact() || isAtFloor();
        }
        if (problem.users() <= MAX_EXHAUSTIVE_USERS) {
            return (enumerate((1 << problem.users()) - 1, new ArrayList<>(), allBlocks()) && best.rank() <= undecided)
                    || isAtFloor();
        }
        wander();
        return isAtFloor();
    }

    private void keep(Stack found) {
        best = best.orLower(found);
        onLength.accept(best.rank());
    }

    private boolean isAtFloor() {
        return best.rank() <= floor;
    }

    /** Moves one user at a time to a random block, and keeps the move unless the rank rises. */
    private void wander() {
        Budget budget = job.budget();
        Stack current = best;
        while (!isAtFloor() && budget.spend(STEPS_PER_MOVE_AND_USER * problem.users())) {
            int[] labels = current.partition().labels();
            labels[random.nextInt(labels.length)] =
                    random.nextInt(current.partition().blocks().size() + 1);
            Partition moved = Partition.ofLabels(problem, labels, job.field());
            if (moved.eliminationSteps(problem) <= MAX_RANKING_STEPS) {
                current = Stack.of(moved, moved.code(job.field()), budget).orLower(current);
                keep(current);
            }
        }
    }

    /** Returns the block of each set of users. */
    private UserBlock[] allBlocks() {
        UserBlock[] blocks = new UserBlock[1 << problem.users()];
        Arrays.setAll(blocks, users -> UserBlock.of(problem, SubsetDp.members(users), job.field()));
        return blocks;
    }

    /** Tries every partition of the users left. Returns false if the budget ended first, or the floor was reached. */
    private boolean enumerate(int left, List<UserBlock> chosen, UserBlock[] blocks) {
        int least = leastRank(chosen);
        if (least >= best.rank()) {
            return job.budget().spend(STEPS_PER_BOUNDED_BLOCK * chosen.size());
        }
        if (left == 0) {
            keep(Coefficients.search(
                    new Partition(List.copyOf(chosen)), Math.max(least, floor), job.field(), random, job.budget()));
            undecided = job.field() == Field.GF2 ? undecided : Math.min(undecided, least);
            return !isAtFloor() && !job.budget().isOver();
        }
        int first = Integer.lowestOneBit(left);
        int others = left ^ first;
        int companions = 0;
        do {
            chosen.add(blocks[first | companions]);
            boolean going = enumerate(others ^ companions, chosen, blocks);
            chosen.remove(chosen.size() - 1);
            if (!going) {
                return false;
            }
            companions = (companions - others) & others;
        } while (companions != 0);
        return true;
    }

    /**
     * Bounds the rank whatever the coefficients: an MDS block has full rank on any of its columns, so each block adds its
     * rows or its packets that no earlier block has, whichever is fewer. Any order of blocks will do; this one is greedy.
     */
    private int leastRank(List<UserBlock> blocks) {
        boolean[] covered = new boolean[problem.packets()];
        int rank = 0;
        while (true) {
            int[] next = {};
            int nextGain = 0;
            int nextWaste = Integer.MAX_VALUE;
            for (UserBlock block : blocks) {
                int fresh = 0;
                for (int packet : block.packets()) {
                    fresh += covered[packet] ? 0 : 1;
                }
                int gain = Math.min(fresh, block.rows());
                if (gain > 0 && fresh - gain < nextWaste) {
                    next = block.packets();
                    nextGain = gain;
                    nextWaste = fresh - gain;
                }
            }
            if (nextGain == 0) {
                return rank;
            }
            rank += nextGain;
            for (int packet : next) {
                covered[packet] = true;
            }
        }
    }
}

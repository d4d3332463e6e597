package io.groupcast.solver.internal.cover;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A fractional cover of a problem's users, as a code (Blasiak, Kleinberg and Lubetzky's fractional clique cover, and the
 * other {@link CoverKind}s). The denominators of a {@link CoverLp}'s solution name a split at which the shares are whole.
 * That of its rate names the smallest that could do, where CP-SAT then looks among the same blocks.
 *
 * <p>The code is always valid. It has the programme's rate unless the budget, the field or the splits allowed fall short.
 *
 * @param code a scalar code for the split problem
 * @param split the parts to a packet
 * @param leastRate the programme's value, if no cover of the kind has a lower one
 */
public record FractionalCover(Code code, int split, OptionalDouble leastRate) {
    /** Beyond this {@link Problem#sizeByUser()} or these users, a round of generation would take most of a search's time. */
    private static final long MAX_SIZE = 1_000_000;

    private static final int MAX_USERS = 3000;

    /** The rest of the budget is for making the shares whole. */
    private static final double LP_SHARE = 0.7;

    /** Rounding loses less at a larger split, but beyond this one too little to be worth the longer plan. */
    private static final int MAX_ROUNDED_SPLIT = 12;

    /** CP-SAT tries this many splits, each for this long: it finds a cover that meets the rate soon or not at all. */
    private static final int SEARCHED_SPLITS = 3;

    private static final long STEPS_PER_SEARCH = 300 * Budget.MILLISECOND;

    public static boolean suits(Problem problem) {
        return problem.users() <= MAX_USERS && problem.sizeByUser() <= MAX_SIZE;
    }

    /** Starts from a partition into cliques. Returns nothing without OR-Tools, or if the budget ends too soon. */
    public static Optional<FractionalCover> find(
            Problem problem, CoverKind kind, Partition cliques, SplitRange range, Job job) {
        if (job.budget().isOver() || !job.hasOrTools()) {
            return Optional.empty();
        }
        return CoverLp.solve(problem, kind, cliques, job.budget().share(LP_SHARE))
                .map(solution -> {
                    SplitCover cover = whole(problem, solution, range, job);
                    Code code = CoverCode.of(cover, job.field(), new SplittableRandom(job.seed()));
                    return new FractionalCover(
                            kind == CoverKind.LOCAL_CLIQUES
                                    ? CoverCode.throughBlock(code, problem, cover.split(), job.field())
                                    : code,
                            cover.split(),
                            solution.least() ? OptionalDouble.of(solution.rate()) : OptionalDouble.empty());
                });
    }

    /** Says whether this many rows at this split are known to be the least rate of the kind. */
    public boolean isLeast(int rows, int atSplit) {
        return leastRate.isPresent() && meets(rows, atSplit, leastRate.getAsDouble());
    }

    private static SplitCover whole(Problem problem, CoverLp.Solution solution, SplitRange range, Job job) {
        int[] splits =
                IntStream.rangeClosed(range.least(), range.mostSearched()).toArray();
        SplitCover best = Arrays.stream(splits)
                .mapToObj(split -> SplitCover.rounded(problem, solution, split))
                .filter(cover -> range.isFixed()
                        || cover.split() <= MAX_ROUNDED_SPLIT
                        || meets(cover.rows(), cover.split(), solution.rate()))
                .reduce(SplitCover::orBetter)
                .orElseThrow();
        int[] promising = Arrays.stream(splits)
                .filter(split -> range.isFixed() || meets(fewestRows(solution, split), split, solution.rate()))
                .limit(SEARCHED_SPLITS)
                .toArray();
        for (int split : promising) {
            int fewest = fewestRows(solution, split);
            int most = (best.rows() * split - (split < best.split() ? 0 : 1)) / best.split();
            if (fewest <= most) {
                Job brief =
                        new Job(job.field(), job.seed(), 1, job.budget().atMost(STEPS_PER_SEARCH), job.explanation());
                best = SplitCover.search(problem, solution.columns(), split, fewest, most, brief)
                        .orElse(best);
            }
        }
        return best;
    }

    private static int fewestRows(CoverLp.Solution solution, int split) {
        return (int) Math.ceil((solution.rate() - Prices.TOLERANCE) * split);
    }

    private static boolean meets(int rows, int split, double rate) {
        return rows <= (rate + Prices.TOLERANCE) * split;
    }
}

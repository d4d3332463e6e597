package io.groupcast.solver.internal.cover;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Job;
import io.groupcast.solver.internal.work.OrTools;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A cover in whole numbers: each user is in as many copies of blocks as a packet has parts.
 *
 * @param problem whose users these are
 * @param columns the blocks
 * @param copies of each
 * @param split the parts to a packet
 */
record SplitCover(Problem problem, List<Column> columns, int[] copies, int split) {
    /** The charge for writing a column into a model. */
    private static final long STEPS_PER_COLUMN = 3000;

    /** Rounds the shares down, and then up again, largest remainder first, wherever a user is still short. */
    static SplitCover rounded(Problem problem, CoverLp.Solution solution, int split) {
        List<Column> columns = solution.columns();
        double[] exact = Arrays.stream(solution.shares())
                .map(share -> (share + Prices.TOLERANCE) * split)
                .toArray();
        int[] copies = new int[columns.size()];
        int[] received = new int[problem.users()];
        List<Integer> used = IntStream.range(0, copies.length)
                .filter(column -> solution.shares()[column] > Prices.TOLERANCE)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -(exact[column] % 1)))
                .toList();
        for (int column : used) {
            copies[column] = (int) exact[column];
            Arrays.stream(columns.get(column).block().users()).forEach(user -> received[user] += copies[column]);
        }
        for (int column : used) {
            int[] users = columns.get(column).block().users();
            if (Arrays.stream(users).anyMatch(user -> received[user] < split)) {
                copies[column]++;
                Arrays.stream(users).forEach(user -> received[user]++);
            }
        }
        return new SplitCover(problem, columns, copies, split);
    }

    /** Asks CP-SAT for the best cover by these columns with {@code fewest} to {@code most} rows. */
    static Optional<SplitCover> search(
            Problem problem, List<Column> columns, int split, int fewest, int most, Job job) {
        if (!job.budget().spend(STEPS_PER_COLUMN * columns.size())) {
            return Optional.empty();
        }
        CpModel model = new CpModel();
        IntVar[] copies = Stream.generate(() -> model.newIntVar(0, split, ""))
                .limit(columns.size())
                .toArray(IntVar[]::new);
        List<LinearExprBuilder> received =
                Stream.generate(LinearExpr::newBuilder).limit(problem.users()).toList();
        List<LinearExprBuilder> spared = Stream.generate(LinearExpr::newBuilder)
                .limit(problem.receivers())
                .toList();
        LinearExprBuilder rows = LinearExpr.newBuilder();
        for (int i = 0; i < copies.length; i++) {
            IntVar count = copies[i];
            UserBlock block = columns.get(i).block();
            rows.addTerm(count, block.rows());
            Arrays.stream(block.users()).forEach(user -> received.get(user).add(count));
            Arrays.stream(columns.get(i).spared())
                    .forEach(receiver -> spared.get(receiver).addTerm(count, block.rows()));
        }
        IntVar total = model.newIntVar(0, (long) split * problem.users(), "");
        IntVar sent = model.newIntVar(fewest, most, "");
        model.addEquality(total, rows);
        received.forEach(sum -> model.addGreaterOrEqual(sum, split));
        spared.forEach(sum -> model.addGreaterOrEqual(sum.add(sent), total));
        model.minimize(sent);
        return OrTools.solve(
                        model,
                        job,
                        solver -> new SplitCover(
                                problem,
                                columns,
                                Arrays.stream(copies)
                                        .mapToInt(count -> (int) solver.value(count))
                                        .toArray(),
                                split))
                .best();
    }

    /** Returns the most rows that a receiver must be sent. */
    int rows() {
        int total = 0;
        int[] spared = new int[problem.receivers()];
        for (int i = 0; i < copies.length; i++) {
            int rows = copies[i] * columns.get(i).block().rows();
            total += rows;
            for (int receiver : columns.get(i).spared()) {
                spared[receiver] += rows;
            }
        }
        return total - Arrays.stream(spared).min().orElse(0);
    }

    /** Returns the cover with the lower rate; on a tie, the one with the smaller split. */
    SplitCover orBetter(SplitCover other) {
        long lead = (long) rows() * other.split - (long) other.rows() * split;
        return lead > 0 || (lead == 0 && other.split < split) ? other : this;
    }
}

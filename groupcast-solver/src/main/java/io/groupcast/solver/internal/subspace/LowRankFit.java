package io.groupcast.solver.internal.subspace;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds a very short binary code that is hidden in the side information. If each user held exactly what its decoding row
 * mixes in, the rows of all ones would be dependent and IUPM would find the code; any extra packet held spoils that. So
 * this fits a product of low rank to those rows, where a one over a lacking packet costs much and a zero over a held one
 * costs a little. It redraws each user's recipe and each packet's column in turn from all 2^rank values, whose costs one
 * Walsh-Hadamard transform gives at once.
 *
 * <p>The method is this project's own use of Gibbs sampling. A code that it returns serves every user in at most
 * {@code rank} rows; a failure proves nothing. A sweep costs O((users + packets) rank 2^rank + users packets).
 */
public final class LowRankFit {
    /** Each rank doubles the cost of a sweep, and beyond this one too few sweeps would fit in a search. */
    public static final int MAX_RANK = 13;

    /** A sweep visits every pair of user and packet, and a fit takes dozens of sweeps. */
    private static final long MAX_CELLS = 250_000;

    /** The {@link #weight} of the wanted packet: the heaviest, since a row without it is useless. */
    private static final int WANTED = -6;

    /** A held packet may be left out, but the slight pull towards ones is what reveals the hidden code. */
    private static final int HELD = -2;

    /** A lacking packet spoils the row, so it outweighs a held one. */
    private static final int LACKING = 4;

    /** A fit that will succeed falls into place quickly, so a new start is worth more than a long wait. */
    private static final int SWEEPS_WITHOUT_GAIN = 25;

    /** The loss of score that makes a value e times less likely: that of one held packet left out. */
    private static final double TEMPERATURE = 4;

    /** Values this far below the best have odds under 1 in 20,000, and are not drawn at all. */
    private static final int MAX_SCORE_GAP = 40;

    /** The charge for looking up a pair's weight. */
    private static final long STEPS_PER_WEIGHT = 3;

    /** The odds of a value, by how far its score is below the best. */
    private static final double[] ODDS = IntStream.range(0, MAX_SCORE_GAP)
            .mapToDouble(gap -> StrictMath.exp(-gap / TEMPERATURE))
            .toArray();

    private final Problem problem;
    private final SplittableRandom random;
    private final int rank;
    private final int[] recipes;
    private final int[] columns;
    private final int[] scores;
    private int fewestFaults = Integer.MAX_VALUE;
    private int idleSweeps;

    // The sweep under way, which takes the users and then the packets.
    private int next;
    private int faults;

    /** Starts from the rows of all ones of random users. */
    public LowRankFit(Problem problem, int rank, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        this.rank = rank;
        this.recipes = new int[problem.users()];
        this.columns = new int[problem.packets()];
        this.scores = new int[1 << rank];
        for (int row = 0; row < rank; row++) {
            int user = random.nextInt(recipes.length);
            for (int packet = 0; packet < columns.length; packet++) {
                columns[packet] |= weight(user, packet) < 0 ? 1 << row : 0;
            }
        }
    }

    public static boolean suits(Problem problem) {
        return (long) problem.users() * problem.packets() <= MAX_CELLS;
    }

    /** Says whether this fit has stopped improving, or has succeeded. */
    public boolean isStuck() {
        return idleSweeps >= SWEEPS_WITHOUT_GAIN || fewestFaults == 0;
    }

    /** Sweeps until the budget ends or the fit is stuck, and returns a code if one was found. */
    public Optional<Code> advance(Budget budget) {
        do {
            if (next < recipes.length) {
                redrawRecipe(next);
            } else {
                faults += redrawColumn(next - recipes.length);
            }
            if (++next == recipes.length + columns.length && endSweep()) {
                return Optional.of(code());
            }
        } while (budget.spend(drawSteps()) && !isStuck());
        return Optional.empty();
    }

    /** Says whether the sweep left every user served. */
    private boolean endSweep() {
        boolean solved = faults == 0;
        idleSweeps = faults < fewestFaults ? 0 : idleSweeps + 1;
        fewestFaults = Math.min(faults, fewestFaults);
        next = 0;
        faults = 0;
        return solved;
    }

    /** A draw passes over the scores once for each rank, once to find the best, and once to choose. */
    private long drawSteps() {
        int pairs = next < recipes.length ? columns.length : 2 * recipes.length;
        return (long) scores.length * (rank + 2) + STEPS_PER_WEIGHT * pairs;
    }

    private void redrawRecipe(int user) {
        for (int packet = 0; packet < columns.length; packet++) {
            scores[columns[packet]] += weight(user, packet);
        }
        recipes[user] = draw();
    }

    /** Returns how many users the new column fails. */
    private int redrawColumn(int packet) {
        for (int user = 0; user < recipes.length; user++) {
            scores[recipes[user]] += weight(user, packet);
        }
        columns[packet] = draw();
        int failed = 0;
        for (int user = 0; user < recipes.length; user++) {
            boolean mixedIn = Integer.bitCount(recipes[user] & columns[packet]) % 2 == 1;
            failed += weight(user, packet) == (mixedIn ? LACKING : WANTED) ? 1 : 0;
        }
        return failed;
    }

    /** Returns what it is worth that the user's row has a zero here rather than a one. */
    private int weight(int user, int packet) {
        if (packet == problem.packetOf(user)) {
            return WANTED;
        }
        return problem.holds(problem.receiverOf(user), packet) ? HELD : LACKING;
    }

    /** Turns the gathered weights into a score for each value, draws one other than zero, and clears the scores. */
    private int draw() {
        walshHadamard(scores);
        int top = Integer.MIN_VALUE;
        for (int value = 1; value < scores.length; value++) {
            top = Math.max(top, scores[value]);
        }
        int drawn = 1;
        double total = 0;
        for (int value = 1; value < scores.length; value++) {
            if (top - scores[value] < ODDS.length) {
                total += ODDS[top - scores[value]];
                drawn = random.nextDouble() * total < ODDS[top - scores[value]] ? value : drawn;
            }
        }
        Arrays.fill(scores, 0);
        return drawn;
    }

    private static void walshHadamard(int[] values) {
        for (int half = 1; half < values.length; half *= 2) {
            for (int start = 0; start < values.length; start += 2 * half) {
                for (int i = start; i < start + half; i++) {
                    int other = values[i + half];
                    values[i + half] = values[i] - other;
                    values[i] += other;
                }
            }
        }
    }

    private Code code() {
        return Codes.of(
                Field.GF2,
                IntStream.range(0, rank)
                        .mapToObj(row -> Combination.sumOf(IntStream.range(0, columns.length)
                                .filter(packet -> (columns[packet] >>> row & 1) != 0)
                                .toArray()))
                        .toList());
    }
}

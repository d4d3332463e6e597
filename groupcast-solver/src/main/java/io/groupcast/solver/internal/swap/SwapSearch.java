package io.groupcast.solver.internal.swap;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Local search for a binary code one row shorter than a known one. It keeps a {@link Factoring} of that rank which serves
 * nearly everyone, and makes {@link Swaps} until nobody waits. On cliques that is the search among partial colourings, but
 * here a user may take any vector of the code's span, so cycles and their mixtures form and dissolve as easily. Users gain
 * weight while they wait, so the hard ones are placed first in the end.
 *
 * <p>The method is this project's own. Every code that it returns serves all users, but it promises no length and proves
 * nothing by failing. A step changes one user, and costs a row operation for each pivot that the user holds, so it is
 * quickest on sparse codes. Memory is a few bits for each pair of user and packet.
 */
public final class SwapSearch {
    /** Keeps the tables to some tens of megabytes, and a step to about a millisecond. */
    private static final int MAX_USERS = 5000;

    /** The weight that a swap may lose, on average: little enough that losing a whole user is rare. */
    private static final double TEMPERATURE = 0.14;

    /** A user gains this for each step that it waits, so it takes thousands to outweigh two others. */
    private static final double GROWTH = 0.0003;

    /** The share of gained weight that is forgotten in as many steps as there are users. */
    private static final double FADING = 0.003;

    /** This share of the steps only gives a served user a fresh row and column, which clears old mixtures away. */
    private static final double REFRESHING_SHARE = 0.45;

    /** The charges for a step, and for each word that it reads or changes. */
    private static final long STEPS_PER_SWAP = 400;

    private static final long STEPS_PER_WORD = 3;

    /** The charge for taking in or writing out a code, for each row and each word of packets. */
    private static final long STEPS_PER_CODE_WORD = 100;

    private final SplittableRandom random;
    private final Factoring factoring;
    private final Swaps swaps;
    private final double[] weights;
    private final long stepsPerRow;
    private int admitted;
    private boolean hasShrunk;
    private long steps;

    /** Takes a problem in which every packet is needed, and a binary code that serves it. */
    public SwapSearch(Problem problem, Code start, SplittableRandom random, Budget budget) {
        this.random = random;
        this.factoring = new Factoring(problem, start, random);
        this.weights = new double[problem.users()];
        this.swaps = new Swaps(problem, factoring, weights, random);
        this.stepsPerRow = STEPS_PER_CODE_WORD * Bits.words(problem.packets());
        budget.spend(stepsPerRow * problem.users() + STEPS_PER_WORD * problem.sizeByUser());
    }

    /** A packet's users must all agree on its column, so where packets have several, a swap is seldom cheap. */
    public static boolean suits(Problem problem) {
        return problem.users() <= MAX_USERS && 2L * problem.users() <= 3L * problem.packets();
    }

    /** Says whether a code of this many rows leaves nothing to gain from what the search is looking for. */
    public boolean isOvertakenBy(int rows) {
        return rows < factoring.rank() || (rows == factoring.rank() && hasShrunk);
    }

    /** Searches until the budget ends or a code of {@code floor} rows is found, and returns the shortest code met. */
    public Optional<Code> advance(int floor, Budget budget) {
        Optional<Code> found = Optional.empty();
        do {
            if (admitted < weights.length) {
                swaps.admit(admitted++);
            } else if (factoring.waiting() > 0) {
                step();
            } else {
                found = Optional.of(factoring.code());
                budget.spend(stepsPerRow * factoring.rank());
                if (factoring.rank() <= Math.max(floor, 1)) {
                    break;
                }
                factoring.shrink();
                hasShrunk = true;
                Arrays.fill(weights, 1);
            }
        } while (budget.spend(STEPS_PER_SWAP + STEPS_PER_WORD * swaps.takeWords()));
        return found;
    }

    private void step() {
        if (++steps % weights.length == 0) {
            Arrays.setAll(weights, user -> weights[user] - FADING * (weights[user] - 1));
        }
        if (random.nextDouble() < REFRESHING_SHARE) {
            int user = random.nextInt(weights.length);
            factoring.drop(user);
            swaps.attempt(user, 0);
        } else {
            int user = factoring.waitingUser(random.nextInt(factoring.waiting()));
            weights[user] += GROWTH;
            swaps.attempt(user, weights[user] - TEMPERATURE * StrictMath.log(1 - random.nextDouble()));
        }
    }
}

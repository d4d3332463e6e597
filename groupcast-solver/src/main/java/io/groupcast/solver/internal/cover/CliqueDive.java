package io.groupcast.solver.internal.cover;

import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Clique cover by diving: take the clique with the largest share in a fractional cover, mend the shares for the users who
 * are left, and repeat. A local search seldom meets the few largest cliques of a problem, while the fractional cover is
 * built around them.
 *
 * <p>The linear programme is smoothed by an entropy term, so that no solver is needed. A clique's share is then a constant
 * times the product of its users' prices, and a sweep scales each price in turn until that user's shares add up to one.
 * Every cover is valid, and none is known to be the smallest. Each clique taken costs a few passes over the list.
 */
public final class CliqueDive {
    /** The share of a clique whose prices are all one. A smaller one is nearer the programme, but settles more slowly. */
    private static final double LEAST_SHARE = 1e-17;

    /** The sweeps before a dive, which add up over the dives, and those after each clique. */
    private static final int FIRST_SWEEPS = 30;

    private static final int SWEEPS_PER_CLIQUE = 5;

    /** How far chance may lift a share when the largest is chosen, so that dives differ. */
    private static final double DISORDER = 0.5;

    /** The charge for reading a share and writing it back. */
    private static final long STEPS_PER_SHARE = 2;

    private final Problem problem;
    private final int[][] cliques;
    private final int[][] cliquesOf;
    private final SplittableRandom random;

    /** The fractional cover of all the users, from which each dive begins. */
    private final Shares whole;

    private final List<UserBlock> taken = new ArrayList<>();
    private Shares rest;
    private int sweepsOwed = FIRST_SWEEPS;

    /** Takes the problem's {@link MaximalCliques}. */
    public CliqueDive(Problem problem, int[][] cliques, SplittableRandom random) {
        this.problem = problem;
        this.cliques = cliques;
        this.cliquesOf = Problem.transpose(cliques, problem.users());
        this.random = random;
        this.whole = new Shares();
        this.rest = whole;
    }

    /** Goes on with a dive, and returns its cover if it ends within the budget. The next call then begins another. */
    public Optional<Partition> advance(Budget budget) {
        while (rest.waiting > 0) {
            if (!budget.spend(sweepsOwed > 0 ? rest.sweep() : takeClique())) {
                return Optional.empty();
            }
        }
        Partition cover = new Partition(List.copyOf(taken));
        taken.clear();
        rest = whole;
        sweepsOwed = FIRST_SWEEPS;
        return Optional.of(cover);
    }

    /** Returns the steps spent. */
    private long takeClique() {
        rest = rest == whole ? new Shares(whole) : rest;
        int[] users = Arrays.stream(cliques[rest.largest()])
                .filter(rest::isWaiting)
                .sorted()
                .toArray();
        Arrays.stream(users).forEach(rest::serve);
        taken.add(UserBlock.clique(problem, users));
        sweepsOwed = SWEEPS_PER_CLIQUE;
        return STEPS_PER_SHARE * cliques.length;
    }

    private final class Shares {
        /** At least one for a user who waits, and zero for one who is served. */
        private final double[] prices;

        private final double[] ofClique;
        private int waiting = problem.users();

        /** Prices each user as one part of its largest clique, so that no share begins above one. */
        Shares() {
            prices = new double[problem.users()];
            ofClique = new double[cliques.length];
            Arrays.fill(prices, 1);
            Arrays.fill(ofClique, LEAST_SHARE);
            for (int user = 0; user < prices.length; user++) {
                int largest = Arrays.stream(cliquesOf[user])
                        .map(clique -> cliques[clique].length)
                        .max()
                        .orElseThrow();
                scale(user, StrictMath.pow(LEAST_SHARE, -1.0 / largest));
            }
        }

        Shares(Shares other) {
            prices = other.prices.clone();
            ofClique = other.ofClique.clone();
        }

        boolean isWaiting(int user) {
            return prices[user] > 0;
        }

        void serve(int user) {
            scale(user, 1 / prices[user]);
            prices[user] = 0;
            waiting--;
        }

        /** Returns the steps spent. A user may be covered more than once, so no price falls below one. */
        long sweep() {
            long shares = prices.length;
            for (int user = 0; user < prices.length; user++) {
                if (isWaiting(user)) {
                    double total = 0;
                    for (int clique : cliquesOf[user]) {
                        total += ofClique[clique];
                    }
                    scale(user, 1 / Math.min(total, prices[user]));
                    shares += cliquesOf[user].length;
                }
            }
            sweepsOwed--;
            return STEPS_PER_SHARE * shares;
        }

        /** Returns a clique of about the largest share. It has a waiting user, since any other has the least. */
        int largest() {
            int best = 0;
            double highest = 0;
            for (int clique = 0; clique < ofClique.length; clique++) {
                if (ofClique[clique] * (1 + DISORDER) > highest) {
                    double lifted = ofClique[clique] * (1 + DISORDER * random.nextDouble());
                    best = lifted > highest ? clique : best;
                    highest = Math.max(highest, lifted);
                }
            }
            return best;
        }

        private void scale(int user, double factor) {
            prices[user] *= factor;
            for (int clique : cliquesOf[user]) {
                ofClique[clique] *= factor;
            }
        }
    }
}

package io.groupcast.solver.internal.cover;

import io.groupcast.solver.internal.blocks.CompatibleUsers;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds cliques of users that are worth more than their row, by branch and bound. A clique has at most one user of each
 * class of a greedy colouring, which bounds what the candidates can add.
 *
 * <p>Each user in turn leads a search of limited steps among the later users, and the limit grows until some search
 * succeeds or all finish. So it finds nothing only if there is nothing, or the budget ended. The worst case is exponential.
 */
final class HeavyCliques {
    /** Enough for a search to reach a good clique, which is all that most rounds need. */
    private static final long FIRST_STEPS_PER_LEADER = 100_000;

    private static final int STEPS_GROWTH = 4;

    /** The charges for a node's arrays, and for each pair of its candidates. */
    private static final long STEPS_PER_NODE = 500;

    private static final long STEPS_PER_PAIR = 8;

    /** The charge for each user who is tested in listing those compatible with a leader. */
    private static final long STEPS_PER_LISTED_USER = 10;

    private final Problem problem;
    private final CompatibleUsers compatible;
    private final Prices prices;
    private final int[] clique;
    private int[] best = {};
    private double bestWorth;

    private HeavyCliques(Problem problem, Prices prices) {
        this.problem = problem;
        this.compatible = new CompatibleUsers(problem);
        this.prices = prices;
        this.clique = new int[problem.users()];
    }

    /** Returns a maximal clique around each one found, which makes for fewer rounds. */
    static List<UserBlock> find(Problem problem, Prices prices, Budget budget) {
        HeavyCliques search = new HeavyCliques(problem, prices);
        boolean local = Arrays.stream(prices.ofReceiver()).anyMatch(price -> price > 0);
        List<UserBlock> found = new ArrayList<>();
        boolean finished = false;
        for (long steps = FIRST_STEPS_PER_LEADER;
                found.isEmpty() && !finished && !budget.isOver();
                steps *= STEPS_GROWTH) {
            finished = true;
            for (int leader = 0; leader < problem.users() && budget.spend(STEPS_PER_NODE); leader++) {
                finished &= search.lead(leader, budget.atMost(steps));
                if (search.best.length > 0) {
                    found.add(search.block(search.maximal(search.best)));
                    if (local) {
                        // A larger clique may spare fewer receivers, and so be worth less.
                        found.add(search.block(search.best));
                    }
                }
            }
        }
        return found;
    }

    private boolean lead(int leader, Budget budget) {
        best = new int[0];
        bestWorth = 1 + Prices.TOLERANCE;
        if (prices.ofUser()[leader] <= 0) {
            return true;
        }
        budget.spend(STEPS_PER_LISTED_USER
                * problem.has(problem.receiverOf(leader)).length
                * problem.users()
                / problem.packets());
        int[] later = Arrays.stream(compatible.of(leader))
                .filter(user -> user > leader && prices.ofUser()[user] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(user -> -prices.ofUser()[user]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] holders = Arrays.stream(problem.holders(problem.packetOf(leader)))
                .filter(receiver -> prices.ofReceiver()[receiver] > 0)
                .toArray();
        clique[0] = leader;
        return extend(1, prices.ofUser()[leader], later, holders, budget);
    }

    /** Takes the users who could join, and the receivers that hold all the clique's packets. Says whether it finished. */
    private boolean extend(int size, double ofUsers, int[] candidates, int[] holders, Budget budget) {
        double worth = ofUsers;
        for (int holder : holders) {
            worth += prices.ofReceiver()[holder];
        }
        if (worth > bestWorth) {
            bestWorth = worth;
            best = Arrays.copyOf(clique, size);
        }
        if (!budget.spend(STEPS_PER_NODE + STEPS_PER_PAIR * candidates.length * candidates.length)) {
            return false;
        }
        double[] mostToAdd = sortByColour(candidates);
        for (int last = candidates.length - 1; last >= 0 && worth + mostToAdd[last] > bestWorth; last--) {
            int user = candidates[last];
            clique[size] = user;
            if (!extend(
                    size + 1,
                    ofUsers + prices.ofUser()[user],
                    Arrays.stream(candidates, 0, last)
                            .filter(other -> compatible.are(user, other))
                            .toArray(),
                    Arrays.stream(holders)
                            .filter(holder -> problem.holds(holder, problem.packetOf(user)))
                            .toArray(),
                    budget)) {
                return false;
            }
        }
        return true;
    }

    /** Puts the users in classes with no compatible pair, and bounds the worth of a clique among each prefix of them. */
    private double[] sortByColour(int[] users) {
        double[] bounds = new double[users.length];
        for (int start = 0, end = 0; start < users.length; start = end) {
            double before = start == 0 ? 0 : bounds[start - 1];
            double highest = 0;
            for (int i = start; i < users.length; i++) {
                int user = users[i];
                int member = start;
                while (member < end && !compatible.are(user, users[member])) {
                    member++;
                }
                if (member == end) {
                    System.arraycopy(users, end, users, end + 1, i - end);
                    users[end] = user;
                    highest = Math.max(highest, prices.ofUser()[user]);
                    bounds[end++] = before + highest;
                }
            }
        }
        return bounds;
    }

    private int[] maximal(int[] users) {
        int size = users.length;
        System.arraycopy(users, 0, clique, 0, size);
        for (int user : compatible.of(users[0])) {
            if (Arrays.stream(clique, 0, size).allMatch(member -> member != user && compatible.are(member, user))) {
                clique[size++] = user;
            }
        }
        return Arrays.copyOf(clique, size);
    }

    private UserBlock block(int[] users) {
        return UserBlock.clique(problem, Arrays.stream(users).sorted().toArray());
    }
}

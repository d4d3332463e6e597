package io.groupcast.delivery.internal.schedule.lp;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks for an XOR whose users are worth more than one row: a heavy clique, grown greedily with some noise. It may miss
 * one that exists. Each member costs a pass over the demands that still fit.
 */
final class XorSearch {
    /** Half of the searches serve only about this share of a member's receivers, to leave room for more members. */
    private static final double SHARE_SERVED = 0.6;

    /** What a search costs, in the budget's steps, for each user of the batch. */
    private static final long STEPS_PER_USER = 15;

    private final UserIndex users;
    private final double[] prices;
    private final SplittableRandom random;
    private final double noise;
    private final double shareServed;
    private final List<Demand> members = new ArrayList<>();

    /** The demands that everyone served so far holds. */
    private final BitSet candidates;

    /** The receivers that hold every member so far. */
    private final BitSet holders;

    private XorSearch(UserIndex users, double[] prices, SplittableRandom random) {
        this.users = users;
        this.prices = prices;
        this.random = random;
        this.noise = random.nextDouble();
        this.shareServed = random.nextBoolean() ? 1 : SHARE_SERVED;
        this.candidates = BitSets.upTo(users.demands().size());
        this.holders = BitSets.upTo(users.receivers());
    }

    /** Returns the best XOR that it finds with this demand in it, if that is worth more than its row. */
    static List<BlockPattern> around(
            int seed, UserIndex users, double[] prices, SplittableRandom random, Budget budget) {
        budget.spend(STEPS_PER_USER * users.count());
        XorSearch search = new XorSearch(users, prices, random);
        if (search.grow(seed) <= 1 || search.members.size() < 2) {
            return List.of();
        }
        search.addFreeRiders();
        return List.of(BlockPattern.separable(search.members, 1));
    }

    /** Returns what the members are worth together. */
    private double grow(int seed) {
        double worth = 0;
        for (int next = seed; next >= 0; next = bestCandidate()) {
            double gained = serveSome(next);
            if (gained == 0) {
                break;
            }
            worth += gained;
            add(users.demands().get(next));
        }
        return worth;
    }

    /** Returns the prices of those served. Each of them narrows the choice of further members, so some are passed over. */
    private double serveSome(int demand) {
        int[] waiting = users.waiting(demand);
        int first = random.nextInt(waiting.length);
        double gained = 0;
        for (int step = 0; step < waiting.length; step++) {
            int i = (first + step) % waiting.length;
            double price = prices[users.firstUser(demand) + i];
            if (price > 0 && holders.get(waiting[i]) && (gained == 0 || random.nextDouble() < shareServed)) {
                gained += price;
                candidates.and(users.heldBy(waiting[i]));
            }
        }
        return gained;
    }

    private int bestCandidate() {
        int best = -1;
        double bestWorth = 0;
        for (int demand = candidates.nextSetBit(0); demand >= 0; demand = candidates.nextSetBit(demand + 1)) {
            double worth = users.worth(demand, holders, prices);
            worth *= worth > 0 ? 1 + noise * random.nextDouble() : 0;
            if (worth > bestWorth) {
                best = demand;
                bestWorth = worth;
            }
        }
        return best;
    }

    /** Users with no price today may have one after the next solve, and cost nothing to take along. */
    private void addFreeRiders() {
        for (int next = candidates.nextSetBit(0); next >= 0; next = candidates.nextSetBit(next + 1)) {
            Demand demand = users.demands().get(next);
            if (demand.waiting().intersects(holders)) {
                BitSets.intersection(demand.waiting(), holders).stream()
                        .forEach(receiver -> candidates.and(users.heldBy(receiver)));
                add(demand);
            }
        }
    }

    private void add(Demand demand) {
        members.add(demand);
        holders.and(demand.holders());
    }
}

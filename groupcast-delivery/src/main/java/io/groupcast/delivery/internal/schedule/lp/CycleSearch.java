package io.groupcast.delivery.internal.schedule.lp;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Looks for a cycle of receivers, each holding what the next waits for. A cycle of n saves one row of n, so it pays when
 * its users' prices fall short of 1 by less than 1 in all. Dijkstra's algorithm finds the cycle through a given receiver
 * that falls least short, and visits each user once.
 */
final class CycleSearch {
    /** What a search costs, in the budget's steps. */
    private static final long STEPS_PER_USER = 20;

    private record Visit(int receiver, double distance) {}

    private CycleSearch() {}

    static List<BlockPattern> through(int start, UserIndex users, double[] prices, Budget budget) {
        budget.spend(STEPS_PER_USER * users.count());
        double[] distance = new double[users.receivers()];
        Arrays.fill(distance, 1);
        int[] previous = new int[users.receivers()];
        int[] via = new int[users.receivers()];
        BitSet unseen = BitSets.upTo(users.demands().size());
        PriorityQueue<Visit> queue = new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));
        queue.add(new Visit(start, 0));
        while (!queue.isEmpty() && queue.peek().distance < distance[start]) {
            Visit visit = queue.poll();
            for (int demand : BitSets.toArray(BitSets.intersection(users.heldBy(visit.receiver), unseen))) {
                unseen.clear(demand);
                int[] waiting = users.waiting(demand);
                for (int i = 0; i < waiting.length; i++) {
                    double further = visit.distance + Math.max(0, 1 - prices[users.firstUser(demand) + i]);
                    if (further < distance[waiting[i]]) {
                        distance[waiting[i]] = further;
                        previous[waiting[i]] = visit.receiver;
                        via[waiting[i]] = demand;
                        queue.add(new Visit(waiting[i], further));
                    }
                }
            }
        }
        if (distance[start] >= 1) {
            return List.of();
        }
        List<Demand> cycle = new ArrayList<>();
        int receiver = start;
        do {
            cycle.add(users.demands().get(via[receiver]));
            receiver = previous[receiver];
        } while (receiver != start);
        return List.of(BlockPattern.separable(cycle, cycle.size() - 1));
    }
}

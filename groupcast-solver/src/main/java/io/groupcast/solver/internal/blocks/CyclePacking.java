package io.groupcast.solver.internal.blocks;

import io.groupcast.core.Field;
import io.groupcast.core.PacketSet;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.SparseEdmondsMaximumCardinalityMatching;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Packs disjoint cycles of packets, each of whose users all hold the next; a cycle saves one transmission. A maximum
 * matching takes the cycles of two, then breadth-first search takes the others, short ones first.
 *
 * <p>This is the classic cycle cover of index coding. Given the time, it leaves no cycle among the packets sent plain,
 * but it need not find the most cycles. It costs Edmonds's matching, and a search from each free packet for each of
 * O(log packets) limits on the length.
 */
public final class CyclePacking {
    /** A few partners for each packet leave the matching nearly as large, and keep the graph small. */
    private static final int MAX_PARTNERS = 20;

    /** The limit on the length grows by this part a round: by one while cycles are short, and in few rounds overall. */
    private static final int LENGTH_GROWTH_DIVISOR = 3;

    /** The charges for building and matching the graph of pairs, which is made of boxed maps. */
    private static final long MATCHING_STEPS_PER_PACKET = 1000;

    private static final long MATCHING_STEPS_PER_ARC = 20;

    /** The charges for breadth-first search, over arrays. */
    private static final long SEARCH_STEPS_PER_PACKET = 10;

    private static final long SEARCH_STEPS_PER_ARC = 5;

    private final Problem graph;
    private final Budget budget;
    private final boolean[] taken;
    private final Ball ahead;
    private final Ball behind;
    private final List<int[]> cycles = new ArrayList<>();

    private CyclePacking(Problem graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        this.taken = new boolean[graph.packets()];
        this.ahead = new Ball(graph::has);
        this.behind = new Ball(graph::holders);
    }

    /** Takes a problem in which every packet is needed. Users of one packet stay together, as PPM requires. */
    public static Partition cover(Problem problem, Budget budget) {
        CyclePacking packing = new CyclePacking(problem.commonSideInformation(), budget);
        packing.takePairs();
        for (int longest = 3;
                longest / 2 <= problem.packets() && !budget.isOver();
                longest += (longest + 1) / LENGTH_GROWTH_DIVISOR) {
            for (int packet = 0; packet < problem.packets() && budget.spend(SEARCH_STEPS_PER_PACKET); packet++) {
                packing.takeCycleThrough(packet, longest);
            }
        }
        IntStream.range(0, problem.packets())
                .filter(packet -> !packing.taken[packet])
                .forEach(packet -> packing.take(packet));
        return new Partition(packing.cycles.stream()
                .map(cycle -> PacketSet.of(Problem.concatenation(cycle, problem::usersOf))
                        .toArray())
                .map(users -> UserBlock.of(problem, users, Field.GF2))
                .toList());
    }

    private void takePairs() {
        Graph<Integer, DefaultEdge> pairs = new SimpleGraph<>(DefaultEdge.class);
        for (int packet = 0;
                packet < graph.packets()
                        && budget.spend(MATCHING_STEPS_PER_PACKET + MATCHING_STEPS_PER_ARC * graph.has(packet).length);
                packet++) {
            int self = packet;
            Arrays.stream(graph.has(packet))
                    .filter(other -> other > self && graph.holds(other, self))
                    .limit(MAX_PARTNERS)
                    .forEach(other -> {
                        pairs.addVertex(self);
                        pairs.addVertex(other);
                        pairs.addEdge(self, other);
                    });
        }
        if (!pairs.edgeSet().isEmpty() && !budget.isOver()) {
            for (DefaultEdge pair : new SparseEdmondsMaximumCardinalityMatching<>(pairs).getMatching()) {
                take(pairs.getEdgeSource(pair), pairs.getEdgeTarget(pair));
            }
        }
        cycles.sort(Arrays::compare);
    }

    /** Searches half of the way from each side, which meets far fewer packets than going all of the way from one. */
    private void takeCycleThrough(int start, int longest) {
        if (taken[start]) {
            return;
        }
        behind.grow(start, longest / 2, packet -> false);
        int last = ahead.grow(start, longest - longest / 2, behind::contains);
        if (last >= 0) {
            int met = Arrays.stream(graph.has(last))
                    .filter(behind::contains)
                    .findFirst()
                    .orElseThrow();
            take(IntStream.concat(ahead.pathBack(last), behind.pathBack(met))
                    .distinct()
                    .toArray());
        } else if (ahead.isExhausted) {
            take(start);
        }
    }

    private void take(int... cycle) {
        for (int packet : cycle) {
            taken[packet] = true;
        }
        cycles.add(cycle);
    }

    /** The free packets within some steps of a centre, along arcs in one direction. */
    private final class Ball {
        private final IntFunction<int[]> arcs;
        private final int[] seenIn = new int[taken.length];
        private final int[] previous = new int[taken.length];
        private final int[] distance = new int[taken.length];
        private final int[] queue = new int[taken.length];
        private int search;

        /** Whether the last search ran out of packets before it ran out of steps. */
        private boolean isExhausted;

        Ball(IntFunction<int[]> arcs) {
            this.arcs = arcs;
        }

        /** Grows breadth first, and returns the first packet with an arc to a goal, or -1. */
        int grow(int centre, int radius, IntPredicate goal) {
            seenIn[centre] = ++search;
            distance[centre] = 0;
            queue[0] = centre;
            int head = 0;
            int tail = 1;
            for (; head < tail && distance[queue[head]] < radius; head++) {
                int packet = queue[head];
                budget.spend(SEARCH_STEPS_PER_PACKET + SEARCH_STEPS_PER_ARC * arcs.apply(packet).length);
                for (int next : arcs.apply(packet)) {
                    if (goal.test(next)) {
                        return packet;
                    }
                    if (!taken[next] && !contains(next)) {
                        seenIn[next] = search;
                        previous[next] = packet;
                        distance[next] = distance[packet] + 1;
                        queue[tail++] = next;
                    }
                }
            }
            isExhausted = head == tail;
            return -1;
        }

        boolean contains(int packet) {
            return seenIn[packet] == search;
        }

        IntStream pathBack(int packet) {
            return IntStream.iterate(packet, member -> previous[member]).limit(distance[packet] + 1L);
        }
    }
}

package io.groupcast.solver.internal.blocks;

import io.groupcast.core.Field;
import io.groupcast.solver.internal.Budget;
import io.groupcast.solver.internal.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.SparseEdmondsMaximumCardinalityMatching;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Packs disjoint cycles of packets, each of whose users all hold the next; a cycle saves one transmission. A maximum
 * matching takes the cycles of two, then breadth-first search takes the others, short ones first.
 */
public final class CyclePacking {
    /** A few partners for each packet leave the matching nearly as large, and keep the graph small. */
    private static final int MAX_PARTNERS = 20;

    private final Problem graph;
    private final Budget budget;
    private final boolean[] taken;
    private final int[] seenFrom;
    private final int[] previous;
    private final int[] depths;
    private final int[] queue;
    private final List<int[]> cycles = new ArrayList<>();
    private int searches;

    private CyclePacking(Problem graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        this.taken = new boolean[graph.packets()];
        this.seenFrom = new int[graph.packets()];
        this.previous = new int[graph.packets()];
        this.depths = new int[graph.packets()];
        this.queue = new int[graph.packets()];
    }

    /** Takes a problem in which every packet is needed. Users of one packet stay together, as PPM requires. */
    public static Partition cover(Problem problem, Budget budget) {
        CyclePacking packing = new CyclePacking(problem.commonSideInformation(), budget);
        packing.match();
        for (int longest = 3; longest / 2 <= problem.packets() && !budget.isOver(); longest += (longest + 1) / 3) {
            for (int packet = 0; packet < problem.packets() && budget.spend(10); packet++) {
                packing.takeCycleThrough(packet, longest);
            }
        }
        IntStream.range(0, problem.packets())
                .filter(packet -> !packing.taken[packet])
                .forEach(packet -> packing.take(packet));
        return new Partition(packing.cycles.stream()
                .map(cycle -> Arrays.stream(cycle)
                        .flatMap(packet -> Arrays.stream(problem.usersOf(packet)))
                        .sorted()
                        .toArray())
                .map(users -> UserBlock.of(problem, users, Field.GF2))
                .toList());
    }

    private void match() {
        Graph<Integer, DefaultEdge> pairs = new SimpleGraph<>(DefaultEdge.class);
        for (int packet = 0;
                packet < graph.packets() && budget.spend(20L * graph.has(packet).length + 1000);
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

    private void takeCycleThrough(int start, int longest) {
        searches++;
        queue[0] = start;
        depths[start] = 1;
        for (int head = 0, tail = taken[start] ? 0 : 1; head < tail; head++) {
            int packet = queue[head];
            budget.spend(10 + 3L * graph.has(packet).length);
            if (graph.holds(packet, start)) {
                take(IntStream.iterate(packet, member -> previous[member])
                        .limit(depths[packet])
                        .toArray());
                return;
            }
            for (int next : graph.has(packet)) {
                if (depths[packet] < longest && !taken[next] && seenFrom[next] != searches) {
                    seenFrom[next] = searches;
                    previous[next] = packet;
                    depths[next] = depths[packet] + 1;
                    queue[tail++] = next;
                }
            }
        }
    }

    private void take(int... cycle) {
        Arrays.stream(cycle).forEach(packet -> taken[packet] = true);
        cycles.add(cycle);
    }
}

package io.groupcast.solver.internal.bound.shannon;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Divides a graph into modules: sets of vertices that each vertex outside holds all or none of, and is held by all or none
 * of. Each is grown until it can grow no further. For n vertices it takes at most n^3 operations on sets.
 */
final class Modules {
    /** The charge for comparing one vertex with another. */
    private static final long STEPS_PER_VERTEX = 80;

    private final BitSet[] has;
    private final BitSet[] holders;
    private final BitSet taken = new BitSet();
    private final Budget budget;

    private Modules(Problem graph, Budget budget) {
        this.has = new BitSet[graph.packets()];
        this.holders = new BitSet[graph.packets()];
        Arrays.setAll(has, vertex -> BitSets.of(graph.has(vertex)));
        Arrays.setAll(holders, vertex -> BitSets.of(graph.holders(vertex)));
        this.budget = budget;
    }

    /**
     * Returns at least two modules, given two vertices. Once the budget ends, the vertices that are left stay alone.
     *
     * @param graph a problem whose receiver i needs packet i
     */
    static List<int[]> of(Problem graph, Budget budget) {
        Modules search = new Modules(graph, budget);
        List<int[]> modules = new ArrayList<>();
        for (int first = 0; first < graph.packets(); first = search.taken.nextClearBit(first)) {
            BitSet module = search.largestWith(first);
            search.taken.or(module);
            modules.add(module.stream().toArray());
        }
        return modules;
    }

    private BitSet largestWith(int first) {
        BitSet module = BitSets.of(first);
        for (int other = first + 1; other < has.length && !budget.isOver(); other++) {
            BitSet grown = smallestWith(module, first, other);
            if (!grown.intersects(taken) && grown.cardinality() < has.length) {
                module = grown;
            }
        }
        return module;
    }

    /** Whoever tells a new member from the first must join too. It gives up at a vertex of an earlier module. */
    private BitSet smallestWith(BitSet module, int first, int other) {
        BitSet members = (BitSet) module.clone();
        BitSet joining = BitSets.of(other);
        while (!joining.isEmpty() && !members.intersects(taken)) {
            int vertex = joining.nextSetBit(0);
            members.set(vertex);
            joining.or(inJustOne(has[first], has[vertex]));
            joining.or(inJustOne(holders[first], holders[vertex]));
            joining.andNot(members);
            budget.spend(STEPS_PER_VERTEX);
        }
        return members;
    }

    private static BitSet inJustOne(BitSet a, BitSet b) {
        BitSet either = (BitSet) a.clone();
        either.xor(b);
        return either;
    }
}

package io.groupcast.solver.internal.interlinked;

import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * An interlinked-cycle structure (Thapa, Ong and Johnson) in a unicast problem. One row sums its <em>inner</em> packets.
 * Each <em>outer</em> packet has a row of its own, less some <em>children</em> that its receiver holds, so whoever holds
 * it learns the sum of its <em>leaves</em>: the inner packets that its children lead to. The receiver of an inner packet
 * holds outer packets whose leaves, with inner packets that it holds, make up all the other inner ones, each once. So k inner
 * packets save k - 1 rows. A clique has no outer packet, and a cycle has two inner ones.
 *
 * <p>Only a copy that is still being built is changed.
 */
final class InterlinkedCycle {
    /** The charge for a look at one packet's leaves, which lie in maps and bit sets. */
    private static final long STEPS_PER_LOOK = 75;

    private final Problem graph;
    private final Budget budget;
    private final List<Integer> inner;
    private final Map<Integer, List<Integer>> children;

    /** For each packet, by position in {@link #inner}; an inner packet is its own leaf. No set here is ever changed. */
    private final Map<Integer, BitSet> leaves;

    /** Starts from one packet, sent plain. */
    InterlinkedCycle(Problem graph, int first, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        this.inner = new ArrayList<>();
        this.children = new LinkedHashMap<>();
        this.leaves = new LinkedHashMap<>();
        addInner(first);
    }

    InterlinkedCycle(InterlinkedCycle other) {
        this.graph = other.graph;
        this.budget = other.budget;
        this.inner = new ArrayList<>(other.inner);
        this.children = new LinkedHashMap<>(other.children);
        this.leaves = new LinkedHashMap<>(other.leaves);
        budget.spend(STEPS_PER_LOOK * leaves.size());
    }

    List<Integer> inner() {
        return inner;
    }

    Set<Integer> packets() {
        return leaves.keySet();
    }

    int outerCount() {
        return children.size();
    }

    /** Returns the children of a packet, of which an inner one has none. */
    List<Integer> childrenOf(int packet) {
        return children.getOrDefault(packet, List.of());
    }

    void addInner(int packet) {
        leaves.put(packet, BitSets.of(inner.size()));
        inner.add(packet);
    }

    /** Gives further children to an outer packet, which may be new, and says whether it still meets each leaf only once. */
    boolean adopt(int outer, List<Integer> more) {
        children.put(
                outer, Stream.concat(childrenOf(outer).stream(), more.stream()).toList());
        return recount(outer);
    }

    /** Returns the positions of all the inner packets but this one. */
    BitSet othersThan(int packet) {
        BitSet others = new BitSet();
        others.set(0, inner.size());
        others.andNot(leavesOf(packet));
        return others;
    }

    /**
     * Picks packets that a receiver holds, most leaves first, whose leaves lie in {@code wanted} and do not meet. Takes
     * those leaves out of {@code wanted}.
     */
    List<Integer> pick(int receiver, BitSet wanted) {
        return pick(packet -> graph.holds(receiver, packet), wanted);
    }

    /** Picks in the same way among any packets. Of two with the same leaves, the outer one goes first. */
    List<Integer> pick(IntPredicate available, BitSet wanted) {
        budget.spend(STEPS_PER_LOOK * leaves.size());
        List<Integer> held = new ArrayList<>();
        leaves.keySet().forEach(packet -> {
            if (available.test(packet)) {
                held.add(packet);
            }
        });
        held.sort(Comparator.<Integer>comparingInt(packet -> -leavesOf(packet).cardinality())
                .thenComparing(packet -> childrenOf(packet).isEmpty()));
        List<Integer> picked = new ArrayList<>();
        for (int packet : held) {
            if (BitSets.isSubset(leavesOf(packet), wanted)) {
                wanted.andNot(leavesOf(packet));
                picked.add(packet);
            }
        }
        return picked;
    }

    boolean servesEveryone() {
        return inner.stream().allMatch(packet -> {
            BitSet missing = othersThan(packet);
            pick(packet, missing);
            return missing.isEmpty();
        });
    }

    List<Combination> rows(FiniteField field) {
        List<Combination> rows = new ArrayList<>();
        rows.add(Combination.sumOf(inner.stream().mapToInt(Integer::intValue).toArray()));
        children.forEach((outer, below) -> {
            int[] packets = Stream.concat(Stream.of(outer), below.stream())
                    .mapToInt(Integer::intValue)
                    .toArray();
            int[] signs = Arrays.stream(packets)
                    .map(packet -> packet == outer ? 1 : field.negate(1))
                    .toArray();
            rows.add(Combination.of(packets, signs));
        });
        return rows;
    }

    private BitSet leavesOf(int packet) {
        return Objects.requireNonNull(leaves.get(packet));
    }

    /** Brings the leaves of an outer packet up to date, and then those of all above it. */
    private boolean recount(int changed) {
        Deque<Integer> stale = new ArrayDeque<>(List.of(changed));
        while (!stale.isEmpty()) {
            int outer = stale.remove();
            BitSet all = new BitSet();
            for (int child : childrenOf(outer)) {
                if (all.intersects(leavesOf(child))) {
                    return false;
                }
                all.or(leavesOf(child));
            }
            budget.spend(STEPS_PER_LOOK * children.size());
            if (leaves.put(outer, all) != null) {
                children.keySet().stream()
                        .filter(parent -> childrenOf(parent).contains(outer))
                        .forEach(stale::add);
            }
        }
        return true;
    }
}

package io.groupcast.solver.internal.interlinked;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Grows {@link InterlinkedCycle}s over the packets that are still free, one inner packet at a time. Whoever then lacks a
 * leaf gets it through an outer packet that it uses already, or else through a shortest path of free packets, which
 * become outer ones. A try costs a breadth-first search and a pass over the structure for each inner packet.
 */
final class Growth {
    /** The charge for following an arc, through boxed maps. */
    private static final long STEPS_PER_ARC = 40;

    private final Problem graph;
    private final double[] priority;
    private final Budget budget;
    private final boolean[] taken;

    /** For each packet, the only one that it may be the child of; or empty, if it may be the child of any holder. */
    private int[] parents = {};

    /** How a receiver gets the leaves that it lacks. */
    private enum Route {
        USED_PACKETS_FIRST,
        NEW_PATHS
    }

    /** Prefers packets of high priority as inner ones, and of low priority as outer ones. */
    Growth(Problem graph, double[] priority, Budget budget) {
        this.graph = graph;
        this.priority = priority;
        this.budget = budget;
        this.taken = new boolean[graph.packets()];
    }

    /** Lets each packet be the child only of the one given for it. */
    void restrictParents(int[] only) {
        parents = only;
    }

    void allowAnyParent() {
        parents = new int[0];
    }

    boolean isFree(int packet) {
        return !taken[packet];
    }

    /** Adds what inner packets it can, at no more than this many new outer ones each, and takes them if that saves a row. */
    InterlinkedCycle grow(InterlinkedCycle start, int allowance) {
        InterlinkedCycle grown = start;
        for (int packet : candidates(start, allowance)) {
            if (!taken[packet] && budget.spend(STEPS_PER_ARC)) {
                grown = cheapestWith(grown, packet, allowance).orElse(grown);
                if (grown.inner().size() > 1) {
                    grown.packets().forEach(member -> taken[member] = true);
                }
            }
        }
        return grown;
    }

    /** Returns the free packets that the last inner one could be made to reach, highest priority first. */
    private List<Integer> candidates(InterlinkedCycle structure, int allowance) {
        Map<Integer, Integer> reached = new HashMap<>();
        List<Integer> level = new ArrayList<>(structure.packets());
        for (int depth = 0; depth <= allowance && !level.isEmpty(); depth++) {
            level = nextLevel(level, reached, structure);
        }
        return reached.keySet().stream()
                .sorted(Comparator.comparingDouble(packet -> -priority[packet]))
                .toList();
    }

    /** New paths alone are tried second, and win only if they need fewer outer packets. */
    private Optional<InterlinkedCycle> cheapestWith(InterlinkedCycle structure, int packet, int allowance) {
        Optional<InterlinkedCycle> extended = with(structure, packet, allowance, Route.USED_PACKETS_FIRST);
        int fewer = extended.map(grown -> grown.outerCount() - structure.outerCount() - 1)
                .orElse(allowance);
        return fewer < 0 || structure.outerCount() == 0
                ? extended
                : with(structure, packet, fewer, Route.NEW_PATHS).or(() -> extended);
    }

    private Optional<InterlinkedCycle> with(InterlinkedCycle structure, int packet, int allowance, Route route) {
        InterlinkedCycle grown = new InterlinkedCycle(structure);
        grown.addInner(packet);
        int most = structure.outerCount() + allowance;
        // The newcomer goes first, since it lacks the most and so fails soonest.
        for (int i = grown.inner().size() - 1; i >= 0; i--) {
            int receiver = grown.inner().get(i);
            BitSet missing = grown.othersThan(receiver);
            List<Integer> used = grown.pick(receiver, missing);
            if (route == Route.USED_PACKETS_FIRST && !extend(grown, used, missing)) {
                return Optional.empty();
            }
            while (!missing.isEmpty()) {
                if (!connect(grown, receiver, missing, most - grown.outerCount())) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(grown).filter(InterlinkedCycle::servesEveryone);
    }

    /** Hangs what it can of the missing leaves under these packets or their descendants. Says whether that spoilt nothing. */
    private boolean extend(InterlinkedCycle structure, List<Integer> used, BitSet missing) {
        Deque<Integer> open = new ArrayDeque<>(used);
        while (!open.isEmpty() && !missing.isEmpty()) {
            int packet = open.remove();
            List<Integer> children = structure.childrenOf(packet);
            open.addAll(children);
            List<Integer> more = children.isEmpty() ? List.of() : structure.pick(childrenAllowed(packet), missing);
            if (!more.isEmpty() && !structure.adopt(packet, more)) {
                return false;
            }
        }
        return true;
    }

    /** Adds a shortest path of new outer packets from a receiver to some missing leaves: to as many as one can reach. */
    private boolean connect(InterlinkedCycle structure, int receiver, BitSet missing, int longest) {
        Map<Integer, Integer> previous = new HashMap<>();
        List<Integer> level = List.of(receiver);
        for (int length = 1; length <= longest && !level.isEmpty() && budget.spend(STEPS_PER_ARC); length++) {
            level = nextLevel(level, previous, structure);
            int end = bestEnd(structure, level, missing);
            if (end >= 0) {
                List<Integer> children = structure.pick(childrenAllowed(end), missing);
                for (int outer = end; outer != receiver; outer = Objects.requireNonNull(previous.get(outer))) {
                    structure.adopt(outer, children);
                    children = List.of(outer);
                }
                return true;
            }
        }
        return false;
    }

    private IntPredicate childrenAllowed(int outer) {
        return parents.length == 0 ? child -> graph.holds(outer, child) : child -> parents[child] == outer;
    }

    private int bestEnd(InterlinkedCycle structure, List<Integer> packets, BitSet missing) {
        int best = -1;
        int fewestLeft = missing.cardinality();
        for (int packet : packets) {
            BitSet left = (BitSet) missing.clone();
            structure.pick(childrenAllowed(packet), left);
            int count = left.cardinality();
            if (count < fewestLeft || (count == fewestLeft && best >= 0 && priority[packet] < priority[best])) {
                fewestLeft = count;
                best = packet;
            }
        }
        return best;
    }

    /** Returns the free packets that these hold and that were not reached before, and notes where each came from. */
    private List<Integer> nextLevel(List<Integer> level, Map<Integer, Integer> previous, InterlinkedCycle structure) {
        List<Integer> next = new ArrayList<>();
        for (int packet : level) {
            budget.spend(STEPS_PER_ARC * graph.has(packet).length);
            for (int held : graph.has(packet)) {
                if (!taken[held] && !structure.packets().contains(held) && previous.putIfAbsent(held, packet) == null) {
                    next.add(held);
                }
            }
        }
        return next;
    }
}

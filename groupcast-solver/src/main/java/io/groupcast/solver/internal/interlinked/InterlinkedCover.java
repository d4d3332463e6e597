package io.groupcast.solver.internal.interlinked;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Covers the packets with disjoint {@link InterlinkedCycle}s: Thapa, Ong and Johnson's interlinked-cycle cover. The
 * search is this project's own, and greedy. Packets whose receivers hold most are tried first as inner ones, and each round
 * allows a saved row to use up more outer packets, so cheap savings come first. Every other attempt begins
 * with a round in which each packet may have only its likeliest parent.
 *
 * <p>The code is valid over any field, and may be far from the shortest such cover. A round tries each packet in each
 * structure near it, at the cost of a {@link Growth}.
 */
public final class InterlinkedCover {
    /** Above this {@link Problem#sizeByUser()}, not even one round would end in time. */
    private static final long MAX_SIZE = 1_000_000;

    /** Starting at zero takes cliques first, and a higher start lets large structures form before cliques break them up. */
    private static final int[] FIRST_ALLOWANCES = {2, 1, 0};

    /** How far chance may lift a packet's priority: enough to shuffle those that hold about equally many. */
    private static final double DISORDER = 0.5;

    /** The charge for asking whether a receiver holds a packet. */
    private static final long STEPS_PER_HOLDER = 4;

    /** The charge for each pair of the problem, in setting out and in writing down the code. */
    private static final long STEPS_PER_PAIR = 20;

    /** A packet's own receiver cannot use its parent, so that holder counts against the parent, by less than another counts for it. */
    private static final double OWN_HOLDING_WEIGHT = -0.5;

    private final Problem graph;
    private final FiniteField field;
    private final SplittableRandom random;
    private int[] likelyParents = {};
    private int attempts;

    /** Takes a problem in which every packet is needed. The users of a packet count as one, who holds what they all do. */
    public InterlinkedCover(Problem problem, FiniteField field, SplittableRandom random) {
        this.graph = problem.commonSideInformation();
        this.field = field;
        this.random = random;
    }

    public static boolean suits(Problem problem) {
        return problem.sizeByUser() <= MAX_SIZE;
    }

    /** Returns another cover on each call. Packets not reached within the budget are sent plain. */
    public Code attempt(Budget budget) {
        budget.spend(STEPS_PER_PAIR * graph.size());
        double[] priority = IntStream.range(0, graph.packets())
                .mapToDouble(packet -> graph.has(packet).length * (1 + DISORDER * random.nextDouble()))
                .toArray();
        List<Integer> order = IntStream.range(0, priority.length)
                .boxed()
                .sorted(Comparator.comparingDouble(packet -> -priority[packet]))
                .toList();
        Growth growth = new Growth(graph, priority, budget);
        List<InterlinkedCycle> structures = new ArrayList<>();
        int allowance = FIRST_ALLOWANCES[attempts++ % FIRST_ALLOWANCES.length];
        if (attempts % 2 == 1) {
            growth.restrictParents(likelyParents(budget));
            round(growth, structures, order, allowance, budget);
            growth.allowAnyParent();
        }
        do {
            round(growth, structures, order, allowance, budget);
            allowance = Math.max(1, 2 * allowance);
        } while (allowance < 2 * graph.packets() && !budget.isOver());
        List<Combination> rows = new ArrayList<>();
        structures.forEach(structure -> rows.addAll(structure.rows(field)));
        IntStream.range(0, graph.packets())
                .filter(growth::isFree)
                .mapToObj(Combination::sumOf)
                .forEach(rows::add);
        return Codes.of(field, rows);
    }

    /**
     * Returns, for each packet, the holder through which it would reach the most likely inner packets that lack it. A small
     * structure cannot tell that holder from one that holds the packet by chance, and would be stuck with its mistake.
     */
    private int[] likelyParents(Budget budget) {
        if (likelyParents.length == 0) {
            likelyParents = IntStream.range(0, graph.packets())
                    .map(packet -> likelyParent(packet, budget))
                    .toArray();
        }
        return likelyParents;
    }

    private int likelyParent(int packet, Budget budget) {
        int best = -1;
        double highest = 0;
        for (int parent : graph.holders(packet)) {
            if (!budget.spend(STEPS_PER_HOLDER * graph.holders(parent).length)) {
                break;
            }
            double reach = 0;
            for (int receiver : graph.holders(parent)) {
                double held = graph.has(receiver).length;
                if (!graph.holds(receiver, packet)) {
                    reach += held * held * (receiver == packet ? OWN_HOLDING_WEIGHT : 1);
                }
            }
            best = reach > highest ? parent : best;
            highest = Math.max(highest, reach);
        }
        return best;
    }

    private void round(
            Growth growth, List<InterlinkedCycle> structures, List<Integer> order, int allowance, Budget budget) {
        structures.replaceAll(structure -> fullyGrown(growth, structure, allowance, budget));
        for (int first : order) {
            if (growth.isFree(first) && budget.spend(1)) {
                InterlinkedCycle structure =
                        fullyGrown(growth, new InterlinkedCycle(graph, first, budget), allowance, budget);
                if (structure.inner().size() > 1) {
                    structures.add(structure);
                }
            }
        }
    }

    /** A packet that could not join may be able to once others have. */
    private static InterlinkedCycle fullyGrown(Growth growth, InterlinkedCycle start, int allowance, Budget budget) {
        InterlinkedCycle structure = start;
        for (int size = 0; size < structure.inner().size() && budget.spend(1); ) {
            size = structure.inner().size();
            structure = growth.grow(structure, allowance);
        }
        return structure;
    }
}

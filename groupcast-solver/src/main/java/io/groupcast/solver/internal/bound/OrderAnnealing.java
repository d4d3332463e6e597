package io.groupcast.solver.internal.bound;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing for the acyclic bound (the paper's MLB). A packet counts if the first receiver to want or hold it
 * needs it. A move takes one receiver out of the order and puts it back at a place drawn by how much it would add there.
 *
 * <p>Every result is a valid bound, and none is known to be the best. A move's cost follows what the receiver wants and
 * holds, so this suits problems too large for {@link OrderBeam}.
 */
public final class OrderAnnealing {
    /** In packets: a place that loses one is a ninth as likely at first, and is all but never drawn at the end. */
    private static final double HOTTEST = 0.45;

    private static final double COLDEST = 0.1;

    /** Short, so that a small budget sees a whole cooling. */
    private static final int FIRST_SWEEPS = 20;

    /** A place that loses more packets than this is too unlikely to be worth weighing. */
    private static final int MAX_SHORTFALL = 8;

    /** Reading off an order takes a sort, so with this many receivers it is done only at the end of a sweep. */
    private static final int MANY_RECEIVERS = 1000;

    // What a move costs, in the budget's steps.
    private static final long STEPS_PER_MOVE = 250;
    private static final long STEPS_PER_PACKET = 12;

    private static final int NOBODY = -1;

    /** Room between neighbours' places, so that many moves fit before the next renumbering. */
    private static final long SPACING = 1L << 38;

    private final Problem problem;
    private final SplittableRandom random;
    private final long[] places;
    private final int[] first;
    private final boolean[] counts;

    /** Twice the place of a packet's first receiver, plus one if going before it wins the packet rather than loses it. */
    private final long[] events;

    private final double[] odds;
    private boolean started;
    private int value;
    private double oddsPerPacketLost;
    private int movesInSweep;
    private long sweep;
    private long sweepsToCool = FIRST_SWEEPS;

    public OrderAnnealing(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        this.places = new long[problem.receivers()];
        this.first = new int[problem.packets()];
        this.counts = new boolean[problem.packets()];
        this.events = new long[problem.packets()];
        this.odds = new double[problem.packets() + 1];
    }

    /** Cools again and again, each time more slowly, and returns the best bound met. The first call starts from the one known. */
    public Proof advance(Proof known, Budget budget) {
        if (!started) {
            startFrom(known.order());
            budget.spend(stepsPerPass());
        }
        Proof best = known;
        int receiver;
        do {
            receiver = random.nextInt(places.length);
            move(receiver);
            boolean endsSweep = ++movesInSweep == places.length;
            if (value > best.value() && (endsSweep || places.length < MANY_RECEIVERS)) {
                best = best.orBetter(Proof.ofOrder(problem, order()));
                budget.spend(stepsPerPass());
            }
            if (endsSweep) {
                beginSweep();
            }
        } while (budget.spend(
                STEPS_PER_MOVE + STEPS_PER_PACKET * (problem.has(receiver).length + problem.needs(receiver).length)));
        return best;
    }

    /** A sweep has as many moves as there are receivers, and may take many calls. */
    private void beginSweep() {
        if (sweep > sweepsToCool) {
            sweep = 0;
            sweepsToCool += sweepsToCool / 2;
        }
        double temperature = HOTTEST + (COLDEST - HOTTEST) * sweep++ / sweepsToCool;
        oddsPerPacketLost = StrictMath.exp(-1 / temperature);
        movesInSweep = 0;
        renumber();
    }

    /** Returns the charge for sorting the receivers and going through them. */
    private long stepsPerPass() {
        return STEPS_PER_MOVE * places.length + problem.size();
    }

    private void startFrom(int[] order) {
        started = true;
        Arrays.setAll(places, receiver -> (long) order.length + receiver);
        for (int i = 0; i < order.length; i++) {
            places[order[i]] = i;
        }
        beginSweep();
        IntStream.range(0, problem.packets()).forEach(packet -> findFirst(packet, NOBODY));
    }

    private void move(int receiver) {
        int count = 0;
        for (int packet : problem.needs(receiver)) {
            if (first[packet] == receiver) {
                findFirst(packet, receiver);
            }
            if (!counts[packet] && first[packet] != NOBODY) {
                events[count++] = 2 * places[first[packet]] + 1;
            }
        }
        for (int packet : problem.has(receiver)) {
            if (first[packet] == receiver) {
                findFirst(packet, receiver);
            }
            if (counts[packet]) {
                events[count++] = 2 * places[first[packet]];
            }
        }
        Arrays.sort(events, 0, count);
        places[receiver] = drawPlace(count);
        for (int packet : problem.needs(receiver)) {
            offer(packet, receiver, true);
        }
        for (int packet : problem.has(receiver)) {
            offer(packet, receiver, false);
        }
    }

    /** Gap i lies before event i. It is the less likely, the fewer packets the receiver would add there. */
    private long drawPlace(int count) {
        int gain = 0;
        int bestGain = 0;
        for (int gap = count; gap >= 0; gap--) {
            boolean open = gap == 0 || gap == count || events[gap] / 2 - events[gap - 1] / 2 > 1;
            odds[gap] = open ? gain : Double.NEGATIVE_INFINITY;
            bestGain = open ? Math.max(bestGain, gain) : bestGain;
            gain += gap > 0 ? 2 * (int) (events[gap - 1] & 1) - 1 : 0;
        }
        double total = 0;
        for (int gap = 0; gap <= count; gap++) {
            double shortfall = bestGain - odds[gap];
            double weight = shortfall > MAX_SHORTFALL ? 0 : 1;
            for (int i = 0; i < shortfall && weight > 0; i++) {
                weight *= oddsPerPacketLost;
            }
            total += weight;
            odds[gap] = total;
        }
        double draw = random.nextDouble() * total;
        int gap = 0;
        while (odds[gap] <= draw && gap < count) {
            gap++;
        }
        long low = gap == 0 ? 0 : events[gap - 1] / 2;
        long high = gap == count ? (places.length + 1) * SPACING : events[gap] / 2;
        return high - low > 1 ? random.nextLong(low + 1, high) : high;
    }

    private void findFirst(int packet, int absent) {
        value -= counts[packet] ? 1 : 0;
        first[packet] = NOBODY;
        counts[packet] = false;
        for (int user : problem.usersOf(packet)) {
            if (problem.receiverOf(user) != absent) {
                offer(packet, problem.receiverOf(user), true);
            }
        }
        for (int holder : problem.holders(packet)) {
            if (holder != absent) {
                offer(packet, holder, false);
            }
        }
    }

    private void offer(int packet, int receiver, boolean needs) {
        if (first[packet] == NOBODY || places[receiver] < places[first[packet]]) {
            value += (needs ? 1 : 0) - (counts[packet] ? 1 : 0);
            first[packet] = receiver;
            counts[packet] = needs;
        }
    }

    private int[] order() {
        return IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingLong(receiver -> places[receiver]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void renumber() {
        long[] sorted = places.clone();
        Arrays.sort(sorted);
        Arrays.setAll(places, receiver -> (Arrays.binarySearch(sorted, places[receiver]) + 1) * SPACING);
    }
}

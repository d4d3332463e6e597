package io.groupcast.solver.internal.ring;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The packets in a cyclic order, seen with part of the side information hidden: a packet counts as held at some distance
 * ahead of the wanted one only if every user holds the packet that far ahead. That leaves a problem which looks the same
 * from every place, and whose codes serve the real one.
 *
 * @param order the packet at each place
 * @param lacked the distances ahead, from 1 to one below the size, at which some user lacks a packet
 */
public record Ring(int[] order, int[] lacked) {
    /** The search keeps each pair of packets in lists, and passes over them for each of many sweeps. */
    private static final int MAX_PACKETS = 1500;

    /** A small ring is cheap to arrange and easy to get wrong, so it gets new starts until this much is spent. */
    private static final long RETRY_STEPS = 30 * Budget.MILLISECOND;

    /** A narrow band on a long ring converges slowly, and is served well by cliques and cycles in any case. */
    private static final long MAX_SPECTRAL_STEPS = 200 * Budget.MILLISECOND;

    /** Up to this size a band is hard to tell from chance without searching, and searching is cheap. */
    private static final int MAX_UNSCREENED_PACKETS = 32;

    /** On the smallest rings more starts would only repeat earlier ones. */
    private static final int MAX_STARTS = 12;

    /** The charge for listing a pair of user and packet, and for looking at a sample of them. */
    private static final long STEPS_PER_PAIR = 10;

    /** A receiver that wants many packets makes them look like neighbours, though no ring joins them. */
    public static boolean suits(Problem problem) {
        return problem.packets() <= 2 * problem.receivers()
                && problem.packets() <= MAX_PACKETS
                && problem.sizeByUser() <= (long) MAX_PACKETS * MAX_PACKETS;
    }

    /** Returns the ring that hides least among those met, unless it hides everything. Every packet must be needed. */
    public static Optional<Ring> find(Problem problem, SplittableRandom random, Budget budget) {
        if (!budget.spend(STEPS_PER_PAIR * (problem.sizeByUser() + (long) problem.packets() * problem.packets()))) {
            return Optional.empty();
        }
        Problem common = problem.commonSideInformation();
        Marks marks = Marks.of(common);
        if (problem.packets() > MAX_UNSCREENED_PACKETS && !marks.couldFormBand(random)) {
            return Optional.empty();
        }
        long retryUntil = budget.stepsLeft() - RETRY_STEPS;
        Optional<Ring> best = Optional.empty();
        int fewestLacked = problem.packets() - 1;
        Marks guide = marks;
        for (int start = 0; start < MAX_STARTS && budget.spend(STEPS_PER_PAIR * marks.count()); start++) {
            Seating seating = new Seating(marks, SpectralOrder.of(guide, random, budget.atMost(MAX_SPECTRAL_STEPS)));
            seating.improve(budget);
            Ring ring = of(common, seating.order());
            if (ring.lacked.length < fewestLacked) {
                fewestLacked = ring.lacked.length;
                best = Optional.of(ring);
            }
            if (seating.isPerfect() || budget.stepsLeft() < retryUntil) {
                break;
            }
            // Stray marks blur the rough order, so every other start does without those that the last one exposed.
            guide = start % 2 == 0 ? seating.typicalMarks() : marks;
        }
        return best;
    }

    public int size() {
        return order.length;
    }

    private static Ring of(Problem unicast, int[] order) {
        int size = order.length;
        return new Ring(
                order,
                IntStream.range(1, size)
                        .filter(distance -> IntStream.range(0, size)
                                .anyMatch(place -> !unicast.holds(order[place], order[(place + distance) % size])))
                        .toArray());
    }
}

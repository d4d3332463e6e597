package io.groupcast.solver.internal.structure;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Hides side information until every packet has equally many holders, as in centralised coded caching. A user's seat is
 * its receiver, with the holders of its packet. A regular placement fills its seats evenly, so each packet with holders to
 * spare keeps those that give it the emptiest seats, in sweeps of a min-conflicts search.
 *
 * <p>Any choice leaves a problem whose codes serve the real one. A sweep costs O(receivers) for each choice of each packet.
 */
final class Placement {
    /** A packet with more ways to choose its holders is too far from regular to be worth the search. */
    private static final int MAX_CHOICES = 500;

    /** Each sweep moves a clash on by a packet at random, and this many let it find the seat that is free. */
    private static final int MAX_SWEEPS = 300;

    /** The charges for looking up a seat, and for entering a receiver in a packet's mask. */
    private static final long STEPS_PER_SEAT = 40;

    private static final long STEPS_PER_PAIR = 5;

    private record Seat(long holders, int receiver) {}

    private final Problem problem;
    private final Budget budget;

    /** For each packet, the receivers that need it, and those of its holders that need other packets along with them. */
    private final long[] interested;

    private final long[] kept;
    private final Map<Seat, Integer> taken = new HashMap<>();

    private Placement(Problem problem, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        this.interested = new long[problem.packets()];
        this.kept = new long[problem.packets()];
    }

    static int fewestHolders(Problem problem) {
        return IntStream.range(0, problem.packets())
                .map(packet -> problem.holders(packet).length)
                .min()
                .orElse(0);
    }

    /** Takes a problem of at most 64 receivers. One that loses a packet that its fellows need then needs it too. */
    static Optional<Problem> level(Problem problem, SplittableRandom random, Budget budget) {
        return new Placement(problem, budget).level(random);
    }

    private Optional<Problem> level(SplittableRandom random) {
        long[] needersOf =
                IntStream.range(0, kept.length).mapToLong(this::needers).toArray();
        long[] holdersOf =
                IntStream.range(0, kept.length).mapToLong(this::holders).toArray();
        budget.spend(STEPS_PER_PAIR * problem.size());
        // For each receiver, those who need any of its packets, and those who hold them all.
        long[] fellows = new long[problem.receivers()];
        long[] suppliers = new long[problem.receivers()];
        Arrays.fill(suppliers, -1);
        for (int user = 0; user < problem.users(); user++) {
            fellows[problem.receiverOf(user)] |= needersOf[problem.packetOf(user)];
            suppliers[problem.receiverOf(user)] &= holdersOf[problem.packetOf(user)];
        }
        int level = fewestHolders(problem);
        long[][] choices = new long[problem.packets()][];
        for (int packet = 0; packet < choices.length; packet++) {
            long holders = holdersOf[packet];
            long needers = needersOf[packet];
            long certain = holders & union(needers, suppliers);
            interested[packet] = needers | (holders & union(needers, fellows));
            List<Long> listed = new ArrayList<>();
            listChoices(certain, holders & ~certain, level - Long.bitCount(certain), listed);
            if (listed.size() > MAX_CHOICES || !budget.spend(STEPS_PER_SEAT * (problem.receivers() + listed.size()))) {
                return Optional.empty();
            }
            choices[packet] = listed.stream().mapToLong(Long::longValue).toArray();
            kept[packet] = choices[packet][0];
            sit(packet, 1);
        }
        settle(choices, random);
        return Optional.of(levelled());
    }

    private void settle(long[][] choices, SplittableRandom random) {
        int[] movable = IntStream.range(0, choices.length)
                .filter(packet -> choices[packet].length > 1)
                .toArray();
        boolean clashes = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && clashes && !budget.isOver(); sweep++) {
            clashes = false;
            for (int packet : movable) {
                clashes |= reseat(packet, choices[packet], random) > 0;
            }
        }
    }

    /** Gives the packet its least crowded choice, at random among equals, and returns how many share its seats. */
    private int reseat(int packet, long[] choices, SplittableRandom random) {
        sit(packet, -1);
        int fewest = Integer.MAX_VALUE;
        int ties = 0;
        for (long holders : choices) {
            int others = 0;
            for (Seat seat : seats(packet, holders)) {
                others += taken.getOrDefault(seat, 0);
            }
            ties = others < fewest ? 0 : ties;
            if (others <= fewest && random.nextInt(++ties) == 0) {
                kept[packet] = holders;
            }
            fewest = Math.min(fewest, others);
        }
        sit(packet, 1);
        return fewest;
    }

    private void sit(int packet, int change) {
        seats(packet, kept[packet]).forEach(seat -> taken.merge(seat, change, Integer::sum));
    }

    private List<Seat> seats(int packet, long holders) {
        List<Seat> seats = new ArrayList<>();
        for (long rest = interested[packet] & ~holders; rest != 0; rest &= rest - 1) {
            seats.add(new Seat(holders, Long.numberOfTrailingZeros(rest)));
        }
        budget.spend(STEPS_PER_SEAT * (1 + seats.size()));
        return seats;
    }

    private Problem levelled() {
        int[][] needers = new int[kept.length][];
        int[][] holders = new int[kept.length][];
        Arrays.setAll(needers, packet -> members(interested[packet] & ~kept[packet]));
        Arrays.setAll(holders, packet -> members(kept[packet]));
        return new Problem(
                kept.length,
                Problem.transpose(needers, problem.receivers()),
                Problem.transpose(holders, problem.receivers()));
    }

    private long holders(int packet) {
        return mask(Arrays.stream(problem.holders(packet)));
    }

    private long needers(int packet) {
        return mask(Arrays.stream(problem.usersOf(packet)).map(problem::receiverOf));
    }

    static long mask(IntStream receivers) {
        return receivers.mapToLong(receiver -> 1L << receiver).reduce(0, (a, b) -> a | b);
    }

    static int[] members(long receivers) {
        return BitSets.ofMask(receivers).stream().toArray();
    }

    private static long union(long receivers, long[] sets) {
        return Arrays.stream(members(receivers))
                .mapToLong(receiver -> sets[receiver])
                .reduce(0, (a, b) -> a | b);
    }

    /** Lists the ways to add this many of the optional receivers to those chosen, until there are too many. */
    private static void listChoices(long chosen, long optional, int count, List<Long> choices) {
        if (count <= 0) {
            choices.add(chosen);
        } else if (count <= Long.bitCount(optional) && choices.size() <= MAX_CHOICES) {
            long first = Long.lowestOneBit(optional);
            listChoices(chosen | first, optional ^ first, count - 1, choices);
            listChoices(chosen, optional ^ first, count, choices);
        }
    }
}

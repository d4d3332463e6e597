package io.groupcast.solver.internal.bound;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.bound.shannon.ShannonSum;
import io.groupcast.solver.internal.bound.shannon.StaggerSearch;
import io.groupcast.solver.internal.model.Part;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Raises a bound piece by piece. A proof is a list of stages, at first the receivers of an acyclic order. The search takes
 * out the stages near a random packet, and lets a {@link StaggerSearch} prove what it can of the problem that the others
 * leave open. So each odd cycle that an order passes over can add its half.
 *
 * <p>Every result is a valid bound, and none is known to be the best. A window costs a pass over the problem, and a narrow
 * search on a dozen packets or so.
 */
public final class WindowSearch {
    /** Each stage keeps a bit for every packet. */
    private static final int MAX_PACKETS = 2000;

    /** The pentagon is the smallest gain. */
    private static final int FEWEST_NEAR = 5;

    /** Stages that are caught between those near come out too, so a window is larger than this. */
    private static final int MOST_NEAR = 14;

    /** Larger windows gained no more, and every release can check a stage of this size. */
    private static final int MAX_WINDOW = 16;

    /** Many quick windows gain more than a few thorough ones. */
    private static final int WIDTH = 16;

    /** This keeps the denominator of the stages' total at 60 or less. */
    private static final int MAX_DENOMINATOR = 6;

    /** A window that proves as much as before is kept too, so that the search moves on. Far below any real difference. */
    private static final double TIE = 1e-6;

    // What cutting out a window costs, in the budget's steps.
    private static final long STEPS_PER_WINDOW = 20_000;
    private static final long STEPS_PER_PAIR = 30;

    private final Problem problem;
    private final SplittableRandom random;
    private List<ShannonSum> stages = List.of();

    /** The stages on either side of a window, each in their order, and those in it. */
    private record Cut(List<ShannonSum> before, List<ShannonSum> within, List<ShannonSum> after) {}

    public WindowSearch(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
    }

    public static boolean suits(Problem problem) {
        return problem.packets() > MAX_WINDOW && problem.packets() <= MAX_PACKETS;
    }

    /** Returns the best bound met, starting from the one known. */
    public Proof advance(Proof known, Budget budget) {
        if (known.value() > total(stages) + TIE) {
            stages = known.stages().isEmpty() ? ofOrder(known.order(), new BitSet()) : known.stages();
        }
        while (budget.spend(STEPS_PER_WINDOW + STEPS_PER_PAIR * problem.size())) {
            reprove(near(random.nextInt(problem.packets()), random.nextInt(FEWEST_NEAR, MOST_NEAR + 1)), budget);
        }
        return known.orBetter(problem, stages);
    }

    /** Returns about this many packets, each held by a user of an earlier one. */
    private BitSet near(int first, int count) {
        List<Integer> packets = new ArrayList<>(List.of(first));
        for (int attempt = 0; attempt < count * count && packets.size() < count; attempt++) {
            int[] users = problem.usersOf(packets.get(random.nextInt(packets.size())));
            int[] held = problem.has(problem.receiverOf(users[random.nextInt(users.length)]));
            int packet = held.length == 0 ? first : held[random.nextInt(held.length)];
            if (!packets.contains(packet)) {
                packets.add(packet);
            }
        }
        return BitSets.of(packets.stream().mapToInt(Integer::intValue).toArray());
    }

    /** Replaces the stages around these packets, if a search on what the others leave open proves as much. */
    private void reprove(BitSet near, Budget budget) {
        Cut cut = cutAround(near);
        BitSet given = union(cut.before, this::touched);
        BitSet reserved = union(cut.after, ShannonSum::packets);
        Part window = window(given, reserved);
        if (window.packets().length > MAX_WINDOW || !StaggerSearch.suits(window.problem())) {
            return;
        }
        // A window is finished even if the turn is over, since it cannot be taken up again.
        Budget whole = budget.overrunning(Budget.UNLIMITED);
        new StaggerSearch(window.problem(), WIDTH, random)
                .advance(total(cut.within) - TIE, window.packets().length, whole)
                .filter(sum -> sum.denominator() <= MAX_DENOMINATOR)
                .map(sum -> sum.lifted(window))
                .map(sum -> sum.denominator() == 1
                        ? ofOrder(sum.receivers(), BitSets.union(given, reserved))
                        : List.of(sum))
                .ifPresent(within -> stages = Stream.of(cut.before, within, cut.after)
                        .flatMap(List::stream)
                        .toList());
    }

    /** A stage must follow those whose packets it holds. Those that must both follow and precede the window are in it. */
    private Cut cutAround(BitSet near) {
        Cut cut = new Cut(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Deque<ShannonSum> lastFirst = new ArrayDeque<>();
        // A stage that only holds a near packet may stand on either side, and each side frees other packets.
        BitSet late = random.nextBoolean() ? (BitSet) near.clone() : new BitSet();
        for (ShannonSum stage : stages) {
            if (stage.packets().intersects(near) || touched(stage).intersects(late)) {
                late.or(stage.packets());
                lastFirst.push(stage);
            } else {
                cut.before.add(stage);
            }
        }
        BitSet early = (BitSet) near.clone();
        for (ShannonSum stage : lastFirst) {
            if (stage.packets().intersects(early)) {
                early.or(touched(stage));
                cut.within.add(stage);
            } else {
                cut.after.add(0, stage);
            }
        }
        return cut;
    }

    /** Returns what is neither given nor reserved, for the receivers that hold nothing reserved. */
    private Part window(BitSet given, BitSet reserved) {
        BitSet closed = BitSets.union(given, reserved);
        int[] receivers = IntStream.range(0, problem.receivers())
                .filter(receiver -> !Arrays.stream(problem.needs(receiver)).allMatch(closed::get))
                .filter(receiver -> Arrays.stream(problem.has(receiver)).noneMatch(reserved::get))
                .toArray();
        BitSet needed = BitSets.of(Arrays.stream(receivers)
                .flatMap(receiver -> Arrays.stream(problem.needs(receiver)))
                .toArray());
        return Reduction.piece(
                Part.whole(problem), BitSets.difference(needed, closed).stream().toArray(), receivers);
    }

    /** Returns a stage for each receiver that adds to what is closed, which grows as it goes. */
    private List<ShannonSum> ofOrder(int[] order, BitSet closed) {
        List<ShannonSum> singles = new ArrayList<>();
        for (int receiver : order) {
            BitSet gained = BitSets.difference(BitSets.of(problem.needs(receiver)), closed);
            if (!gained.isEmpty()) {
                ShannonSum single = new ShannonSum(new int[] {receiver}, gained, gained.cardinality(), 1, List.of());
                singles.add(single);
                closed.or(touched(single));
            }
        }
        return singles;
    }

    private BitSet touched(ShannonSum stage) {
        BitSet touched = (BitSet) stage.packets().clone();
        for (int receiver : stage.receivers()) {
            Arrays.stream(problem.has(receiver)).forEach(touched::set);
        }
        return touched;
    }

    private static BitSet union(List<ShannonSum> stages, Function<ShannonSum, BitSet> packets) {
        BitSet union = new BitSet();
        stages.stream().map(packets).forEach(union::or);
        return union;
    }

    private static double total(List<ShannonSum> stages) {
        return stages.stream().mapToDouble(ShannonSum::value).sum();
    }
}

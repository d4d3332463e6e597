package io.groupcast.solver.internal.bound;

import io.groupcast.solver.internal.Budget;
import io.groupcast.solver.internal.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The best acyclic order, by branch and bound over the set of packets that no receiver so far wants or holds. Packets
 * whose users all hold each other's can add only one between them, so a cover by such cliques bounds what is left.
 */
public final class ExactOrder {
    public static final int MAX_PACKETS = 64;

    private static final int MAX_REMEMBERED = 1 << 20;

    private final Problem problem;
    private final Budget budget;
    private final long[] needs;
    private final long[] has;
    private final long[] rivals;
    private final int[] path;
    private final Map<Long, Integer> bestGainAt = new HashMap<>();
    private Proof best;

    /**
     * The search's answer.
     *
     * @param proof never worse than the one that the search began with
     * @param finished whether no order is better
     */
    public record Result(Proof proof, boolean finished) {}

    private ExactOrder(Problem problem, Proof start, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        this.best = start;
        this.needs = IntStream.range(0, problem.receivers())
                .mapToLong(problem::needsMask)
                .toArray();
        this.has = IntStream.range(0, problem.receivers())
                .mapToLong(problem::hasMask)
                .toArray();
        this.path = new int[problem.packets()];
        long[] heldByAll = new long[problem.packets()];
        Arrays.setAll(
                heldByAll,
                packet -> Arrays.stream(problem.usersOf(packet))
                        .mapToLong(user -> has[problem.receiverOf(user)])
                        .reduce(-1, (a, b) -> a & b));
        this.rivals = new long[problem.packets()];
        for (int a = 0; a < rivals.length; a++) {
            for (int b = 0; b < rivals.length; b++) {
                rivals[a] |= (heldByAll[a] >>> b & heldByAll[b] >>> a & 1) << b;
            }
        }
    }

    public static Result search(Problem problem, Proof start, Budget budget) {
        ExactOrder search = new ExactOrder(problem, start, budget);
        boolean finished = search.extend(Arrays.stream(search.needs).reduce(0, (a, b) -> a | b), 0, 0);
        return new Result(search.best, finished);
    }

    /** Returns false if the budget ended first. */
    private boolean extend(long open, int gain, int depth) {
        if (gain > best.value().doubleValue()) {
            best = Proof.ofOrder(problem, Arrays.copyOf(path, depth));
        }
        if (gain + cliques(open) <= best.value().doubleValue() || bestGainAt.getOrDefault(open, -1) >= gain) {
            return budget.spend(100);
        }
        if (bestGainAt.size() < MAX_REMEMBERED) {
            bestGainAt.put(open, gain);
        }
        budget.spend(100 + 4L * needs.length);
        // A receiver that uses up nothing can go next without loss.
        for (int receiver = 0; receiver < needs.length; receiver++) {
            if ((needs[receiver] & open) != 0 && (has[receiver] & open) == 0) {
                return append(receiver, open, gain, depth);
            }
        }
        for (int receiver = 0; receiver < needs.length; receiver++) {
            if ((needs[receiver] & open) != 0 && !append(receiver, open, gain, depth)) {
                return false;
            }
        }
        return true;
    }

    private boolean append(int receiver, long open, int gain, int depth) {
        path[depth] = receiver;
        return extend(
                open & ~needs[receiver] & ~has[receiver], gain + Long.bitCount(open & needs[receiver]), depth + 1);
    }

    private int cliques(long packets) {
        int cliques = 0;
        for (long left = packets; left != 0; cliques++) {
            for (long fitting = left; fitting != 0; ) {
                int packet = Long.numberOfTrailingZeros(fitting);
                left &= ~(1L << packet);
                fitting &= left & rivals[packet];
            }
        }
        return cliques;
    }
}

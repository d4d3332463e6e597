package io.groupcast.solver.internal.exact;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Combinations;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Backtracking that gives each packet a point of a small projective space. The points are either the code's columns, and no
 * wanted one may lie in the span of those that its user lacks; or the columns of a basis of the code's kernel, and each
 * wanted one must lie in the span of those that its user holds. The side of lower dimension is searched, so codes that save
 * only a few rows, such as those of matroids, are as near as very short ones.
 *
 * <p>A point outside the span of the earlier ones is always the next unit vector, which removes changes of basis. The search
 * can be resumed, and finds a code of the length if there is one. It has up to q^(dimension packets) nodes over GF(q).
 */
public final class PointSearch {
    /** With more vectors than this to try for each packet, or more packets, the search would not get far. */
    private static final int MAX_VECTORS = 5000;

    private static final int MAX_PACKETS = 32;

    /** Setting up passes over the users for each pair of packets, and cannot be interrupted. */
    private static final int MAX_USERS = 10_000;

    /** A user's weight in the order varies by this part, so that searches differ where the problem is symmetric. */
    private static final double JITTER = 0.01;

    /** The charge for starting on a point or on a user. */
    private static final long STEPS_PER_TRY = 10;

    /** That the point at one depth lies, or does not lie, in the span of those at some others. */
    private record Check(int wanted, int[] others) {}

    private final FiniteField field;
    private final boolean ofKernel;
    private final int dimension;
    private final PackedVectors vectors;
    private final int[] packetAt;
    private final Check[][] checksAt;

    /** For each rank of the points so far, the points to try next. */
    private final long[][] candidates;

    private final long[] points;
    private final int[] tried;
    private final int[] rankBefore;
    private final long[] basis;
    private int depth;

    /** Looks for a code of at most this length, which must {@linkplain #suits suit}. */
    public PointSearch(Problem problem, FiniteField field, int length, SplittableRandom random) {
        int packets = problem.packets();
        this.field = field;
        this.ofKernel = packets - length < length;
        this.dimension = Math.min(length, packets - length);
        this.vectors = new PackedVectors(field, dimension);
        this.packetAt = order(problem, random);
        this.checksAt = new Check[packets][];
        Arrays.setAll(checksAt, at -> checks(problem, at));
        this.candidates = new long[dimension + 1][];
        Arrays.setAll(candidates, this::candidates);
        this.points = new long[packets];
        this.tried = new int[packets + 1];
        this.rankBefore = new int[packets + 1];
        this.basis = new long[dimension];
    }

    public static boolean suits(Problem problem, FiniteField field, int length) {
        int dimension = Math.min(length, problem.packets() - length);
        return problem.packets() <= MAX_PACKETS
                && problem.users() <= MAX_USERS
                && dimension > 0
                && Math.pow(field.size(), dimension) <= MAX_VECTORS;
    }

    /** Says whether every choice has been tried in vain. */
    public boolean isExhausted() {
        return depth < 0;
    }

    /** Searches until the budget ends, or a code is found, or none can be. */
    public Optional<Code> advance(Budget budget) {
        while (depth >= 0 && depth < points.length && budget.spend(STEPS_PER_TRY)) {
            int rank = rankBefore[depth];
            if (tried[depth] == candidates[rank].length || points.length - depth < dimension - rank) {
                depth--;
                continue;
            }
            points[depth] = candidates[rank][tried[depth]++];
            int newRank = points[depth] == vectors.unit(rank) ? rank + 1 : rank;
            if ((depth < points.length - 1 || newRank == dimension) && passes(checksAt[depth], budget)) {
                rankBefore[++depth] = newRank;
                tried[depth] = 0;
            }
        }
        return depth == points.length ? Optional.of(code()) : Optional.empty();
    }

    /** A check that fails moves to the front, since it will probably fail the next point too. */
    private boolean passes(Check[] checks, Budget budget) {
        for (int i = 0; i < checks.length; i++) {
            Check check = checks[i];
            budget.spend(STEPS_PER_TRY + (long) check.others.length * dimension * vectors.cost());
            if (isSpanned(check) != ofKernel) {
                System.arraycopy(checks, 0, checks, 1, i);
                checks[0] = check;
                return false;
            }
        }
        return true;
    }

    private boolean isSpanned(Check check) {
        long wanted = points[check.wanted];
        int rank = 0;
        for (int i = 0; i < check.others.length && wanted != 0; i++) {
            long point = points[check.others[i]];
            for (int row = 0; row < rank; row++) {
                point = vectors.reduce(point, basis[row]);
            }
            if (point != 0) {
                basis[rank++] = point;
                wanted = vectors.reduce(wanted, point);
            }
        }
        return wanted == 0;
    }

    /** Returns the next unit vector, then the vectors in the span of the earlier ones that end in a one, then zero. */
    private long[] candidates(int rank) {
        long[] units = IntStream.range(0, rank).mapToLong(vectors::unit).toArray();
        LongStream.Builder listed = LongStream.builder();
        if (rank < dimension) {
            listed.add(vectors.unit(rank));
        }
        for (int last = rank - 1; last >= 0; last--) {
            long point = units[last];
            listed.add(point);
            for (long step = 1; step < vectors.mixtures(last); step++) {
                point = vectors.next(point, units, step);
                listed.add(point);
            }
        }
        return listed.add(0).build().toArray();
    }

    /** Returns what the point at this depth decides. On the kernel's side that needs all of a user's packets placed. */
    private Check[] checks(Problem problem, int at) {
        List<Check> checks = new ArrayList<>();
        for (int wanted = 0; wanted <= at; wanted++) {
            for (int user : problem.usersOf(packetAt[wanted])) {
                int receiver = problem.receiverOf(user);
                int own = wanted;
                int[] others = IntStream.rangeClosed(0, at)
                        .filter(other -> other != own && problem.holds(receiver, packetAt[other]) == ofKernel)
                        .toArray();
                boolean involved = wanted == at || problem.holds(receiver, packetAt[at]) == ofKernel;
                if (involved && (!ofKernel || others.length == problem.has(receiver).length)) {
                    checks.add(new Check(wanted, others));
                }
            }
        }
        return checks.toArray(Check[]::new);
    }

    /** Orders the packets so that the users who constrain most, by holding least, are decided soonest. */
    private int[] order(Problem problem, SplittableRandom random) {
        int[] order = new int[problem.packets()];
        long unplaced = (1L << order.length) - 1;
        for (int at = 0; at < order.length; at++) {
            double[] urgency = new double[order.length];
            for (int user = 0; user < problem.users(); user++) {
                long held = problem.hasMask(problem.receiverOf(user));
                long open = unplaced & (ofKernel ? held | 1L << problem.packetOf(user) : ~held);
                double weight =
                        StrictMath.pow(field.size(), -Long.bitCount(open) - (ofKernel ? Long.bitCount(held) : 0));
                for (; open != 0; open &= open - 1) {
                    urgency[Long.numberOfTrailingZeros(open)] += weight * (1 + JITTER * random.nextDouble());
                }
            }
            long left = unplaced;
            order[at] = IntStream.range(0, order.length)
                    .filter(packet -> (left >>> packet & 1) != 0)
                    .reduce((a, b) -> urgency[b] > urgency[a] ? b : a)
                    .orElseThrow();
            unplaced ^= 1L << order[at];
        }
        return order;
    }

    /** The kernel's basis is the identity on the packets that raised the rank, so each other packet gives a row. */
    private Code code() {
        int packets = points.length;
        int[] pivots = IntStream.range(0, packets)
                .filter(at -> rankBefore[at + 1] > rankBefore[at])
                .toArray();
        int[][] rows = new int[ofKernel ? packets : dimension][packets];
        for (int at = 0; at < packets; at++) {
            Combination point = vectors.combination(points[at]);
            for (int axis = 0; axis < dimension; axis++) {
                if (ofKernel) {
                    rows[at][packetAt[pivots[axis]]] = point.coefficientAt(axis);
                } else {
                    rows[axis][packetAt[at]] = point.coefficientAt(axis);
                }
            }
            if (ofKernel) {
                rows[at][packetAt[at]] = field.subtract(rows[at][packetAt[at]], 1);
            }
        }
        return Codes.of(
                field,
                Arrays.stream(rows)
                        .map(Combinations::ofDense)
                        .filter(row -> !row.isEmpty())
                        .toList());
    }
}

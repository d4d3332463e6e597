package io.groupcast.solver.internal.structure;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Codes from the matrix A + cI, whose row for a user is the sum of what it holds and c times what it wants. Graphs from
 * designs and set systems have an eigenvalue of high multiplicity in some field, and there that matrix has low rank, as in
 * the instances of Lubetzky and Stav, and of Cameron, Dang and Riis.
 *
 * <p>Stray side information spoils a row. So the matrix is also tried with only those held packets whose users return the
 * favour, the lightest rows go first, and a user who can decode already adds no row. A matrix whose first rows are all
 * independent is given up after one elimination, of O(limit^2 packets).
 */
public final class ShiftedAdjacency {
    /** The charges for asking whether a user holds a packet, and for putting a row in order. */
    private static final long STEPS_PER_PAIR = 10;

    private static final long STEPS_TO_SORT_A_ROW = 100;

    /** Rows fill in as they are eliminated, so looking for a higher rank would cost too much where there is none. */
    private static final int MAX_RANK = 250;

    /** Above this {@link Problem#sizeByUser()}, so would listing the rows. */
    private static final long MAX_SIZE = 1_000_000;

    /** An eigenvalue of high multiplicity is small, so a large field's other elements are not worth an elimination each. */
    private static final int MAX_SHIFT = 16;

    private final Problem problem;
    private final FiniteField field;
    private final Budget budget;

    private ShiftedAdjacency(Problem problem, FiniteField field, Budget budget) {
        this.problem = problem;
        this.field = field;
        this.budget = budget;
    }

    /** The rows of one receiver differ by plain packets, so the rank is high if most receivers want several. */
    public static boolean suits(Problem problem) {
        return problem.users() <= 2 * problem.receivers() && problem.sizeByUser() <= MAX_SIZE;
    }

    /** Returns the shortest code met that has fewer rows than the limit. */
    public static Optional<Code> code(Problem problem, FiniteField largest, int limit, Budget budget) {
        int[][] held = new int[problem.users()][];
        Arrays.setAll(held, user -> problem.has(problem.receiverOf(user)));
        int[][] mutual = new int[problem.users()][];
        Arrays.setAll(mutual, user -> mutual(problem, user, budget));
        List<int[][]> matrices = Arrays.deepEquals(held, mutual) ? List.<int[][]>of(held) : List.of(mutual, held);
        ShiftedAdjacency search = new ShiftedAdjacency(problem, SmallFields.smallestBeyondBinary(largest), budget);
        Optional<Code> best = Optional.empty();
        for (int shift : shifts(search.field)) {
            for (int[][] matrix : matrices) {
                if (budget.spend(STEPS_TO_SORT_A_ROW * matrix.length)) {
                    int shortest = best.map(Codes::length).orElse(Math.min(limit, MAX_RANK));
                    Optional<Code> found = search.below(shortest, matrix, shift);
                    best = found.isPresent() ? found : best;
                }
            }
        }
        return best;
    }

    private Optional<Code> below(int limit, int[][] matrix, int shift) {
        int[] users = IntStream.range(0, matrix.length)
                .boxed()
                .sorted(Comparator.comparingInt(user -> matrix[user].length))
                .mapToInt(Integer::intValue)
                .toArray();
        GrowingCode trial = new GrowingCode(problem, field, limit, budget);
        boolean independent = true;
        for (int i = 0; i < users.length && independent && !trial.hasFailed(); i++) {
            independent = trial.add(row(problem.packetOf(users[i]), shift, matrix[users[i]]));
        }
        if (independent) {
            return trial.result();
        }
        GrowingCode code = new GrowingCode(problem, field, limit, budget);
        for (int i = 0; i < users.length && !code.hasFailed(); i++) {
            code.serve(users[i], row(problem.packetOf(users[i]), shift, matrix[users[i]]));
        }
        return code.result();
    }

    /** An odd field goes 1, -1, 2, -2. In GF(4), 3 mirrors 2. */
    private static int[] shifts(FiniteField field) {
        return field.characteristic() == 2
                ? IntStream.rangeClosed(1, field.size() / 2).toArray()
                : IntStream.rangeClosed(1, Math.min(MAX_SHIFT, field.size() / 2))
                        .flatMap(shift -> IntStream.of(shift, field.negate(shift)))
                        .toArray();
    }

    private static int[] mutual(Problem problem, int user, Budget budget) {
        int wanted = problem.packetOf(user);
        int[] held = problem.has(problem.receiverOf(user));
        if (!budget.spend(STEPS_PER_PAIR * held.length * problem.users() / problem.packets())) {
            return held;
        }
        return Arrays.stream(held)
                .filter(packet -> isHeldByAUser(problem, wanted, packet))
                .toArray();
    }

    private static boolean isHeldByAUser(Problem problem, int packet, int usersPacket) {
        for (int user : problem.usersOf(usersPacket)) {
            if (problem.holds(problem.receiverOf(user), packet)) {
                return true;
            }
        }
        return false;
    }

    private static Combination row(int wanted, int shift, int[] held) {
        int[] packets = Arrays.copyOf(held, held.length + 1);
        int[] coefficients = new int[packets.length];
        Arrays.fill(coefficients, 1);
        packets[held.length] = wanted;
        coefficients[held.length] = shift;
        return Combination.of(packets, coefficients);
    }
}

package io.groupcast.solver.internal.subspace;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The waiting user who holds least gets a generic row over all that it holds and wants (Sharififar, Aboutorab and
 * Sadeghi, "An Update-based Maximum Column Distance Coding Scheme for Index Coding", arXiv:2101.08970). A user who is
 * served stays served, so each is looked at once, in that order.
 *
 * <p>The source finds the served users by matching, and chooses coefficients afterwards. Here they are random over
 * GF(2^8), or the smaller field allowed, and elimination finds who is served. So the code always decodes,
 * and is never longer than sending plain, but the source's bounds on its length need not hold. It costs one sparse
 * elimination for each receiver.
 */
public final class Umcd {
    /** The charges for copying a row without its held packets, which allocates and sorts. */
    private static final long STEPS_PER_ROW = 200;

    private static final long STEPS_PER_TERM = 30;

    /** The charge for one multiplication and addition. */
    private static final long STEPS_PER_ELIMINATED_TERM = 4;

    /** A row fills in as it is reduced, and so meets about this many times the pivots that its own terms would. */
    private static final long FILL_IN_FACTOR = 4;

    private final Problem problem;
    private final FiniteField field;
    private final SplittableRandom random;
    private final Budget budget;
    private final List<Combination> rows = new ArrayList<>();
    private long terms;

    private Umcd(Problem problem, FiniteField field, SplittableRandom random, Budget budget) {
        this.problem = problem;
        this.field = field;
        this.random = random;
        this.budget = budget;
    }

    /** Users not reached within the budget get their packets plain. */
    public static Code code(Problem problem, FiniteField largest, SplittableRandom random, Budget budget) {
        Umcd umcd = new Umcd(problem, Fields.generic(largest), random, budget);
        BitSet plain = new BitSet();
        IntStream.range(0, problem.receivers())
                .boxed()
                .sorted(Comparator.comparingInt(receiver -> problem.has(receiver).length))
                .forEach(receiver -> umcd.serve(receiver, plain));
        plain.stream().mapToObj(Combination::sumOf).forEach(umcd.rows::add);
        return Codes.shorter(Codes.of(umcd.field, umcd.rows), Codes.plain(largest, problem.neededPackets()));
    }

    private void serve(int receiver, BitSet plain) {
        Echelon known = new Echelon(field);
        for (int row = 0;
                row < rows.size() && problem.needs(receiver).length > 0 && budget.spend(reductionSteps(row));
                row++) {
            known.add(Combinations.renumber(rows.get(row), packet -> problem.holds(receiver, packet) ? -1 : packet));
        }
        for (int packet : problem.needs(receiver)) {
            if (!budget.spend(reductionSteps(rows.size()))) {
                plain.set(packet);
            } else if (known.add(Combination.sumOf(packet))) {
                int[] packets = IntStream.concat(IntStream.of(packet), Arrays.stream(problem.has(receiver)))
                        .toArray();
                rows.add(Combination.of(
                        packets, random.ints(packets.length, 1, field.size()).toArray()));
                terms += packets.length;
            }
        }
    }

    /** Estimates the steps of reducing a row by this many others; the sparser the rows, the fewer that it meets. */
    private long reductionSteps(int others) {
        long rowSize = 1 + terms / (1 + rows.size());
        long rowsMet = Math.min(others, rowSize * others * FILL_IN_FACTOR / problem.packets());
        return STEPS_PER_ROW + rowSize * (STEPS_PER_TERM + STEPS_PER_ELIMINATED_TERM * rowsMet);
    }
}

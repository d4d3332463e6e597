package io.groupcast.solver.internal.subspace;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.model.ChargedEchelon;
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
    /** The charge for drawing a coefficient and sorting it into its row. */
    private static final long STEPS_PER_TERM = 30;

    private final Problem problem;
    private final FiniteField field;
    private final SplittableRandom random;
    private final Budget budget;
    private final List<Combination> rows = new ArrayList<>();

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
        ChargedEchelon known = new ChargedEchelon(field, budget);
        for (int row = 0; row < rows.size() && problem.needs(receiver).length > 0 && budget.spend(1); row++) {
            known.addAsSeenBy(receiver, problem, rows.get(row));
        }
        for (int packet : problem.needs(receiver)) {
            if (!budget.spend(1)) {
                plain.set(packet);
            } else if (known.add(Combination.sumOf(packet))) {
                int[] packets = IntStream.concat(IntStream.of(packet), Arrays.stream(problem.has(receiver)))
                        .toArray();
                rows.add(Combination.of(
                        packets, random.ints(packets.length, 1, field.size()).toArray()));
                budget.spend(STEPS_PER_TERM * packets.length);
            }
        }
    }
}

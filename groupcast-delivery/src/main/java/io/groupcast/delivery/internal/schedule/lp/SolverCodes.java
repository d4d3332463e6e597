package io.groupcast.delivery.internal.schedule.lp;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.LinearCode;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.internal.BitSets;
import io.groupcast.core.internal.Combinations;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.Options;
import io.groupcast.solver.Plan;
import io.groupcast.solver.Scheme;
import io.groupcast.solver.internal.work.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Asks the solver for a code as though all demands had one size. Each independent part of its answer is a pattern. The
 * solver works to an effort, so its answer is the same on any number of cores, and the whole effort is charged.
 */
final class SolverCodes {
    private SolverCodes() {}

    /** Returns patterns in which each demand stands {@code split} times, or none if the solver refuses so many. */
    static List<BlockPattern> find(
            List<Demand> demands, int split, long mostEffort, Budget budget, Consumer<String> warnings) {
        long effort = Math.min(mostEffort, Math.max(0, budget.stepsLeft()) / Budget.MILLISECOND);

        Plan plan;
        try {
            plan = Scheme.BEST.solve(
                    instanceOf(demands),
                    Options.defaults()
                            .withSplit(split)
                            .withEffort(effort)
                            .withCancellation(budget::isCancelled)
                            .withTimeLimit(Duration.ofNanos(Math.max(0, budget.nanosLeft()))));
        } catch (BadInputException tooLarge) {
            return List.of();
        }
        plan.notes().forEach(warnings);

        if (budget.countsSteps()) {
            budget.spend(effort * Budget.MILLISECOND);
        }
        return patternsOf(plan.code(), demands, split);
    }

    private static Instance instanceOf(List<Demand> demands) {
        BitSet[] has = UserIndex.heldBy(demands);
        BitSet[] wants = BitSets.transpose(demands.stream().map(Demand::waiting).toList(), has.length);
        List<Receiver> receivers = Demand.waitingFor(demands).stream()
                .mapToObj(receiver -> new Receiver(
                        "" + receiver,
                        PacketSet.of(BitSets.toArray(wants[receiver])),
                        PacketSet.of(BitSets.toArray(has[receiver]))))
                .toList();
        return Instance.of(
                IntStream.range(0, demands.size()).mapToObj(Integer::toString).toList(), receivers);
    }

    private static List<BlockPattern> patternsOf(LinearCode code, List<Demand> demands, int split) {
        List<BlockPattern> patterns = new ArrayList<>();
        for (List<Combination> rows : parts(code.transmissions())) {
            int[] used = Combinations.support(rows);
            List<Demand> symbols = Arrays.stream(used)
                    .mapToObj(symbol -> demands.get(symbol / split))
                    .toList();
            Field field = Combinations.areBinary(rows) ? Field.GF2 : code.field();
            BlockCode part = new BlockCode.Explicit(field, used.length, Combinations.compact(rows, used));
            if (rows.size() == 1) {
                patterns.add(BlockPattern.separable(symbols, 1));
            } else if (rows.size() < used.length) {
                patterns.add(new BlockPattern(
                        part, symbols, symbols.stream().map(Demand::waiting).toList()));
            }
        }
        return patterns.stream().filter(BlockPattern::isWithinLimits).toList();
    }

    /** Rows that share no symbol are no use to each other, so each such part serves its symbols' users by itself. */
    private static List<List<Combination>> parts(List<Combination> rows) {
        List<BitSet> supports = new ArrayList<>();
        for (Combination row : rows) {
            BitSet own = new BitSet();
            Combinations.addIndexes(row, own);
            BitSets.absorb(supports, own);
        }
        return supports.stream()
                .map(support -> rows.stream()
                        .filter(row -> !row.isEmpty() && support.get(row.index(0)))
                        .toList())
                .toList();
    }
}

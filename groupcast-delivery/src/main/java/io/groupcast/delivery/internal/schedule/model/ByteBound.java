package io.groupcast.delivery.internal.schedule.model;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.bound.OrderBeam;
import io.groupcast.solver.internal.bound.OrderTable;
import io.groupcast.solver.internal.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;

/** The solver's acyclic bound, with packets weighed in bytes. It takes the same steps whatever the schedule's budget. */
public final class ByteBound {
    /** Enough to be exact on a small fleet, and little beside any search for a schedule. */
    private static final long STEPS = 30 * Budget.MILLISECOND;

    private ByteBound() {}

    /** Returns a size that no schedule's blocks can be below. */
    public static long of(List<Demand> demands, Budget budget) {
        return search(demands, Demand::bytes, budget);
    }

    /** Weighs each demand by its expected size once compressed. This tells a search when to stop; it proves nothing. */
    public static long afterCompression(List<Demand> demands, Budget budget) {
        return search(demands, demand -> (long) (demand.bytes() * demand.plainCost()), budget);
    }

    private static long search(List<Demand> demands, ToLongFunction<Demand> weight, Budget budget) {
        BitSet[] has = UserIndex.heldBy(demands);
        OrderTable table = new OrderTable(
                BitSets.transpose(demands.stream().map(Demand::waiting).toList(), has.length),
                has,
                demands.stream().mapToLong(weight).toArray());
        return OrderBeam.weightedBound(table, Budget.of(Budget.UNLIMITED, STEPS, budget::isCancelled));
    }
}

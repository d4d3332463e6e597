package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.work.Spill;
import io.groupcast.solver.internal.work.Budget;
import java.util.function.Supplier;

/**
 * What the stages of one plan share.
 *
 * @param budgets gives each search for a schedule its own
 * @param heartbeat reports progress from any thread, and throws if the plan is cancelled
 */
record Planning(Snapshot snapshot, Spill spill, Supplier<Budget> budgets, Runnable heartbeat) {
    BodyWriter bodyOf(Draft draft) {
        return new BodyWriter(draft, snapshot.folder(), spill);
    }
}

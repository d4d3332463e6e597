package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.fleet.FleetSpec;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.work.Meters;
import io.groupcast.delivery.internal.work.Spill;
import io.groupcast.solver.internal.work.Budget;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** The way from a fleet to a stream: snapshot, layout, packets, schedule, manifest. */
public final class Packer {
    private Packer() {}

    /** Plans a stream. Each search for a schedule gets the time limit, or the effort; nothing else is limited. */
    public static PlannedStream plan(FleetSpec fleet, Duration timeLimit, OptionalLong effort, Meters meters)
            throws IOException {
        Snapshot snapshot = Snapshot.of(fleet, meters.scanning());
        meters.planning().expect(effort.orElseGet(timeLimit::toMillis));
        Runnable heartbeat = meters.planning().asClock();
        Planning planning = new Planning(
                snapshot, new Spill(), () -> Budget.of(timeLimit, effort, cancellation(heartbeat)), heartbeat);
        return fleet.version() == 1 ? planVersion1(planning) : UpdatePlanner.plan(fleet, planning, meters.scanning());
    }

    private static PlannedStream planVersion1(Planning planning) throws IOException {
        Layout layout = Layout.of(planning, entry -> true);
        Transport transport = Transport.forSchedule(planning, layout, Needs.of(layout));
        Coding coding = Coding.raw(planning, transport);
        Figures figures = Figures.of(transport, coding.schedule().bound(), List.of());
        return PlannedStream.of(planning, Draft.ofVersion1(planning.snapshot(), coding), figures, List.of());
    }

    /** A search asks often whether it is cancelled, which is also when its progress is reported. */
    private static BooleanSupplier cancellation(Runnable heartbeat) {
        return () -> {
            try {
                heartbeat.run();
                return false;
            } catch (CancellationException cancelled) {
                return true;
            }
        };
    }
}

package io.groupcast.delivery.internal.schedule;

import static io.groupcast.delivery.internal.schedule.TestPackets.effort;
import static io.groupcast.delivery.internal.schedule.TestPackets.random;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.delivery.internal.schedule.model.Packet;
import io.groupcast.delivery.internal.schedule.model.Schedule;
import io.groupcast.solver.internal.work.Budget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerBudgetTest {
    /** No method meets the bound on these, so all of them run. */
    private static final List<Packet> PACKETS = random(14, 60, 0.4, 0.2, new SplittableRandom(1));

    private static final long EFFORT = 50;

    /** Prints the schedule that a slow machine finds. */
    public static void main(String[] args) {
        Budget dawdling = Budget.of(Budget.FOREVER, OptionalLong.of(EFFORT), () -> {
            LockSupport.parkNanos(20_000);
            return false;
        });
        System.out.print(Scheduler.plan(PACKETS, dawdling));
    }

    @Test
    void anEffortGivesTheSameScheduleInASlowerProcessWithOtherCores() throws IOException, InterruptedException {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:ActiveProcessorCount=" + (Runtime.getRuntime().availableProcessors() == 1 ? 4 : 1),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Schedule schedule = Scheduler.plan(PACKETS, effort(EFFORT));

        assertThat(new String(other.getInputStream().readAllBytes(), UTF_8)).isEqualTo(schedule.toString());
        assertThat(other.waitFor()).isZero();
        // So it was the effort that ended the search.
        assertThat(Scheduler.plan(PACKETS, effort(3 * EFFORT)).bytes()).isLessThan(schedule.bytes());
    }

    /** Cancels only once the search in question asks, so one that never asks fails. The last two are the LP and the solver. */
    @ParameterizedTest
    @ValueSource(strings = {"ByteBound", "GreedyXors", "MdsLayers", "DroppedRows", "OrTools", "Scheme"})
    void cancellationReaches(String search) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Budget budget = Budget.of(Budget.FOREVER, OptionalLong.of(search.equals("Scheme") ? 2000 : EFFORT), () -> {
            if (!cancelled.get() && isCalledFrom(search)) {
                cancelled.set(true);
            }
            return cancelled.get();
        });

        // The solver is asked only when the other searches have dried up, which on the pentagon is soon.
        List<Packet> packets = search.equals("Scheme") ? TestPackets.pentagon() : PACKETS;

        assertThatThrownBy(() -> Scheduler.plan(packets, budget)).isInstanceOf(CancellationException.class);
    }

    private static boolean isCalledFrom(String search) {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith("." + search)));
    }
}

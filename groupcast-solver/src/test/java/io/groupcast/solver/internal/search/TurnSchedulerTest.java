package io.groupcast.solver.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.solver.Instances;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.bound.GreedyOrder;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.search.Method.Turn;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TurnSchedulerTest {
    @Test
    void aTurnGetsNoMoreStepsThanAreLeft() {
        AtomicLong offered = new AtomicLong();
        run(Instances.ring(5, 1, 4), TestJobs.effort(7), (standing, budget) -> {
            offered.set(budget.stepsLeft());
            return Turn.GIVE_UP;
        });
        assertThat(offered).hasValue(7 * Budget.MILLISECOND);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aTurnThatIgnoresTheDeadlineIsLeftBehind() {
        CompletableFuture<Turn> stuck = new CompletableFuture<>();
        Instance large = Instances.ring(10_001, 1, -1);
        PartSearch part = only(large, (standing, turn) -> stuck.join());
        Job job = TestJobs.ample(large, Field.GF2);
        new TurnScheduler(
                        job.withBudget(Budget.of(100 * Budget.MILLISECOND, Budget.UNLIMITED, () -> false)),
                        List.of(part),
                        name -> {})
                .run();
        assertThat(part.methods.get(0).isDone()).isFalse();
        stuck.complete(Turn.GIVE_UP);
    }

    private static void run(Instance instance, Budget budget, Method method) {
        new TurnScheduler(job(instance, budget), List.of(only(instance, method)), name -> {}).run();
    }

    /** Returns an open part that has no other method. */
    private static PartSearch only(Instance instance, Method method) {
        Problem problem = Problem.of(instance);
        Job job = job(instance, TestJobs.effort(0));
        PartSearch part =
                new PartSearch(StartingPoint.of(0, problem, 1, GreedyOrder.of(problem), job), SplitRange.SCALAR, job);
        part.methods.add(ScheduledMethod.once(0, "the only one", 0, 1000 * Budget.MILLISECOND, random -> method));
        return part;
    }

    private static Job job(Instance instance, Budget budget) {
        return TestJobs.ample(instance, Field.GF2).withBudget(budget);
    }
}

package io.groupcast.solver.internal.work;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How much longer a search may run: until a deadline, a cancellation, or a count of steps. A step is about a nanosecond
 * of work, and counting them is what makes a run repeatable. A budget belongs to one thread.
 */
public final class Budget {
    /** No limit of time or of steps; small enough to add to a clock reading. */
    public static final long UNLIMITED = Long.MAX_VALUE / 4;

    /** The steps in one unit of effort, roughly a millisecond. */
    public static final long MILLISECOND = 1_000_000;

    /** No time limit. */
    public static final Duration FOREVER = Duration.ofNanos(UNLIMITED);

    /** Any more would be taken for no limit of steps. */
    private static final long MAX_EFFORT = UNLIMITED / 4 / MILLISECOND;

    /** A tenth of a millisecond: prompt to a user, yet long beside a look at the clock. */
    private static final long STEPS_BETWEEN_CHECKS = 100_000;

    private long deadlineNanos;
    private final BooleanSupplier cancelled;
    private final @Nullable Budget parent;
    private long stepsLeft;
    private long uncheckedSteps;
    private boolean stopped;

    private Budget(long deadlineNanos, long steps, BooleanSupplier cancelled, @Nullable Budget parent) {
        this.deadlineNanos = deadlineNanos;
        this.stepsLeft = steps;
        this.cancelled = cancelled;
        this.parent = parent;
    }

    public static Budget of(long nanos, long steps, BooleanSupplier cancelled) {
        return new Budget(System.nanoTime() + nanos, steps, cancelled, null);
    }

    /**
     * Returns the budget that a user asks for.
     *
     * @param timeLimit {@link #FOREVER} or longer for none
     * @param effort in units of {@link #MILLISECOND}; if present, the budget {@linkplain #countsSteps counts steps}
     * @param cancelled is asked often, from any thread, and must not throw
     */
    public static Budget of(Duration timeLimit, OptionalLong effort, BooleanSupplier cancelled) {
        long nanos = timeLimit.compareTo(FOREVER) < 0 ? timeLimit.toNanos() : UNLIMITED;
        long steps = effort.isPresent() ? Math.min(effort.getAsLong(), MAX_EFFORT) * MILLISECOND : UNLIMITED;
        return of(nanos, steps, cancelled);
    }

    /** Counts work, and says whether to go on. Cheap enough for inner loops. */
    public boolean spend(long steps) {
        for (Budget budget = this; budget != null; budget = budget.parent) {
            budget.stepsLeft -= steps;
        }
        uncheckedSteps += steps;
        return uncheckedSteps < STEPS_BETWEEN_CHECKS ? !stopped && stepsLeft > 0 : !isOver();
    }

    /** Looks at the clock and the cancellation now. */
    public boolean isOver() {
        uncheckedSteps = 0;
        stopped = stopped || nanosLeft() <= 0 || cancelled.getAsBoolean();
        return stopped || stepsLeft <= 0;
    }

    /** Says whether work that cannot be interrupted, of about this many nanoseconds, would end by the deadline. */
    public boolean hasTimeFor(long nanos) {
        return nanos < nanosLeft();
    }

    /** Brings the deadline forward, by at most half of what is left, for work that must follow the search. */
    public void reserve(long nanos) {
        for (Budget budget = this; budget != null; budget = budget.parent) {
            budget.deadlineNanos -= Math.min(nanos, Math.max(0, budget.nanosLeft() / 2));
        }
    }

    /** Puts the deadline back, for time that went on something other than the search. */
    public void postpone(long nanos) {
        for (Budget budget = this; budget != null; budget = budget.parent) {
            budget.deadlineNanos += nanos;
        }
    }

    /** Returns a part of what is left, whose spending counts against this budget too. */
    public Budget share(double fraction) {
        long steps = countsSteps() ? (long) (stepsLeft * fraction) : UNLIMITED;
        return new Budget(System.nanoTime() + (long) (nanosLeft() * fraction), steps, cancelled, this);
    }

    /** Returns at most this many of the steps that are left; they count against this budget too. */
    public Budget atMost(long steps) {
        return new Budget(deadlineNanos, Math.min(steps, stepsLeft), cancelled, this);
    }

    /** Returns this many steps, even if fewer are left, for work that cannot be resumed. They count against this budget. */
    public Budget overrunning(long steps) {
        return new Budget(deadlineNanos, steps, cancelled, this);
    }

    /** Returns a budget with the same deadline and steps of its own, which another thread may take. */
    public Budget detached(long steps) {
        return new Budget(deadlineNanos, steps, cancelled, null);
    }

    /** Returns a detached budget that also ends when {@code abandoned} says so. */
    public Budget detached(long steps, BooleanSupplier abandoned) {
        return new Budget(deadlineNanos, steps, () -> abandoned.getAsBoolean() || cancelled.getAsBoolean(), null);
    }

    /** Says whether steps are limited, and results must therefore not depend on timing or on the number of threads. */
    public boolean countsSteps() {
        return stepsLeft < UNLIMITED / 2;
    }

    /** Returns the steps left if they are counted, and otherwise the nanoseconds: what a search should pace itself by. */
    public long left() {
        return Math.max(0, countsSteps() ? stepsLeft : nanosLeft());
    }

    public long stepsLeft() {
        return stepsLeft;
    }

    public long nanosLeft() {
        return deadlineNanos - System.nanoTime();
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    /** For work that runs on past any limit, or whose result is of no use to a caller who has cancelled. */
    public void throwIfCancelled() {
        if (isCancelled()) {
            throw new CancellationException("cancelled");
        }
    }
}

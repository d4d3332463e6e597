package io.groupcast.solver.internal.search;

import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Gives turns to methods, on every thread allowed, until no part is open or the budget ends. Where steps are counted,
 * a fixed number of turns are under way and their results are taken in the order that they began, so the outcome is the
 * same on any number of threads. Against the clock, whichever turn ends first is taken.
 */
final class TurnScheduler {
    /** The turns under way where steps are counted. It caps the threads in use, and changing it changes such plans. */
    private static final int REPEATABLE_TURNS = 4;

    /** Starting threads costs more than a small problem does. */
    private static final long STEPS_BEFORE_THREADS = 3 * Budget.MILLISECOND;

    /** Even a turn that does nothing uses up effort, so that every run ends. */
    private static final long MIN_TURN_STEPS = 10_000;

    /** A turn that is not back this long after the deadline is stuck in setting up, and is not waited for. */
    private static final long GRACE_NANOS = 150_000_000;

    private final Job job;
    private final List<PartSearch> parts;

    /** The methods that may take a turn, least debt first. A method is out of this set while its debt changes. */
    private final NavigableSet<ScheduledMethod> ready;

    private final Consumer<String> onGain;
    private final SplittableRandom seeds;
    private final Deque<Running> underWay = new ArrayDeque<>();
    private volatile boolean finished;
    private long openParts;
    private long spent;

    private record Running(ScheduledMethod scheduled, Method method, CompletableFuture<Done> turn) {
        boolean isDone() {
            return turn.isDone();
        }
    }

    private record Done(Method.Turn turn, long steps) {}

    /** Tells {@code onGain} the name of each method that improves a part's best rate, its split or its bound. */
    TurnScheduler(Job job, List<PartSearch> parts, Consumer<String> onGain) {
        this.job = job;
        this.parts = parts;
        this.ready = new TreeSet<>(Comparator.comparingDouble(ScheduledMethod::debt)
                .thenComparingInt(scheduled -> scheduled.part)
                .thenComparingInt(scheduled -> scheduled.split)
                .thenComparing(scheduled -> scheduled.name));
        parts.forEach(this::reshare);
        this.openParts = parts.stream().filter(PartSearch::isOpen).count();
        this.onGain = onGain;
        this.seeds = new SplittableRandom(job.seed());
    }

    void run() {
        int maxTurns = job.budget().countsSteps() ? REPEATABLE_TURNS : job.threads();
        boolean isSmall = parts.stream().allMatch(part -> part.setUpSteps() < STEPS_BEFORE_THREADS);
        ExecutorService pool = Executors.newFixedThreadPool(job.threads(), TurnScheduler::daemon);
        try {
            while (openParts > 0) {
                if (underWay.size() < maxTurns
                        && !ready.isEmpty()
                        && !job.budget().isOver()) {
                    boolean here = isSmall && (job.threads() == 1 || spent < STEPS_BEFORE_THREADS);
                    begin(ready.first(), here ? Runnable::run : pool);
                } else {
                    Optional<Running> ended = awaitTurn();
                    if (ended.isEmpty()) {
                        return;
                    }
                    end(ended.get());
                }
            }
        } finally {
            finished = true;
            pool.shutdown();
        }
    }

    private void begin(ScheduledMethod scheduled, Executor executor) {
        ready.remove(scheduled);
        Standing standing = parts.get(scheduled.part).standingFor(scheduled);
        Method method = scheduled.begin(seeds);
        requeue(scheduled);
        Budget budget = job.budget()
                .detached(Math.min(scheduled.turnSteps(), job.budget().stepsLeft()), () -> finished);
        boolean countsSteps = job.budget().countsSteps();
        underWay.addLast(new Running(
                scheduled,
                method,
                CompletableFuture.supplyAsync(() -> take(method, standing, budget, countsSteps), executor)));
    }

    /** Against the clock a turn is charged its real time, which the count of steps only estimates. */
    private static Done take(Method method, Standing standing, Budget budget, boolean countsSteps) {
        long stepsBefore = budget.stepsLeft();
        long start = System.nanoTime();
        Method.Turn turn = method.advance(standing, budget);
        return new Done(
                turn,
                countsSteps ? Math.max(stepsBefore - budget.stepsLeft(), MIN_TURN_STEPS) : System.nanoTime() - start);
    }

    /** Returns the turn to take next, or nothing if none is under way or none comes back in time. */
    private Optional<Running> awaitTurn() {
        List<Running> eligible = underWay.stream()
                .limit(job.budget().countsSteps() ? 1 : underWay.size())
                .toList();
        if (!eligible.isEmpty() && eligible.stream().noneMatch(Running::isDone)) {
            CompletableFuture.anyOf(eligible.stream().map(Running::turn).toArray(CompletableFuture<?>[]::new))
                    .completeOnTimeout(false, job.budget().nanosLeft() + GRACE_NANOS, TimeUnit.NANOSECONDS)
                    .join();
        }
        Optional<Running> first = eligible.stream().filter(Running::isDone).findFirst();
        first.ifPresent(underWay::remove);
        return first;
    }

    private void end(Running running) {
        Method.Turn turn = running.turn.join().turn;
        long steps = running.turn.join().steps;
        spent += steps;
        job.budget().spend(steps);
        PartSearch part = parts.get(running.scheduled.part);
        Standing before = part.ladder.best();
        boolean wasOpen = part.isOpen();
        boolean gained = part.accept(running.scheduled, turn, steps);
        ready.remove(running.scheduled);
        running.scheduled.end(running.method, steps, gained, turn.promise());
        requeue(running.scheduled);
        if (gained || !turn.successors().isEmpty() || wasOpen != part.isOpen()) {
            reshare(part);
        }
        openParts += (part.isOpen() ? 1 : 0) - (wasOpen ? 1 : 0);
        Standing after = part.ladder.best();
        if (after.compareRate(before) < 0
                || after.split() < before.split()
                || after.proof().beats(before.proof())) {
            onGain.accept(running.scheduled.name);
        }
    }

    private void reshare(PartSearch part) {
        for (ScheduledMethod scheduled : part.methods) {
            ready.remove(scheduled);
            scheduled.setShare(part.share(scheduled.split));
            requeue(scheduled);
        }
    }

    private void requeue(ScheduledMethod scheduled) {
        if (scheduled.isReady()) {
            ready.add(scheduled);
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "groupcast-search");
        thread.setDaemon(true);
        return thread;
    }
}

package io.groupcast.solver.internal.work;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.protobuf.CodedOutputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** OR-Tools' solvers, run within a budget. Loading them takes about half a second, so ask only when a search must. */
public final class OrTools {
    /** What to tell the user when a search had to do without. */
    public static final String MISSING = "OR-Tools did not load, so searches and bounds that need it were left out";

    /** A cancellation seems immediate, and the asking costs nothing. */
    private static final int POLL_MILLIS = 10;

    /** About what loading takes. It cannot be interrupted, so it is not begun with less time left. */
    private static final long LOADING_NANOS = 500_000_000;

    /** Without presolve, CP-SAT 9.15 is reported to call a feasible model infeasible from ten workers up (or-tools#5295). */
    private static final int MAX_WORKERS = 8;

    /** A second of CP-SAT's deterministic clock takes about as long as three seconds' worth of other steps. */
    private static final double STEPS_PER_DETERMINISTIC_SECOND = 3000.0 * Budget.MILLISECOND;

    private static volatile boolean tried;

    /**
     * What CP-SAT made of a model.
     *
     * @param best its best solution, if it found any
     * @param proven whether that is the optimum, or else whether there is no solution
     * @param <T> what a solution is read as
     */
    public record Verdict<T>(Optional<T> best, boolean proven) {
        /** Returns the verdict of a search that did not run. */
        public static <T> Verdict<T> open() {
            return new Verdict<>(Optional.empty(), false);
        }
    }

    private OrTools() {}

    /** Loads the library on the first call. */
    public static boolean isAvailable() {
        return Library.LOADED;
    }

    /** Says whether the library is loaded already, or could be before the budget's deadline. */
    static boolean loadsInTime(Budget budget) {
        return tried || budget.hasTimeFor(LOADING_NANOS);
    }

    /** Says whether a linear programme was solved to optimality. Only the deadline or a cancellation stops it. */
    public static boolean solve(MPSolver solver, Budget budget) {
        return watched(solver::solve, solver::interruptSolve, budget) == MPSolver.ResultStatus.OPTIMAL;
    }

    /** Adds this many Boolean variables to a model. */
    public static BoolVar[] flags(CpModel model, int count) {
        return IntStream.range(0, count).mapToObj(i -> model.newBoolVar("")).toArray(BoolVar[]::new);
    }

    /**
     * Runs CP-SAT; where steps are counted, on one worker and by its own deterministic clock. Its proofs cannot be checked,
     * so presolve is off: in 9.15 that is reported to cut off solutions, and so to prove false infeasibility (or-tools#5274)
     * and false optima (or-tools#5293).
     */
    public static <T> Verdict<T> solve(CpModel model, Job job, Function<CpSolver, T> read) {
        Budget budget = job.budget();
        if (budget.isOver()) {
            return Verdict.open();
        }
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setCatchSigintSignal(false)
                .setRandomSeed(Long.hashCode(job.seed()) & Integer.MAX_VALUE)
                .setCpModelPresolve(false)
                .setNumWorkers(budget.countsSteps() ? 1 : Math.min(MAX_WORKERS, job.threads()))
                .setMaxTimeInSeconds(budget.nanosLeft() / 1e9)
                .setMaxDeterministicTime(budget.stepsLeft() / STEPS_PER_DETERMINISTIC_SECOND);
        CpSolverStatus status = watched(() -> solver.solve(model), solver::stopSearch, budget);
        budget.spend((long) (solver.response().getDeterministicTime() * STEPS_PER_DETERMINISTIC_SECOND));
        boolean found = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
        return new Verdict<>(
                found ? Optional.of(read.apply(solver)) : Optional.empty(),
                status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.INFEASIBLE);
    }

    /** Native code cannot ask the budget, so it runs on a thread of its own while this one does the asking. */
    private static <T> T watched(Supplier<T> work, Runnable stop, Budget budget) {
        CompletableFuture<T> result =
                CompletableFuture.supplyAsync(work, task -> new Thread(task, "groupcast-or-tools").start());
        while (!result.isDone()) {
            result.thenApply(unused -> true)
                    .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
            if (budget.nanosLeft() <= 0 || budget.isCancelled()) {
                stop.run();
            }
        }
        return result.join();
    }

    private static final class Library {
        static final boolean LOADED = load();

        private static boolean load() {
            try {
                // CP-SAT speaks protobuf, which fails here, and not in mid-search, if the JVM denies it Unsafe.
                CodedOutputStream.newInstance(new byte[0]).checkNoSpaceLeft();
                Loader.loadNativeLibraries();
                // The loader returns quietly on some failures; only a native call shows that it worked.
                return OrToolsVersion.getMajorNumber() > 0;
            } catch (LinkageError | RuntimeException unavailable) {
                return false;
            } finally {
                tried = true;
            }
        }
    }
}

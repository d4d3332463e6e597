package io.groupcast.delivery.internal.schedule.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.Sums;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The linear program that gives patterns their lengths: the fewest bytes such that every user gets as many as it waits
 * for. Its dual values are prices on the users, and a pattern can improve it only if it serves users worth more than it costs.
 *
 * <p>GLOP's simplex method solves it exactly over the patterns added, each time from the last basis.
 */
final class CoveringLp implements AutoCloseable {
    /** Among equally short schedules, this prefers the one that is quickest to compute. */
    private static final double COST_OF_A_TERM = 2e-5;

    /** Terms beyond this are not charged, so that a dense block is never refused for its arithmetic alone. */
    private static final long MAX_TERMS_PER_ROW = 100;

    /** The largest demand is scaled to this, well clear of the solver's absolute tolerances. */
    private static final double LARGEST_IN_UNITS = 1e4;

    /** A length this little above a whole number of bytes is rounding error. */
    private static final double ROUNDING_BYTES = 0.01;

    // What solving costs, in the budget's steps. GLOP reads the whole model anew each time.
    private static final long STEPS_TO_READ_ENTRY = 600;
    private static final long PIVOT_STEPS_PER_ROW = 400;
    private static final long PIVOT_STEPS_PER_ENTRY = 1;

    private final UserIndex users;
    private final MPSolver solver = MPSolver.createSolver("GLOP");

    private final MPConstraint[] rows;
    private final List<BlockPattern> patterns = new ArrayList<>();
    private final List<MPVariable> lengths = new ArrayList<>();
    private final double bytesPerUnit;
    private final double[] prices;
    private long entries;
    private List<Run> runs = List.of();
    private double bytes = Double.POSITIVE_INFINITY;

    /** Starts with every demand sent plain. */
    CoveringLp(UserIndex users) {
        this.users = users;
        this.rows = new MPConstraint[users.count()];
        this.prices = new double[users.count()];
        List<Demand> demands = users.demands();
        this.bytesPerUnit = demands.stream().mapToLong(Demand::bytes).max().orElseThrow() / LARGEST_IN_UNITS;
        solver.objective().setMinimization();
        for (int demand = 0; demand < demands.size(); demand++) {
            for (int user = users.firstUser(demand); user < users.firstUser(demand + 1); user++) {
                rows[user] = solver.makeConstraint(demands.get(demand).bytes() / bytesPerUnit, MPSolver.infinity());
            }
            add(BlockPattern.plain(demands.get(demand)));
        }
    }

    void add(BlockPattern pattern) {
        MPVariable length = solver.makeNumVar(0, MPSolver.infinity(), "");
        solver.objective().setCoefficient(length, cost(pattern));
        int[] served = users.servedBy(pattern);
        int first = 0;
        for (int end = 1; end <= served.length; end++) {
            if (end == served.length || served[end] != served[first]) {
                rows[served[first]].setCoefficient(length, end - first);
                first = end;
                entries++;
            }
        }
        patterns.add(pattern);
        lengths.add(length);
    }

    /** Returns what a pattern's users are worth at the last prices, over what it costs. */
    double merit(BlockPattern pattern) {
        return Sums.of(Arrays.stream(users.servedBy(pattern)).mapToDouble(user -> prices[user])) / cost(pattern);
    }

    /** Solves, and says whether it did so within the budget. If not, the last solution stands. */
    boolean solve(Budget budget) {
        if (!pivot(budget)) {
            return false;
        }
        bytes = solver.objective().value() * bytesPerUnit;
        Arrays.setAll(prices, user -> Math.max(0, rows[user].dualValue()));
        List<Run> used = new ArrayList<>();
        for (int column = 0; column < patterns.size(); column++) {
            long length = (long) Math.ceil(lengths.get(column).solutionValue() * bytesPerUnit - ROUNDING_BYTES);
            if (length > 0) {
                used.add(new Run(patterns.get(column), length));
            }
        }
        used.sort(Comparator.comparingLong(run -> -run.length()));
        runs = used;
        return true;
    }

    /** Counted steps become a limit on pivots, which unlike time are the same in every run. */
    private boolean pivot(Budget budget) {
        if (!budget.spend(STEPS_TO_READ_ENTRY * entries)) {
            return false;
        }
        long stepsPerPivot = PIVOT_STEPS_PER_ROW * rows.length + PIVOT_STEPS_PER_ENTRY * entries;
        // Presolving would throw away the basis, which saves most of the work of each further solve.
        String parameters = "use_preprocessing: false max_number_of_iterations: " + budget.stepsLeft() / stepsPerPivot;
        if (!solver.setSolverSpecificParametersAsString(parameters)) {
            throw new IllegalStateException("GLOP does not accept " + parameters);
        }
        boolean optimal = OrTools.solve(solver, budget);
        budget.spend(stepsPerPivot * solver.iterations());
        return optimal;
    }

    double bytes() {
        return bytes;
    }

    double[] prices() {
        return prices;
    }

    /** Returns the solution, longest run first. */
    List<Run> runs() {
        return runs;
    }

    /** A block's description costs the same at any length; spread over a likely length, it keeps small files' blocks simple. */
    private static double cost(BlockPattern pattern) {
        BlockCode code = pattern.code();
        if (code.isPlain()) {
            return pattern.symbols().get(0).plainCost();
        }
        double likelyLength =
                pattern.symbols().stream().mapToLong(Demand::bytes).average().orElseThrow();
        return code.rows()
                + COST_OF_A_TERM * Math.min(BlockPattern.terms(code), MAX_TERMS_PER_ROW * code.rows())
                + BlockPattern.overhead(code) / likelyLength;
    }

    @Override
    public void close() {
        solver.delete();
    }
}

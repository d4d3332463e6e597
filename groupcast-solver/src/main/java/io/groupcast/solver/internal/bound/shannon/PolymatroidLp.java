package io.groupcast.solver.internal.bound.shannon;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.groupcast.solver.internal.bound.shannon.ClosedSets.Pair;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.OrTools;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The linear programme over Shannon's inequalities (Blasiak, Kleinberg and Lubetzky, "Index coding via linear
 * programming"). It has a variable for each orbit of {@link ClosedSets}, which loses nothing. The floating-point optimum
 * is never used: the bound is what the {@link RoundedDual} proves. For n packets and g symmetries there are up to about
 * n^2 2^n / g inequalities.
 */
public final class PolymatroidLp {
    /** Each further packet doubles the tables of sets, and few larger programmes would be affordable. */
    public static final int MAX_PACKETS = 16;

    /** Well above the solver's rounding, so that it breaks ties, and too small to make a weaker proof the best. */
    private static final double LOOSENING = 1e-5;

    /** Beyond this the solver takes minutes. */
    private static final int MAX_INEQUALITIES = 60_000;

    /** Each loosening picks another vertex of the dual, which may have simpler weights. */
    private static final int ATTEMPTS = 5;

    // What the parts of the work cost for each inequality, in the budget's steps.
    private static final long STEPS_TO_LIST = 400;
    private static final long STEPS_TO_HAND_OVER = 5000;
    private static final long STEPS_PER_PIVOT = 22;

    private final int receivers;
    private final ClosedSets sets;
    private final int variables;

    /** One inequality for each way in which the variables, added and subtracted in turn, are compared. */
    private final Map<List<Integer>, Pair> inequalities = new LinkedHashMap<>();

    /** Lists the inequalities, for as long as the programme {@linkplain #isAffordable is affordable}. */
    public PolymatroidLp(Problem problem, Budget budget) {
        this.receivers = problem.receivers();
        this.sets = new ClosedSets(problem, budget);
        int[] representatives = sets.representatives();
        this.variables = representatives.length;
        for (int i = 0; i < variables && isAffordable(budget); i++) {
            addInequalitiesAbove(representatives[i], budget);
        }
    }

    /** Says whether the budget allows a pivot for each variable, which is about the least that the solver takes. */
    public boolean isAffordable(Budget budget) {
        return inequalities.size() <= MAX_INEQUALITIES
                && !budget.isOver()
                && inequalities.size() * (STEPS_TO_HAND_OVER + STEPS_PER_PIVOT * variables) < budget.stepsLeft();
    }

    /** Returns the programme's bound, unless the budget ends first. OR-Tools must be loaded. */
    public Optional<ShannonSum> solve(SplittableRandom random, Budget budget) {
        List<ShannonSum> sums = new ArrayList<>();
        while (sums.size() < ATTEMPTS && isAffordable(budget) && sums.stream().noneMatch(RoundedDual::isExact)) {
            Map<Pair, Double> duals = duals(random, budget);
            if (duals.isEmpty()) {
                break;
            }
            sums.add(RoundedDual.of(sets, receivers, duals, budget));
        }
        return sums.stream().max(Comparator.comparingDouble(ShannonSum::value));
    }

    /** Submodularity makes a packet's worth fall as the set grows, so its limit of one is needed only at the bottom. */
    private void addInequalitiesAbove(int set, Budget budget) {
        Set<Integer> seen = new HashSet<>();
        List<Integer> steps = new ArrayList<>();
        for (int packet = 0; packet < sets.packets(); packet++) {
            int grown = set | 1 << packet;
            if (grown != set && seen.add(sets.closure(grown))) {
                int own = sets.representative(grown);
                for (int step : steps) {
                    int other = sets.representative(step);
                    inequalities.putIfAbsent(
                            List.of(Math.min(own, other), sets.representative(step | grown), Math.max(own, other), set),
                            new Pair(step, grown));
                }
                steps.add(grown);
                if (set == sets.closure(0)) {
                    inequalities.putIfAbsent(List.of(set, own), new Pair(set, grown));
                }
                budget.spend(STEPS_TO_LIST * steps.size());
            }
        }
    }

    /**
     * Returns the inequalities that have weight, or none if the solver was stopped. Loosening each a little makes using it
     * cost a little, so of the many best proofs a short one comes out, whose weights are simple fractions.
     */
    private Map<Pair, Double> duals(SplittableRandom random, Budget budget) {
        Map<Pair, Double> duals = new LinkedHashMap<>();
        if (inequalities.isEmpty()) {
            return duals;
        }
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            Map<Pair, MPConstraint> rows = handOver(solver, random);
            budget.spend(STEPS_TO_HAND_OVER * rows.size());
            long stepsPerPivot = STEPS_PER_PIVOT * rows.size();
            // On these programmes the dual simplex method is up to ten times as fast as the primal one.
            solver.setSolverSpecificParametersAsString("use_dual_simplex: true max_number_of_iterations: "
                    + Math.max(0, budget.stepsLeft()) / stepsPerPivot);
            boolean solved = OrTools.solve(solver, budget);
            budget.spend(stepsPerPivot * Math.max(0, solver.iterations()));
            if (solved) {
                rows.forEach((pair, row) -> duals.put(pair, row.dualValue()));
                duals.values().removeIf(weight -> weight < RoundedDual.TOLERANCE);
            }
            return duals;
        } finally {
            solver.delete();
        }
    }

    private Map<Pair, MPConstraint> handOver(MPSolver solver, SplittableRandom random) {
        Map<Integer, MPVariable> entropies = new HashMap<>();
        Map<Pair, MPConstraint> rows = new LinkedHashMap<>();
        inequalities.forEach((compared, pair) -> {
            MPConstraint row = solver.makeConstraint(
                    (pair.isNested() ? -1 : 0) - LOOSENING * random.nextDouble(1, 2), MPSolver.infinity());
            for (int i = 0; i < compared.size(); i++) {
                MPVariable entropy = entropies.computeIfAbsent(
                        compared.get(i), set -> solver.makeNumVar(Integer.bitCount(set), sets.packets(), ""));
                row.setCoefficient(entropy, row.getCoefficient(entropy) + (i % 2 == 0 ? 1 : -1));
            }
            rows.put(pair, row);
        });
        solver.objective().setCoefficient(entropies.get(sets.closure(0)), 1);
        solver.objective().setMinimization();
        return rows;
    }
}

package io.groupcast.solver.internal.paper;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.paper.BlockPricer.Column;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import io.groupcast.solver.internal.work.OrTools;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The best partition as a set cover, which grows with the packets instead of with the users. Put any prices on the
 * items: if no block serves more than some worth for each row, their total divided by that worth bounds the rate. Equal
 * prices settle symmetric problems at once. Otherwise column generation finds the best prices, and CP-SAT chooses among
 * the few blocks that are good enough value to be in a shorter cover.
 *
 * <p>A proven verdict is exact. Each round costs a scan by {@link BlockPricer} and a linear programme.
 */
final class PricedCover {

    /** Each round goes through every set of packets, and these are 17 million. */
    static final int MAX_PACKETS = 24;

    /** A scan costs far more than a larger LP does, so each one brings many columns. */
    private static final int COLUMNS_PER_ROUND = 400;

    /** With more candidates CP-SAT would not finish, and the verdict stays open. */
    private static final int MAX_COLUMNS = 40_000;

    /** Far above the rounding error of a sum of prices, and always applied in the direction that proves less. */
    private static final double TOLERANCE = 1e-6;

    /** A cover from the columns at hand shortens the list of candidates, but the proof needs most of the time. */
    private static final double QUICK_COVER_SHARE = 0.3;

    /** The charge for handing a column to GLOP or to CP-SAT, for each item. */
    private static final long STEPS_PER_COLUMN_AND_ITEM = 300;

    /** The charge for a pivot of GLOP, for each column. */
    private static final long STEPS_PER_PIVOT_AND_COLUMN = 50;

    private final Items items;
    private final Job job;
    private final BlockPricer pricer;
    private final List<Column> columns = new ArrayList<>();
    private double[] prices;
    private double bestWorthPerRow;

    private PricedCover(Items items, Job job) {
        this.items = items;
        this.job = job;
        this.pricer = new BlockPricer(items);
        this.prices = new double[items.count()];
        Arrays.fill(prices, 1);
        IntStream.range(0, pricer.packets()).forEach(packet -> columns.add(new Column(1 << packet, 1)));
    }

    /** Looks for the best partition with fewer than {@code known} rows. */
    static Verdict<Partition> below(int known, Items items, Job job) {
        return new PricedCover(items, job).solve(known);
    }

    private Verdict<Partition> solve(int known) {
        for (boolean first = true; ; first = false) {
            if (!addBestColumns()) {
                return Verdict.open();
            }
            if (bound() > known - 1 + TOLERANCE) {
                return new Verdict<>(Optional.empty(), true);
            }
            if (!first && bestWorthPerRow < 1 + TOLERANCE) {
                break;
            }
            if (!job.hasOrTools() || !reprice()) {
                return Verdict.open();
            }
        }
        Optional<Partition> quick = choose(
                        columns, known, job.withBudget(job.budget().share(QUICK_COVER_SHARE)))
                .best();
        int best = quick.map(Partition::rows).orElse(known);
        double slack = best - 1 - bound() + TOLERANCE;
        List<Column> useful = new ArrayList<>();
        boolean listed = slack < 0
                || pricer.scan(
                        prices,
                        (packets, rows, worth) -> {
                            if (rows - worth / bestWorthPerRow <= slack && useful.size() <= MAX_COLUMNS) {
                                useful.add(new Column(packets, rows));
                            }
                        },
                        job.budget());
        Verdict<Partition> verdict =
                listed && useful.size() <= MAX_COLUMNS ? choose(useful, best, job) : Verdict.open();
        return new Verdict<>(verdict.best().or(() -> quick), verdict.proven());
    }

    private double bound() {
        return Arrays.stream(prices).sum() / bestWorthPerRow;
    }

    private boolean addBestColumns() {
        PriorityQueue<Map.Entry<Column, Double>> best = new PriorityQueue<>(Map.Entry.comparingByValue());
        double[] threshold = {0};
        boolean finished = pricer.scan(
                prices,
                (packets, rows, worth) -> {
                    if (worth > threshold[0] * rows) {
                        best.add(Map.entry(new Column(packets, rows), worth / rows));
                        if (best.size() > COLUMNS_PER_ROUND) {
                            threshold[0] = best.remove().getValue();
                        }
                    }
                },
                job.budget());
        bestWorthPerRow = best.stream()
                .map(Map.Entry::getValue)
                .max(Comparator.naturalOrder())
                .orElse(1.0);
        best.forEach(entry -> columns.add(entry.getKey()));
        return finished;
    }

    /** Takes the duals of the fractional cover by the columns so far. */
    private boolean reprice() {
        if (!affords(columns, job.budget())) {
            return false;
        }
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            List<MPConstraint> covered = IntStream.range(0, items.count())
                    .mapToObj(item -> solver.makeConstraint(1, MPSolver.infinity()))
                    .toList();
            for (Column column : columns) {
                MPVariable share = solver.makeNumVar(0, MPSolver.infinity(), "");
                solver.objective().setCoefficient(share, column.rows());
                served(column).forEach(item -> covered.get(item).setCoefficient(share, 1));
            }
            solver.objective().setMinimization();
            if (!OrTools.solve(solver, job.budget())) {
                return false;
            }
            job.budget().spend(STEPS_PER_PIVOT_AND_COLUMN * solver.iterations() * columns.size());
            prices = covered.stream()
                    .mapToDouble(row -> Math.max(0, row.dualValue()))
                    .toArray();
            return true;
        } finally {
            solver.delete();
        }
    }

    private Verdict<Partition> choose(List<Column> candidates, int known, Job limits) {
        if (!affords(candidates, limits.budget())) {
            return Verdict.open();
        }
        CpModel model = new CpModel();
        BoolVar[] chosen =
                candidates.stream().map(column -> model.newBoolVar("")).toArray(BoolVar[]::new);
        for (int item = 0; item < items.count(); item++) {
            List<Literal> serving = new ArrayList<>();
            for (int i = 0; i < chosen.length; i++) {
                if (pricer.serves(candidates.get(i), item)) {
                    serving.add(chosen[i]);
                }
            }
            model.addBoolOr(serving);
        }
        LinearExpr rows = LinearExpr.weightedSum(
                chosen, candidates.stream().mapToLong(Column::rows).toArray());
        model.addLessOrEqual(rows, known - 1L);
        model.minimize(rows);
        return OrTools.solve(model, limits, solver -> {
            boolean[] placed = new boolean[items.count()];
            List<int[]> groups = new ArrayList<>();
            for (int i = 0; i < chosen.length; i++) {
                int[] group = solver.booleanValue(chosen[i])
                        ? served(candidates.get(i))
                                .filter(item -> !placed[item])
                                .toArray()
                        : new int[0];
                Arrays.stream(group).forEach(item -> placed[item] = true);
                groups.add(group);
            }
            return items.partition(groups);
        });
    }

    /** Pays for a model before it is built, since building cannot be interrupted. */
    private boolean affords(List<Column> model, Budget budget) {
        long steps = STEPS_PER_COLUMN_AND_ITEM * model.size() * items.count();
        return budget.hasTimeFor(steps) && budget.spend(steps);
    }

    private IntStream served(Column column) {
        return IntStream.range(0, items.count()).filter(item -> pricer.serves(column, item));
    }
}

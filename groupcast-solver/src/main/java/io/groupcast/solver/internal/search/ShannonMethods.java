package io.groupcast.solver.internal.search;

import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.bound.WindowSearch;
import io.groupcast.solver.internal.bound.shannon.PolymatroidLp;
import io.groupcast.solver.internal.bound.shannon.ProductBound;
import io.groupcast.solver.internal.bound.shannon.ShannonSum;
import io.groupcast.solver.internal.bound.shannon.StaggerSearch;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.search.Method.Turn;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The methods that raise a part's bound beyond what any acyclic order proves. */
final class ShannonMethods {
    /** The LP has to load OR-Tools, so the searches first get time to settle the part without it. */
    private static final long LP_DELAY_STEPS = 25 * Budget.MILLISECOND;

    /** The LP cannot be taken up again, so it gets one long turn. It leaves the codes this much of the budget too. */
    private static final double LP_SHARE = 0.5;

    /** Enough for staggered orders on the short cycles that people try first. */
    private static final long GLANCE_STEPS = 2 * Budget.MILLISECOND;

    /** Time for a few dozen windows. */
    private static final long WINDOWS_LEAD_STEPS = 10 * Budget.MILLISECOND;

    /** A part that is soon settled need not be searched for modules. */
    private static final long PRODUCT_DELAY_STEPS = 5 * Budget.MILLISECOND;

    /** Modules are small, and most problems are soon seen to have none. */
    private static final long PRODUCT_STEPS = 200 * Budget.MILLISECOND;

    /** The beams that reach the known optima grow about as the packets do; this is several times their width. */
    private static final int WIDTH_PER_PACKET = 16;

    /** The search for staggered orders ends by itself, and wins only where a problem has a regular pattern. */
    private static final double PROMISE_STAGGERED = 0.3;

    /** It seldom adds more packets than this to an order, so across a wider gap it gets no more time than other bounds. */
    private static final int MAX_STAGGERED_GAP = 2;

    /** Enough for those beams on a few dozen packets, and hardly noticed after a search. */
    private static final long TIGHTENING_STEPS = 200 * Budget.MILLISECOND;

    /** A witness's inequalities times its packets: some megabytes of a plan file, and far below what can be read back. */
    private static final long MAX_WITNESS_SIZE = 1_000_000;

    private ShannonMethods() {}

    /** Plainer witnesses go first: an acyclic order, then small stages, and only then one stage for a whole large part. */
    static List<ScheduledMethod> schedule(StartingPoint start, Job job) {
        Problem problem = start.packets();
        int part = start.part();
        long delay = start.headStart();
        List<ScheduledMethod> methods = new ArrayList<>();
        if (WindowSearch.suits(problem)) {
            methods.add(
                    ScheduledMethod.search(part, "bounds of sub-instances", delay, random -> windows(problem, random)));
            delay += WINDOWS_LEAD_STEPS;
        }
        if (StaggerSearch.suits(problem)) {
            methods.add(ScheduledMethod.search(part, "staggered orders", delay, random -> staggered(problem, random)));
        }
        if (ProductBound.suits(problem)) {
            methods.add(ScheduledMethod.once(
                    part,
                    "bounds of modules",
                    delay + PRODUCT_DELAY_STEPS,
                    Math.min(PRODUCT_STEPS, longTurn(job)),
                    random -> product(problem, random)));
        }
        if (problem.packets() <= PolymatroidLp.MAX_PACKETS) {
            methods.add(ScheduledMethod.once(
                    part,
                    "polymatroid LP",
                    LP_DELAY_STEPS,
                    longTurn(job),
                    random -> polymatroid(problem, job, random)));
        }
        return methods;
    }

    /**
     * A search ends once no code of its split can be a row shorter, which may be before the bound has reached the rate.
     * This makes a last, bounded try at the rest.
     */
    static Standing tighten(Problem problem, Standing settled, Job job) {
        SplittableRandom random = new SplittableRandom(job.seed());
        Standing standing = settled;
        if (problem.packets() <= PolymatroidLp.MAX_PACKETS) {
            standing = run(
                    polymatroid(problem, job, random), standing, job.budget().atMost(longTurn(job)));
        }
        if (ProductBound.suits(problem)) {
            standing = run(product(problem, random), standing, job.budget().atMost(PRODUCT_STEPS));
        }
        if (StaggerSearch.suits(problem)) {
            standing = run(staggered(problem, random), standing, job.budget().atMost(TIGHTENING_STEPS));
        }
        return standing;
    }

    private static Standing run(Method method, Standing standing, Budget budget) {
        return standing.isOptimal() || budget.isOver()
                ? standing
                : method.advance(standing, budget).finding().apply(standing);
    }

    private static Method staggered(Problem problem, SplittableRandom random) {
        StaggerSearch search = new StaggerSearch(problem, WIDTH_PER_PACKET * problem.packets(), random);
        return unlessHighest((standing, budget) -> {
            Optional<ShannonSum> sum = search.advance(standing.proof().value(), rate(standing), budget);
            return offering(problem, standing, sum, search.isFinished() ? 0 : staggeredPromise(standing));
        });
    }

    private static double staggeredPromise(Standing standing) {
        return rate(standing) - standing.proof().value() <= MAX_STAGGERED_GAP
                ? PROMISE_STAGGERED
                : BoundMethods.promise(standing);
    }

    private static Method product(Problem problem, SplittableRandom random) {
        return unlessHighest(
                (standing, budget) -> offering(problem, standing, ProductBound.of(problem, random, budget), 0));
    }

    private static Method windows(Problem problem, SplittableRandom random) {
        WindowSearch search = new WindowSearch(problem, random);
        return unlessHighest((standing, budget) -> {
            Proof proof = search.advance(standing.proof(), budget);
            return new Turn(now -> now.with(proof, false), BoundMethods.promise(standing));
        });
    }

    /** In a cold JVM the LP's turn comes before the other searches have warmed up, and loading it may take all the time. */
    private static Method polymatroid(Problem problem, Job job, SplittableRandom random) {
        Method lp = linearProgram(problem, job, random);
        if (!StaggerSearch.suits(problem)) {
            return lp;
        }
        Method glance = staggered(problem, new SplittableRandom(job.seed()));
        return (standing, budget) -> {
            Standing seen = run(glance, standing, budget.atMost(GLANCE_STEPS));
            Turn turn = seen.isOptimal() ? Turn.GIVE_UP : lp.advance(seen, budget);
            return new Turn(now -> turn.finding().apply(now.with(seen.proof(), false)), 0);
        };
    }

    private static Method linearProgram(Problem problem, Job job, SplittableRandom random) {
        return unlessHighest((standing, budget) -> {
            PolymatroidLp lp = new PolymatroidLp(problem, budget);
            if (!lp.isAffordable(budget) || !job.hasOrTools()) {
                return Turn.GIVE_UP;
            }
            return lp.solve(random, budget)
                    .filter(ShannonMethods::fitsInPlan)
                    .map(sum -> standing.proof().orBetter(problem, List.of(sum)).asHighest())
                    .map(proof -> new Turn(now -> now.with(proof, true), 0))
                    .orElse(Turn.GIVE_UP);
        });
    }

    private static Method unlessHighest(Method method) {
        return (standing, budget) -> standing.proof().isHighest() ? Turn.GIVE_UP : method.advance(standing, budget);
    }

    private static Turn offering(Problem problem, Standing standing, Optional<ShannonSum> sum, double promise) {
        Proof proof = standing.proof()
                .orBetter(
                        problem, sum.filter(ShannonMethods::fitsInPlan).stream().toList());
        return new Turn(now -> now.with(proof, false), promise);
    }

    private static boolean fitsInPlan(ShannonSum sum) {
        return (long) sum.terms().size() * sum.packets().cardinality() <= MAX_WITNESS_SIZE;
    }

    private static long longTurn(Job job) {
        return 1 + (long) (LP_SHARE * job.budget().left());
    }

    private static double rate(Standing standing) {
        return (double) standing.length() / standing.split();
    }
}

package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.cover.CliqueDive;
import io.groupcast.solver.internal.cover.MaximalCliques;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.swap.Remnant;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Lists a part's cliques once. If they are few enough, it makes one {@link CliqueDive} after another, and recodes the {@link Remnant} of each. */
final class DiveMethod implements Method {
    /** On fewer users tabu search finds the smallest cover. */
    private static final int MIN_USERS = 80;

    /** Where greedy cliques are smaller than this on average, cycles matter more than the choice among cliques. */
    private static final double MIN_USERS_PER_CLIQUE = 2.5;

    /** Enough for the longest list that is allowed. */
    private static final long LISTING_STEPS = 300 * Budget.MILLISECOND;

    /** Tabu search and the walk first get about as long as the listing can take. */
    private static final long DELAY_STEPS = 50 * Budget.MILLISECOND;

    /** A remnant that can lose a row usually does so in this time, and a new one is then the better bet. */
    private static final long REMNANT_STEPS = 150 * Budget.MILLISECOND;

    /** The share while the last dive came within a row of the best code, and otherwise. */
    private static final double PROMISE_CLOSE = 1.5;

    private static final double PROMISE_BEHIND = 0.1;

    private final Problem problem;
    private final CliqueDive dive;
    private final SplittableRandom random;
    private @Nullable Remnant remnant;
    private long remnantStepsLeft;
    private int lastRows;

    private DiveMethod(Problem problem, int[][] cliques, SplittableRandom random) {
        this.problem = problem;
        this.dive = new CliqueDive(problem, cliques, random);
        this.random = random;
    }

    static List<ScheduledMethod> schedule(StartingPoint start) {
        Problem problem = start.packets();
        if (start.standing().split() > 1
                || !problem.isUnicast()
                || problem.users()
                        < Math.max(
                                MIN_USERS,
                                MIN_USERS_PER_CLIQUE * start.cliques().rows())
                || !MaximalCliques.suits(problem)) {
            return List.of();
        }
        Method listing = (standing, budget) -> MaximalCliques.of(problem, budget)
                .map(cliques -> ScheduledMethod.search(
                        start.part(), "diving for cliques", 0, random -> new DiveMethod(problem, cliques, random)))
                .map(diving -> Turn.leadingTo(List.of(diving.at(1))))
                .orElse(Turn.GIVE_UP);
        return List.of(ScheduledMethod.once(
                start.part(), "listing cliques", start.headStart() + DELAY_STEPS, LISTING_STEPS, random -> listing));
    }

    @Override
    public Turn advance(Standing standing, Budget budget) {
        Optional<Code> found = remnant != null && remnantStepsLeft > 0
                ? recode(remnant, budget)
                : dive.advance(budget).map(cover -> begin(cover, standing, budget));
        lastRows = found.map(Codes::length).orElse(lastRows);
        return Turn.offering(found, lastRows <= standing.length() + 1 ? PROMISE_CLOSE : PROMISE_BEHIND);
    }

    private Code begin(Partition cover, Standing standing, Budget budget) {
        FiniteField prime = standing.prime().field();
        if (prime == Field.GF2) {
            remnant = new Remnant(problem, cover, random, budget);
            remnantStepsLeft = REMNANT_STEPS;
        }
        return cover.code(prime);
    }

    /** Offers only what is no longer than the dive's cover, since the remnant is recoded from plain packets. */
    private Optional<Code> recode(Remnant current, Budget budget) {
        long before = budget.stepsLeft();
        Optional<Code> found = current.advance(budget).filter(code -> Codes.length(code) <= lastRows);
        remnantStepsLeft -= before - budget.stepsLeft();
        return found;
    }
}

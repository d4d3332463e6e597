package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.search.Method.Turn;
import io.groupcast.solver.internal.structure.LargestCliques;
import io.groupcast.solver.internal.structure.ShiftedAdjacency;
import io.groupcast.solver.internal.structure.SimplexCodes;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The constructions that look for a regular pattern in a part, and build its code if they find one. */
final class RegularCodes {
    /** Nearly all of these end far sooner, either with a code or at the first sign that the pattern is absent. */
    private static final long MAX_STEPS = 1000 * Budget.MILLISECOND;

    /** The walk settles a small part within this time, and then none of these is needed. */
    private static final long DELAY_STEPS = Budget.MILLISECOND / 2;

    private RegularCodes() {}

    /** They gain nothing from a split, whose search starts from the scalar code. */
    static List<ScheduledMethod> schedule(StartingPoint start, FiniteField largest) {
        if (start.standing().split() > 1) {
            return List.of();
        }
        Problem problem = start.packets();
        List<ScheduledMethod> methods = new ArrayList<>();
        if (ShiftedAdjacency.suits(problem)) {
            methods.add(once(
                    start,
                    "the matrix A + cI",
                    (limit, random, budget) -> ShiftedAdjacency.code(problem, largest, limit, budget)));
        }
        if (LargestCliques.suits(problem)) {
            methods.add(once(
                    start,
                    "each user's largest clique",
                    (limit, random, budget) -> LargestCliques.code(problem, largest, limit, budget)));
        }
        if (SimplexCodes.suits(problem, start.standing().length())) {
            methods.add(once(
                    start,
                    "caching cliques chosen for their rank",
                    (limit, random, budget) -> SimplexCodes.code(problem, largest, limit, random, budget)));
        }
        return methods;
    }

    private static ScheduledMethod once(StartingPoint start, String name, Builder builder) {
        return ScheduledMethod.once(
                start.part(),
                name,
                start.headStart() + DELAY_STEPS,
                MAX_STEPS,
                random -> (standing, budget) -> Turn.offering(builder.below(standing.length(), random, budget), 0));
    }

    private interface Builder {
        /** Returns a code with fewer rows than the limit, if it finds one. */
        Optional<Code> below(int limit, SplittableRandom random, Budget budget);
    }
}

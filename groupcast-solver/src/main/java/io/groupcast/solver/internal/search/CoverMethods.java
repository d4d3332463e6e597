package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.cover.CoverKind;
import io.groupcast.solver.internal.cover.FractionalCover;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.search.Method.Turn;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.List;

/** The {@link FractionalCover}s, which name their own split where there is a choice. */
final class CoverMethods {
    /** They have to load OR-Tools, so the searches first get time to settle the part without it. */
    private static final long DELAY_STEPS = 30 * Budget.MILLISECOND;

    /** A turn cannot be resumed, so it is long enough for the programme on a few hundred users. */
    private static final long MAX_STEPS = 2000 * Budget.MILLISECOND;

    /** They also wait about as long as they will take, so that a short limit goes to the searches, which gain sooner. */
    private static final long STEPS_PER_PAIR_AND_PACKET = 100;

    private static final long MAX_WAIT_STEPS = 1000 * Budget.MILLISECOND;

    private CoverMethods() {}

    static List<ScheduledMethod> schedule(StartingPoint scalar, SplitRange range, Job job) {
        if (range.most() == 1 || !FractionalCover.suits(scalar.packets())) {
            return List.of();
        }
        return List.of(
                once("fractional cover by cliques and cycles", CoverKind.CLIQUES_AND_CYCLES, scalar, range, job),
                once("fractional local clique cover", CoverKind.LOCAL_CLIQUES, scalar, range, job));
    }

    private static long delay(StartingPoint scalar) {
        Problem problem = scalar.packets();
        return DELAY_STEPS
                + Math.min(MAX_WAIT_STEPS, STEPS_PER_PAIR_AND_PACKET * problem.sizeByUser() * problem.packets());
    }

    private static ScheduledMethod once(String name, CoverKind kind, StartingPoint scalar, SplitRange range, Job job) {
        Method method = (standing, budget) -> FractionalCover.find(
                        scalar.packets(), kind, scalar.cliques(), range, job.withBudget(budget))
                .map(cover -> {
                    Code code = Codes.independent(cover.code(), budget);
                    return Turn.atSplit(cover.split(), now -> now.with(code));
                })
                .orElse(Turn.GIVE_UP);
        return ScheduledMethod.once(scalar.part(), name, delay(scalar), MAX_STEPS, random -> method)
                .at(ScheduledMethod.SMALLEST_SPLIT);
    }
}

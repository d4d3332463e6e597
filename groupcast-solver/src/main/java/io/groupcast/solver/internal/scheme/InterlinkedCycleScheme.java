package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.blocks.CyclePacking;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.interlinked.InterlinkedCover;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The baseline {@code interlinked-cycle-cover}: for each part, the shortest of a few {@link InterlinkedCover}s, greedy
 * cliques and packed cycles, which are such covers too. Its rate depends on the numbering and the seed.
 */
public final class InterlinkedCycleScheme implements Algorithm {
    /** Further attempts seldom gain. */
    private static final int ATTEMPTS = 16;

    /** The rule stops after this much counted work, over all parts, so that a comparison does not wait for it. */
    private static final long MAX_STEPS = 2000 * Budget.MILLISECOND;

    @Override
    public boolean minimises() {
        return false;
    }

    @Override
    public Optional<Answer> solve(Task task, Survey survey) {
        Job job = task.job();
        Budget attempts = job.budget().detached(MAX_STEPS);
        List<Code> codes = new ArrayList<>();
        for (int floor : survey.floors()) {
            codes.add(cover(task.reduction().parts().get(codes.size()).problem(), floor, job, attempts));
        }
        return Optional.of(new Answer(
                task.reduction().assemble(codes, 1, job.field()), !job.budget().isOver()));
    }

    private static Code cover(Problem problem, int floor, Job job, Budget attempts) {
        Code best = GreedyCliques.cover(problem, job.budget()).code(job.field());
        if (Codes.length(best) > floor && problem.affordsCommonSideInformation(job.budget())) {
            best = Codes.shorter(best, CyclePacking.cover(problem, job.budget()).code(job.field()));
        }
        if (Codes.length(best) > floor && InterlinkedCover.suits(problem)) {
            InterlinkedCover covers = new InterlinkedCover(problem, job.field(), new SplittableRandom(job.seed()));
            for (int i = 0; i < ATTEMPTS && Codes.length(best) > floor && !attempts.isOver(); i++) {
                best = Codes.shorter(best, covers.attempt(attempts));
            }
        }
        return best;
    }
}

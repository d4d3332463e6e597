package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.subspace.Umcd;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The baseline {@code umcd}: {@link Umcd} on each part. */
public final class UmcdScheme implements Algorithm {
    /** Checking the code takes about as long as finding it, so the search gets less than half of the time. */
    private static final double SEARCH_SHARE = 0.4;

    @Override
    public boolean minimises() {
        return false;
    }

    @Override
    public Optional<Answer> solve(Task task, Survey survey) {
        Job job = task.job();
        Budget budget = job.budget().share(SEARCH_SHARE);
        SplittableRandom random = new SplittableRandom(job.seed());
        List<Code> codes = task.reduction().parts().stream()
                .map(part -> Umcd.code(part.problem(), job.field(), random, budget))
                .toList();
        return Optional.of(new Answer(task.reduction().assemble(codes, 1, job.field()), !budget.isOver()));
    }
}

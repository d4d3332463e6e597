package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.work.Job;
import java.util.Optional;

/** The scheme {@code heuristic-iupm}: the paper's heuristic, and then one elimination to drop its dependent rows. */
public final class HeuristicIupmScheme implements Algorithm {
    @Override
    public boolean minimises() {
        return false;
    }

    @Override
    public Optional<Answer> solve(Task task, Survey survey) {
        Job job = task.job();
        return SubsetScheme.HEURISTIC.solve(task, survey).map(answer -> {
            Codes.explainDropped(answer.code(), job.explanation());
            Code independent = Codes.independent(answer.code(), job.budget());
            return new Answer(independent, answer.finished() && !job.budget().isOver(), answer.blocks());
        });
    }
}

package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.search.Portfolio;
import io.groupcast.solver.internal.search.Standing;
import java.util.Optional;
import java.util.stream.Stream;

/** The scheme {@code best}: the {@link Portfolio} with the whole budget. It finishes when each part meets its bound. */
public final class BestScheme implements Algorithm {
    @Override
    public boolean minimises() {
        return true;
    }

    @Override
    public boolean isScalar() {
        return false;
    }

    @Override
    public Survey survey(Task task) {
        return Survey.of(task.reduction(), task.splits(), task.job(), task.listener());
    }

    @Override
    public Optional<Answer> solve(Task task, Survey survey) {
        // With a choice of splits, only a rate that meets the bound is the least, which the planner sees for itself.
        boolean finished =
                task.splits().isFixed() && survey.standings().stream().allMatch(Standing::isSettled);
        return Optional.of(new Answer(survey.code(), finished));
    }

    @Override
    public Stream<Code> fallbacks(Survey survey) {
        return survey.earlierCodes();
    }
}

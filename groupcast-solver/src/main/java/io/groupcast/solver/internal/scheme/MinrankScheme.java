package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.exact.Minrank;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.search.Standing;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The scheme {@code minrank}: the portfolio finds a short code, and {@link Minrank} shortens it or proves that
 * it cannot. The larger the parts, the less hope of a proof, and the more of the budget goes to the portfolio.
 */
public final class MinrankScheme implements Algorithm {
    /** Branching settles a part this small from any start, so the portfolio need only supply the bound. */
    private static final int EASY_PACKETS = 12;

    /** Beyond this, a proof is too unlikely to keep much time for. */
    private static final int PROVABLE_PACKETS = 40;

    /** A short code comes much sooner than the proof that none is shorter. */
    private static final double SHARE_BEFORE_PROOF = 0.3;

    /** The rest still lets the exact methods try. */
    private static final double SHARE_WITHOUT_PROOF = 0.8;

    @Override
    public boolean minimises() {
        return true;
    }

    /** The literature's minrank is the binary one, unless it says otherwise. */
    @Override
    public FiniteField defaultField() {
        return Field.GF2;
    }

    @Override
    public Survey survey(Task task) {
        return Survey.of(
                task.reduction(), SplitRange.SCALAR, task.job().withBudget(surveyBudget(task)), task.listener());
    }

    private static Budget surveyBudget(Task task) {
        Budget budget = task.job().budget();
        int largest = task.reduction().parts().stream()
                .mapToInt(part -> part.packets().length)
                .max()
                .orElse(0);
        return largest <= EASY_PACKETS
                ? budget.share(Survey.BRIEF_SHARE).atMost(Survey.BRIEF_EFFORT * Budget.MILLISECOND)
                : budget.share(largest <= PROVABLE_PACKETS ? SHARE_BEFORE_PROOF : SHARE_WITHOUT_PROOF);
    }

    @Override
    public Optional<Answer> solve(Task task, Survey survey) {
        List<Code> codes = new ArrayList<>();
        boolean proven = true;
        for (Standing standing : survey.standings()) {
            Problem part = task.reduction().parts().get(codes.size()).problem();
            Verdict<Code> verdict = Minrank.solve(part, standing.code(), standing.proof(), task.job());
            codes.add(verdict.best().orElseThrow());
            proven &= verdict.proven();
        }
        return Optional.of(new Answer(task.reduction().assemble(codes, 1, survey.field()), proven));
    }

    @Override
    public Stream<Code> fallbacks(Survey survey) {
        return survey.earlierCodes();
    }
}

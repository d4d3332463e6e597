package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.search.Portfolio;
import io.groupcast.solver.internal.search.Progress;
import io.groupcast.solver.internal.search.Standing;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What the portfolio found out about each part of a reduction.
 *
 * @param reduction whose parts these are
 * @param field the largest allowed
 * @param standings each part's shortest code and highest bound, all at one split
 * @param history the latest states that led there, newest first, and then the very first
 */
public record Survey(Reduction reduction, FiniteField field, List<Standing> standings, List<Progress> history) {
    /** Enough for the polymatroid LP and the best acyclic order of a small part, yet hardly noticed on a large one. */
    static final long BRIEF_EFFORT = 200;

    /** The scheme itself must have as much of a short limit as its bound has. */
    static final double BRIEF_SHARE = 0.5;

    /** Each state holds on to a code, and one that fails its check is likely to be among the last. */
    private static final int MAX_HISTORY = 16;

    /** Searches for as long as the job allows. */
    static Survey of(Reduction reduction, SplitRange splits, Job job, Consumer<Progress> listener) {
        List<Progress> history = new ArrayList<>();
        List<Standing> standings = Portfolio.search(reduction, splits, job, progress -> {
            history.add(0, progress);
            if (history.size() > MAX_HISTORY) {
                history.remove(history.size() - 2);
            }
            listener.accept(progress);
        });
        return new Survey(reduction, job.field(), standings, List.copyOf(history));
    }

    /** Searches for a bound, unreported and with as much effort again at most, so that the scheme keeps all of its own. */
    static Survey brief(Task task) {
        Job job = task.job();
        long effort = Math.min(BRIEF_EFFORT, task.effort().orElse(BRIEF_EFFORT));
        Budget budget = job.budget().share(BRIEF_SHARE).detached(effort * Budget.MILLISECOND);
        return of(task.reduction(), SplitRange.SCALAR, job.quiet().withBudget(budget), progress -> {});
    }

    /** Returns a bound for each part. */
    public List<Proof> proofs() {
        return proofs(standings);
    }

    /** Returns the bounds of each state in the history. */
    public Stream<List<Proof>> earlierProofs() {
        return history.stream().map(state -> proofs(state.standings()));
    }

    private static List<Proof> proofs(List<Standing> parts) {
        return parts.stream().map(Standing::proof).toList();
    }

    /** Returns, for each part, the fewest rows that any code for it can have. */
    int[] floors() {
        return standings.stream().mapToInt(Standing::floor).toArray();
    }

    /** Returns the shortest code for the whole problem. */
    Code code() {
        return code(standings);
    }

    /** Returns the code of each state in the history that fits the final split, built only when it is asked for. */
    Stream<Code> earlierCodes() {
        return history.stream()
                .map(Progress::standings)
                .filter(parts -> parts.stream().allMatch(part -> split() % part.split() == 0))
                .map(this::code);
    }

    private int split() {
        return standings.isEmpty() ? 1 : standings.get(0).split();
    }

    private Code code(List<Standing> parts) {
        List<Code> codes = parts.stream()
                .map(part -> part.split() == split() ? part.code() : Codes.repeat(part.code(), split() / part.split()))
                .toList();
        Code code = reduction.assemble(codes, split(), field);
        return Code.of(code.field(), split(), code.transmissions());
    }
}

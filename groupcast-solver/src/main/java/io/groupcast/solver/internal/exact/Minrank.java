package io.groupcast.solver.internal.exact;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Job;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.Optional;

/**
 * The shortest scalar linear code over the job's field: asks for one row fewer than a known code, until that is
 * impossible.
 *
 * <p>That length is the minrank: the least rank of a matrix that fits the instance. A proven verdict is exact. Each
 * question takes exponential time, in {@link MinrankBranching} and then, over GF(2), {@link MinrankModel}.
 */
public final class Minrank {

    /** Either method may be the one that finishes, so where both suit they share alike. */
    private static final double BRANCHING_SHARE = 0.5;

    private Minrank() {}

    /** Takes one part of a reduction. The verdict always has a code. */
    public static Verdict<Code> solve(Problem problem, Code known, Proof proof, Job job) {
        Code best = known;
        while (Codes.length(best) > proof.fewestRows(1)) {
            int length = Codes.length(best) - 1;
            boolean modelled = job.field() == Field.GF2 && MinrankModel.suits(length, problem);
            Verdict<Code> verdict = PackedVectors.fit(job.field(), problem.packets())
                    ? MinrankBranching.within(
                            length, problem, job.field(), job.budget().share(modelled ? BRANCHING_SHARE : 1))
                    : Verdict.open();
            if (!verdict.proven() && modelled && !job.budget().isOver() && job.hasOrTools()) {
                verdict = MinrankModel.within(length, proof.order(), problem, job);
            }
            if (verdict.best().isEmpty()) {
                return new Verdict<>(Optional.of(best), verdict.proven());
            }
            best = Codes.independent(verdict.best().get(), job.budget());
        }
        return new Verdict<>(Optional.of(best), true);
    }
}

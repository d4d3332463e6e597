package io.groupcast.solver;

import io.groupcast.core.Instance;
import io.groupcast.core.LinearCode;
import io.groupcast.core.Verifier;
import io.groupcast.solver.internal.Budget;
import io.groupcast.solver.internal.Codes;
import io.groupcast.solver.internal.Problem;
import io.groupcast.solver.internal.Reduction;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.bound.GreedyOrder;
import io.groupcast.solver.internal.bound.Proof;
import java.util.List;

/** Runs a scheme, and checks its answer. */
final class Planner {
    private Planner() {}

    static Plan plan(Scheme scheme, Instance instance, Options options) {
        Budget budget = Budget.of(Budget.UNLIMITED, Budget.UNLIMITED, options.cancellation());
        Reduction reduction = Reduction.of(Problem.of(instance));
        LinearCode scalar = reduction.assemble(
                reduction.parts().stream()
                        .map(part -> Codes.shorter(
                                Codes.independent(
                                        GreedyCliques.cover(part.problem(), budget)
                                                .code(),
                                        budget),
                                Partition.single(part.problem(), options.field())
                                        .code()))
                        .toList(),
                1);
        LinearCode code = new LinearCode(
                scalar.field(),
                options.split(),
                Codes.repeat(scalar, options.split()).transmissions());
        if (!Verifier.failures(instance, code).isEmpty()) {
            throw new IllegalStateException("the code does not decode");
        }
        Bound bound = Proof.assemble(
                instance,
                reduction.parts(),
                reduction.parts().stream()
                        .map(part -> GreedyOrder.of(part.problem()))
                        .toList());
        return new Plan(
                scheme,
                code,
                bound,
                false,
                List.of(),
                List.of(),
                List.of("every scheme is a clique cover or one MDS block for now"));
    }
}

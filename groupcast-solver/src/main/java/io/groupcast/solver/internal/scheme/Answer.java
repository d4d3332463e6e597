package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import java.util.List;
import java.util.Optional;

/**
 * What a scheme found for a whole problem, not yet verified.
 *
 * @param code with the split that the scheme used, which is 1 if it is scalar
 * @param finished whether the scheme ran to its end; for one that minimises, that proves the minimum
 * @param blocks the partition, if the scheme has one
 */
public record Answer(Code code, boolean finished, List<UserBlock> blocks) {
    /** Takes a code that is no partition. */
    public Answer(Code code, boolean finished) {
        this(code, finished, List.of());
    }

    /** Explains a partition and returns its code, unless that is too large to be of use. */
    static Optional<Answer> explained(Partition partition, boolean finished, Task task) {
        if (!partition.isPractical(task.problem())) {
            return Optional.empty();
        }
        partition.explain(task.job().explanation());
        return Optional.of(new Answer(partition.code(task.job().field()), finished, partition.blocks()));
    }
}

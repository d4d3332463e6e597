package io.groupcast.solver.internal;

import io.groupcast.core.LinearCode;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import java.util.List;

/**
 * What a scheme found for a whole problem, not yet verified.
 *
 * @param code the transmissions
 * @param exact whether the scheme is proven to do no better
 * @param blocks the partition, if the scheme has one
 */
public record Answer(LinearCode code, boolean exact, List<UserBlock> blocks) {
    public static Answer of(Partition partition, boolean exact) {
        return new Answer(partition.code(), exact, partition.blocks());
    }
}

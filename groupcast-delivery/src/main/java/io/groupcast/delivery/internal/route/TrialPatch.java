package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.format.Step;
import io.groupcast.patch.internal.bytes.Content;
import java.util.List;

/**
 * A patch that has been made, and may go into the stream.
 *
 * @param lanes where the {@link Workshop} keeps its bytes
 * @param cost an estimate of its bytes once compressed, which is for comparing patches
 */
record TrialPatch(Step step, List<Content> lanes, long cost) {
    long rawBytes() {
        return lanes.stream().mapToLong(Content::size).sum();
    }
}

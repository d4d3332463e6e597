package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.format.Frame;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.stream.Stream;

/**
 * A stream that is ready to be written.
 *
 * @param head the signature line and the manifest
 */
public record PlannedStream(
        Snapshot snapshot, byte[] head, BodyWriter body, long patchBytes, Figures figures, List<String> warnings) {
    static PlannedStream of(Planning planning, Draft draft, Figures figures, List<String> warnings) {
        Snapshot snapshot = planning.snapshot();
        return new PlannedStream(
                snapshot,
                draft.head(),
                planning.bodyOf(draft),
                draft.patchBytes(),
                figures,
                Stream.of(
                                snapshot.warnings(),
                                warnings,
                                draft.coding().schedule().warnings())
                        .flatMap(List::stream)
                        .toList());
    }

    /** Returns the size if no frame compresses. */
    public long maxBytes() {
        return head.length + body.maxBytes();
    }

    /** Writes the stream, and returns its size. */
    public long writeTo(WritableByteChannel out, Meter meter) throws IOException {
        snapshot.requireUnchanged();
        Frame.writeFully(out, ByteBuffer.wrap(head));
        long bytes = head.length + body.writeTo(out, meter);
        snapshot.requireUnchanged();
        return bytes;
    }
}

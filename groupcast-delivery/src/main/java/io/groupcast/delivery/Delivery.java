package io.groupcast.delivery;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.pack.Packer;
import io.groupcast.delivery.internal.pack.PlannedStream;
import io.groupcast.solver.internal.work.Budget;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * One stream for a whole fleet, planned and ready to be written. Every size here counts only the chunks that receivers
 * are missing. It may be used from any number of threads.
 */
public final class Delivery {
    /** Enough for most fleets, and short beside the time that a large library takes to send. */
    public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(3);

    private final PlannedStream stream;
    private final List<String> warnings;

    /**
     * What one receiver, or all those on one release, get from a stream. Both sizes are estimates, without a manifest.
     *
     * @param name the receiver's or the release's
     * @param bytes the part of the stream that it uses
     * @param separateBytes what a patch for it alone would take
     */
    public record Share(String name, long bytes, long separateBytes) {}

    private Delivery(PlannedStream stream, List<String> warnings) {
        this.stream = stream;
        this.warnings = warnings;
    }

    /**
     * Reads the library and the inventories, and searches for a short stream.
     *
     * @param timeLimit for each search for blocks, of which version 2 runs up to four. Plain multicast and one MDS block
     *     are tried even at zero, and making patches has no limit.
     * @throws BadInputException if a pattern matches nothing or an inventory cannot be read
     */
    public static Delivery plan(Fleet fleet, Duration timeLimit, Progress progress) throws IOException {
        if (timeLimit.isNegative()) {
            throw new BadInputException("the time limit must not be negative");
        }
        return plan(fleet, timeLimit, OptionalLong.empty(), progress);
    }

    /**
     * Like {@link #plan}, but bounds the search by work, so that the same fleet gives the same stream on any machine.
     *
     * @param effort in units of about a millisecond of one core
     */
    public static Delivery planWithEffort(Fleet fleet, long effort, Progress progress) throws IOException {
        if (effort < 0) {
            throw new BadInputException("the effort must not be negative");
        }
        return plan(fleet, Budget.FOREVER, OptionalLong.of(effort), progress);
    }

    private static Delivery plan(Fleet fleet, Duration timeLimit, OptionalLong effort, Progress progress)
            throws IOException {
        PlannedStream stream = Packer.plan(fleet.spec(), timeLimit, effort, ProgressMeters.of(progress));
        return new Delivery(
                stream,
                Stream.concat(fleet.warnings().stream(), stream.warnings().stream())
                        .toList());
    }

    /**
     * Writes the stream to a blocking channel, leaves that open, and returns the stream's size. Each call writes the same bytes.
     *
     * @throws IOException also if a wanted file has changed since the plan was made; discard what was written then
     */
    public long writeTo(WritableByteChannel out, Progress progress) throws IOException {
        return stream.writeTo(out, ProgressMeters.of(progress, Progress.Stage.PACKING));
    }

    /** Returns what sending each receiver its own copy would take, uncompressed. */
    public long unicastBytes() {
        return stream.figures().unicastBytes();
    }

    /** Returns what sending each missing chunk once would take, uncompressed. */
    public long multicastBytes() {
        return stream.figures().multicastBytes();
    }

    /**
     * Returns the stream's data before its frames are compressed. If it equals {@link #multicastBytes}, coding gains
     * nothing. In version 2, patches and data that is compressed before coding count at their compressed size.
     */
    public long codedBytes() {
        return stream.body().dataBytes();
    }

    /** Returns a size that no code for these chunks can beat, unless by compressing or patching them. */
    public long boundBytes() {
        return stream.figures().boundBytes();
    }

    /** Returns the stream's size if none of its data compresses. */
    public long maxStreamBytes() {
        return stream.maxBytes();
    }

    /** Returns the length of the stream's start, which describes the rest and which every receiver needs intact. */
    public long manifestBytes() {
        return stream.head().length;
    }

    /** Returns how much of the stream's data is patches. */
    public long patchBytes() {
        return stream.patchBytes();
    }

    /** Returns each receiver's or release's share, in the fleet's order, or nothing if the stream has no patches. */
    public List<Share> shares() {
        return stream.figures().shares().stream()
                .map(share -> new Share(share.name(), share.bytes(), share.separateBytes()))
                .toList();
    }

    /** Returns what the operator should know, such as a socket in a wanted folder that was left out. */
    public List<String> warnings() {
        return warnings;
    }
}

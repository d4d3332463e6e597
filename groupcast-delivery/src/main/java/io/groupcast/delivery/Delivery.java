package io.groupcast.delivery;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.pack.Packing;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * One stream for a whole fleet, planned and ready to be written. Every size here counts only the chunks that receivers
 * are missing. It may be used from any number of threads.
 */
public final class Delivery {
    /** Enough for most fleets, and short beside the time that a large library takes to send. */
    public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(3);

    private final Packing packing;
    private final List<String> warnings;

    private Delivery(Packing packing, List<String> warnings) {
        this.packing = packing;
        this.warnings = warnings;
    }

    /**
     * Reads the library and the inventories, and searches for a short stream.
     *
     * @param timeLimit for the search; plain multicast and one MDS block are tried even at zero
     * @throws BadInputException if a pattern matches nothing or an inventory cannot be read
     */
    public static Delivery plan(Fleet fleet, Duration timeLimit, Progress progress) throws IOException {
        if (timeLimit.isNegative()) {
            throw new BadInputException("the time limit must not be negative");
        }
        Packing packing = new Packing(fleet.library(), fleet.requests(), timeLimit, progress);
        return new Delivery(
                packing,
                Stream.concat(fleet.warnings().stream(), packing.warnings().stream())
                        .toList());
    }

    /**
     * Writes the stream to a blocking channel, leaves that open, and returns the stream's size. Each call writes the same bytes.
     *
     * @throws IOException also if a wanted file has changed since the plan was made; discard what was written then
     */
    public long writeTo(WritableByteChannel out, Progress progress) throws IOException {
        return packing.writeTo(out, progress);
    }

    /** Returns what sending each receiver its own copy would take, uncompressed. */
    public long unicastBytes() {
        return packing.unicastBytes();
    }

    /** Returns what sending each missing chunk once would take, uncompressed. */
    public long multicastBytes() {
        return packing.multicastBytes();
    }

    /** Returns the stream's data before compression. If it equals {@link #multicastBytes}, coding gains nothing. */
    public long codedBytes() {
        return packing.schedule().blocks().stream().mapToLong(Block::bytes).sum();
    }

    /** Returns a size that no code for these chunks can beat, unless by compressing them. */
    public long boundBytes() {
        return packing.schedule().bound();
    }

    /** Returns the stream's size if none of its data compresses. */
    public long maxStreamBytes() {
        return packing.maxStreamBytes();
    }

    /** Returns the length of the stream's start, which describes the rest and which every receiver needs intact. */
    public long manifestBytes() {
        return packing.manifestBytes();
    }

    /** Returns what the operator should know, such as a socket in a wanted folder that was left out. */
    public List<String> warnings() {
        return warnings;
    }
}

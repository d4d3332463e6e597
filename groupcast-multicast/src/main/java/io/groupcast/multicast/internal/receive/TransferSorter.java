package io.groupcast.multicast.internal.receive;

import io.groupcast.core.internal.text.Words;
import io.groupcast.multicast.internal.net.Closeables;
import io.groupcast.multicast.internal.session.Tally;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.wire.Datagram;
import io.groupcast.multicast.internal.wire.Datagram.Signal;
import io.groupcast.multicast.internal.wire.TransferId;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a group's datagrams into the one-way transfers under our key, and their symbols into streams. It keeps a few at
 * once, since only a stream tells whom it is for, and a sender that restarts begins a new transfer.
 */
final class TransferSorter implements DatagramPump.Handler, Closeable {
    /** Each may fill a spool. This is room for ours, its restart and another fleet's. */
    private static final int MAX_OPEN = 3;

    /** Ended transfers are remembered so that they are not begun again, and that memory needs a limit. */
    private static final int MAX_KNOWN = 64;

    /** Deriving a key costs as much as many datagrams, so during a transfer strangers get few. */
    private static final long CANDIDATE_GAP_NANOS = 1_000_000;

    private final ReceiverSettings settings;
    private final TransferListener listener;
    private final IncomingStreams streams;
    private final Map<TransferId, OneWayTransfer> known = new HashMap<>();
    private @Nullable OneWayTransfer candidate;
    private long candidateAt;
    private long tickedAt;
    private long unopened;
    private long twoWay;

    TransferSorter(ReceiverSettings settings, TransferListener listener) {
        this.settings = settings;
        this.listener = listener;
        this.streams = new IncomingStreams(settings, listener);
    }

    @Override
    public synchronized void accept(byte[] packet, int length, long nowNanos) {
        TransferId id = TransferId.claimedBy(packet, length).orElse(null);
        if (id != null && id.kind().isTwoWay()) {
            dropTwoWay(1);
            return;
        }
        OneWayTransfer transfer = id == null ? null : find(id, nowNanos);
        Datagram datagram = transfer == null ? null : transfer.read(packet, length, nowNanos);
        if (transfer != null && datagram != null) {
            known.putIfAbsent(transfer.id(), transfer);
            unopened += streams.take(transfer, datagram, nowNanos) ? 0 : 1;
            if (datagram == Signal.END) {
                tick(nowNanos);
            }
        } else if (unopened++ == 0 && known.isEmpty()) {
            listener.notice("dropping datagrams that are not of this protocol version and key");
        }
    }

    private void dropTwoWay(long datagrams) {
        if (twoWay == 0) {
            listener.notice("dropping the datagrams of a two-way transfer");
        }
        twoWay += datagrams;
    }

    private @Nullable OneWayTransfer find(TransferId id, long nowNanos) {
        OneWayTransfer transfer = known.get(id);
        if (transfer != null) {
            return transfer;
        }
        long open = known.values().stream()
                .filter(other ->
                        !other.isOver(nowNanos) || (other.stream() instanceof PassingStream pass && pass.isOpen()))
                .count();
        if (open >= MAX_OPEN || known.size() >= MAX_KNOWN) {
            return null;
        }
        if (candidate == null || !candidate.id().equals(id)) {
            if (open > 0 && nowNanos - candidateAt < CANDIDATE_GAP_NANOS) {
                return null;
            }
            candidate = new OneWayTransfer(id, settings);
            candidateAt = nowNanos;
        }
        return candidate;
    }

    @Override
    public synchronized void tick(long nowNanos) {
        tickedAt = nowNanos;
        for (OneWayTransfer transfer : known.values()) {
            IncomingStream stream = transfer.stream();
            if (stream == null || !transfer.isOver(nowNanos)) {
                continue;
            }
            if (!transfer.isOneWay() && stream.channel().isOpen()) {
                Closeables.closeQuietly(stream.channel());
                dropTwoWay(transfer.datagrams());
            }
            if (!stream.hasEnded() && feeders(stream).allMatch(feeder -> feeder.isOver(nowNanos))) {
                stream.end();
            }
        }
    }

    private Stream<OneWayTransfer> feeders(IncomingStream stream) {
        return known.values().stream().filter(transfer -> stream.equals(transfer.stream()));
    }

    /** Returns the oldest stream that has not been returned, or null after a short wait. */
    @Nullable
    IncomingStream poll() {
        return streams.poll();
    }

    /** Says whether every stream has been returned, and the pump has found the group quiet for the timeout. */
    synchronized boolean isExhausted() {
        return !streams.hasUntried() && known.values().stream().allMatch(transfer -> transfer.isSilent(tickedAt));
    }

    /** Says why the installer met a gap in the stream, if it did. */
    synchronized Optional<String> shortfall(IncomingStream stream) {
        return stream.hasMetGap() ? Optional.of(Shortfalls.of(stream, streams.latestFeeder(stream))) : Optional.empty();
    }

    /** Says why no stream began, if a transfer was heard all the same. */
    synchronized Optional<String> signalsAlone() {
        return known.values().stream()
                .filter(transfer -> transfer.stream() == null)
                .findAny()
                .map(Shortfalls::ofSignalsAlone);
    }

    /** Says what was dropped, in words that follow a sentence, or nothing. */
    synchronized String describeDropped() {
        return (unopened == 0 ? "" : "; this key did not open " + Words.count(unopened, "datagram"))
                + (twoWay == 0 ? "" : "; " + Words.count(twoWay, "datagram") + " belonged to a two-way transfer");
    }

    synchronized Tally tally(IncomingStream stream) {
        Tally used = stream.used();
        List<OneWayTransfer> transfers = streams.feeders(stream.id());
        return new Tally(
                used.bytes(),
                transfers.stream().mapToLong(OneWayTransfer::datagrams).sum(),
                transfers.stream()
                        .mapToLong(transfer -> transfer.lost() + (transfer.isCarousel() ? 0 : transfer.missedAtStart()))
                        .sum(),
                used.repairs(),
                unopened + twoWay);
    }

    /** Stops gathering a stream that the installer will not have. */
    synchronized void refuse(IncomingStream stream) throws IOException {
        streams.refuse(stream.id());
    }

    /** Removes all that was kept, once the pump has stopped. */
    synchronized void forget() throws IOException {
        streams.forget();
    }

    @Override
    public synchronized void stopped() {
        streams.stop();
    }

    @Override
    public synchronized void close() {
        streams.close();
    }
}

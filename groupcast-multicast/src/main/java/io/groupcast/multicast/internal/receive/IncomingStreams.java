package io.groupcast.multicast.internal.receive;

import io.groupcast.core.internal.text.Failures;
import io.groupcast.multicast.internal.net.Closeables;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.session.Waits;
import io.groupcast.multicast.internal.session.WarmUp;
import io.groupcast.multicast.internal.transport.SymbolStore;
import io.groupcast.multicast.internal.wire.Datagram;
import io.groupcast.multicast.internal.wire.Datagram.CarouselSymbol;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The streams that one-way transfers feed, and the queue in which they wait for the installer. The sorter's lock guards it. */
final class IncomingStreams implements Closeable {
    /** A shorter carousel is decoded before warming up would pay. */
    private static final int MIN_WINDOWS_TO_WARM_UP = 12;

    private final ReceiverSettings settings;
    private final TransferListener listener;
    private final SymbolFiles files;
    private final BlockingQueue<IncomingStream> untried = new LinkedBlockingQueue<>();
    /** Those that are not yet known to come from a one-way transfer. */
    private final Set<IncomingStream> doubtful = new HashSet<>();

    private final Map<StreamId, GatheredStream> gathering = new HashMap<>();
    private final Set<StreamId> refused = new HashSet<>();
    /** For each stream, its transfers in the order in which they began. */
    private final Map<StreamId, List<OneWayTransfer>> feeders = new HashMap<>();

    IncomingStreams(ReceiverSettings settings, TransferListener listener) {
        this.settings = settings;
        this.listener = listener;
        this.files = new SymbolFiles(settings.folder(), !settings.options().isDryRun(), settings.scratch());
    }

    /** Returns false if the datagram disagrees with earlier ones. */
    boolean take(OneWayTransfer transfer, Datagram datagram, long nowNanos) {
        boolean fits = true;
        try {
            if (datagram instanceof Symbol symbol) {
                fits = add(transfer, new StreamId(false, transfer.id().mark()), symbol, nowNanos);
            } else if (datagram instanceof CarouselSymbol carousel) {
                if (carousel.symbol().window() >= MIN_WINDOWS_TO_WARM_UP) {
                    WarmUp.DECODING_A_CAROUSEL.start();
                }
                fits = add(transfer, new StreamId(true, carousel.stream()), carousel.symbol(), nowNanos);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException(
                    "cannot keep what arrives for " + settings.folder() + ": " + Failures.describe(e), e));
        }
        IncomingStream stream = transfer.stream();
        if (stream != null
                && transfer.isOneWay()
                && doubtful.remove(stream)
                && stream.channel().isOpen()) {
            untried.add(stream);
        }
        return fits;
    }

    private boolean add(OneWayTransfer transfer, StreamId id, Symbol symbol, long nowNanos) throws IOException {
        IncomingStream stream = transfer.stream();
        if (stream != null && !stream.id().equals(id)) {
            return false;
        } else if (stream == null) {
            feeders.computeIfAbsent(id, first -> new ArrayList<>()).add(transfer);
        }
        if (id.carousel() && refused.contains(id)) {
            transfer.fed(Objects.requireNonNull(gathering.get(id)));
            return true;
        }
        // A carousel that was given up for silent is taken up again.
        if (stream == null || (id.carousel() && stream.hasEnded())) {
            stream = id.carousel() || files.isOpen(id)
                    ? gather(id)
                    : begin(new PassingStream(id, transfer.reader(), settings.newSpool(), files));
        }
        transfer.fed(stream);
        transfer.wasOfUse(nowNanos);
        return stream.add(symbol);
    }

    private GatheredStream gather(StreamId id) throws IOException {
        GatheredStream stream = gathering.get(id);
        if (stream == null || stream.hasEnded()) {
            SymbolStore store = files.open(id);
            if (!store.isEmpty()) {
                listener.notice("adding to what arrived of this stream before");
            } else if (id.carousel()) {
                listener.notice("gathering a carousel");
            }
            stream = begin(new GatheredStream(id, store));
            gathering.put(id, stream);
        }
        return stream;
    }

    private <S extends IncomingStream> S begin(S stream) {
        doubtful.add(stream);
        return stream;
    }

    /** Returns the oldest stream that has not been returned, or null after a short wait. It needs no lock. */
    @Nullable
    IncomingStream poll() {
        return Waits.poll(untried, Waits.SLICE_NANOS, listener);
    }

    boolean hasUntried() {
        return !untried.isEmpty();
    }

    List<OneWayTransfer> feeders(StreamId id) {
        return feeders.getOrDefault(id, List.of());
    }

    OneWayTransfer latestFeeder(IncomingStream stream) {
        List<OneWayTransfer> transfers = feeders(stream.id());
        return transfers.get(transfers.size() - 1);
    }

    void refuse(StreamId id) throws IOException {
        refused.add(id);
        if (id.carousel()) {
            untried.removeIf(stream -> stream.id().equals(id));
        }
        files.removeIfNew(id);
    }

    void forget() throws IOException {
        files.removeAll();
    }

    /** Lets the installer reach the end of each. */
    void stop() {
        all().forEach(IncomingStream::stop);
    }

    private Stream<IncomingStream> all() {
        return feeders.values().stream()
                .flatMap(List::stream)
                .map(OneWayTransfer::stream)
                .filter(Objects::nonNull);
    }

    @Override
    public void close() {
        all().forEach(stream -> Closeables.closeQuietly(stream.channel()));
        files.close();
    }
}

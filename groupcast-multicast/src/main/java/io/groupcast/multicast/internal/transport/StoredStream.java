package io.groupcast.multicast.internal.transport;

import io.groupcast.delivery.internal.live.AbandonableChannel;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream from a {@link SymbolStore} as it fills. It waits for each window in turn, and skips none until finished.
 * Meanwhile it decodes later ones, so that little is left to do when the last symbol comes.
 */
public final class StoredStream implements AbandonableChannel {
    /** About what fills the memory that a spool would take, and few enough to look through whenever a window is complete. */
    private static final int MAX_AHEAD_WINDOWS = 256;

    private final SymbolStore store;
    private final Function<List<Symbol>, Optional<ByteBuffer>> decoder;
    private final Map<Long, Decoded> decoded = new HashMap<>();
    /** For each window, how many symbols were too few; after success, any number. */
    private final Map<Long, Integer> tried = new HashMap<>();

    private long decodedBytes;
    private ByteBuffer current = ByteBuffer.allocate(0);
    private Optional<Long> next = Optional.of(0L);
    private volatile @Nullable IOException failure;
    private volatile boolean gaps;
    private volatile boolean finished;
    private volatile boolean closed;

    private record Decoded(ByteBuffer bytes, boolean last) {}

    private StoredStream(SymbolStore store, Function<List<Symbol>, Optional<ByteBuffer>> decoder) {
        this.store = store;
        this.decoder = decoder;
    }

    public static StoredStream ofCarousel(SymbolStore store) {
        return new StoredStream(store, Fountain::decode);
    }

    public static StoredStream ofSinglePasses(SymbolStore store) {
        WindowBuffers buffers = new WindowBuffers();
        return new StoredStream(store, symbols -> {
            IncomingWindow window = new IncomingWindow(symbols.get(0), buffers);
            symbols.forEach(window::add);
            return Optional.of(window.bytes());
        });
    }

    /** Says that no more symbols will come, which lets the reader reach the end. */
    public void finish() {
        finished = true;
        store.wake();
    }

    /** Says whether the reader has had to do without some of the stream. */
    public boolean hasGaps() {
        return gaps;
    }

    /** Throws what kept the reader from the store, which no further symbol would mend. */
    public void check() throws IOException {
        IOException cause = failure;
        if (cause != null) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        try {
            while (!current.hasRemaining() && next.isPresent()) {
                open(next.get());
            }
        } catch (IOException e) {
            failure = e;
            gaps = true;
            throw e;
        } catch (InterruptedException e) {
            gaps = true;
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        if (!current.hasRemaining()) {
            return -1;
        }
        int count = Math.min(current.remaining(), target.remaining());
        target.put(current.array(), current.position(), count);
        current.position(current.position() + count);
        return count;
    }

    private void open(long window) throws IOException, InterruptedException {
        while (!decoded.containsKey(window)) {
            int count = decodedBytes < Spool.USUAL_MEMORY_BYTES ? MAX_AHEAD_WINDOWS : 1;
            List<Symbol> symbols = store.await(window, count, number -> tried.getOrDefault(number, 0), () -> finished);
            if (symbols.isEmpty()) {
                break;
            }
            decode(symbols);
        }
        tried.remove(window);
        Decoded found = decoded.remove(window);
        if (found == null) {
            gaps = true;
            next = store.after(window);
        } else {
            current = found.bytes;
            decodedBytes -= current.remaining();
            next = found.last ? Optional.empty() : Optional.of(window + 1);
        }
    }

    private void decode(List<Symbol> symbols) {
        Symbol any = symbols.get(0);
        Optional<ByteBuffer> bytes = decoder.apply(symbols);
        tried.put(any.window(), bytes.isPresent() ? Integer.MAX_VALUE : symbols.size());
        if (bytes.isPresent()) {
            decoded.put(any.window(), new Decoded(bytes.get(), any.last()));
            decodedBytes += any.windowBytes();
        }
    }

    @Override
    public boolean isOpen() {
        return !closed;
    }

    /** Leaves the store open. */
    @Override
    public void close() {
        closed = true;
    }
}

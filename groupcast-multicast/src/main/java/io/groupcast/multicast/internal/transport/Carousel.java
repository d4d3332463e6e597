package io.groupcast.multicast.internal.transport;

import io.groupcast.core.internal.Sha256;
import io.groupcast.core.internal.algebra.Kernel;
import io.groupcast.multicast.internal.wire.Datagram.CarouselSymbol;
import io.groupcast.multicast.internal.wire.Datagram.Signal;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sends a stream round and round, a few new symbols of each window in turn. Every stretch of time then holds an equal
 * share of every window, so it does not matter when a receiver starts, stops or loses a burst.
 *
 * <p>This is a digital fountain made of one {@link Fountain} for each window. A receiver that loses a share p at random
 * needs 1 / (1 - p) of the stream, and about a tenth more for its unluckiest window. Two windows are in memory, and
 * each is read from the file again at every turn.
 */
public final class Carousel implements Programme {
    /** Longer windows differ less in their luck, but each byte costs as many multiplications as there are sources. */
    static final int MAX_SOURCES = 128;

    /** The kernel makes four symbols as fast as one. More would save reading, and make receivers wait for their turn. */
    private static final int SYMBOLS_PER_TURN = 4;

    /** Even without redundancy, a pass has enough for all but one window in sixteen million. */
    private static final int MIN_SPARE_PER_PASS = 2;

    /** The head gets this part of the body's datagrams on top, so that receivers soon know what the stream is. */
    private static final int HEAD_BONUS_DIVISOR = 128;

    /** A receiver that hears these and no symbol knows that the link drops large datagrams. */
    private static final int TURNS_PER_PROBE = 256;

    private final FileChannel file;
    private final long stream;
    private final long streamBytes;
    private final Settings settings;
    private final List<Part> parts = new ArrayList<>();
    private long pass;
    private long turns;

    /**
     * What a carousel is told.
     *
     * @param headBytes the start of the stream, which every receiver needs first
     * @param redundancy by how much a pass is longer than the stream
     * @param firstIndex should be random, so that a sender that restarts brings new symbols too
     */
    public record Settings(int symbolBytes, long headBytes, double redundancy, long passes, int firstIndex) {}

    /** The file holds the whole stream, and stays the caller's. */
    public Carousel(FileChannel file, Settings settings) throws IOException {
        this.file = file;
        this.settings = settings;
        this.streamBytes = file.size();
        long headEnd = Math.min(streamBytes, divideUp(settings.headBytes, settings.symbolBytes) * settings.symbolBytes);
        Part head = new Part(0, 0, headEnd);
        parts.add(head);
        if (headEnd < streamBytes) {
            Part body = new Part(head.windows, headEnd, streamBytes);
            head.perPass += body.perPass / HEAD_BONUS_DIVISOR;
            parts.add(body);
        }
        this.stream = identify();
    }

    /** Returns what the stream shares only with one that has the same bytes in the same windows. */
    private long identify() throws IOException {
        MessageDigest hash = Sha256.create();
        for (Part part : parts) {
            for (long window = 0; window < part.windows; window++) {
                int bytes = part.load(window);
                hash.update(ByteBuffer.allocate(2 * Integer.BYTES)
                        .putInt(settings.symbolBytes)
                        .putInt(bytes)
                        .flip());
                hash.update(part.data, 0, bytes);
            }
        }
        return ByteBuffer.wrap(hash.digest()).getLong();
    }

    @Override
    public boolean isReady() {
        return !isOver();
    }

    @Override
    public boolean isOver() {
        return pass == settings.passes;
    }

    @Override
    public void takeTurn(Emitter emitter) {
        if (++turns % TURNS_PER_PROBE == 0) {
            emitter.send(Signal.PROBE, false);
            return;
        }
        try {
            Collections.min(parts, Comparator.comparingDouble(Part::passes)).sendNext(emitter);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pass = (long)
                Collections.min(parts, Comparator.comparingDouble(Part::passes)).passes();
    }

    private static long divideUp(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    /** The head or the body, in windows of one size, since a short window would waste its turns. */
    private final class Part {
        private final long firstWindow;
        private final long start;
        private final long end;
        private final long windows;
        private final int sources;
        private final byte[] data;
        private final byte[][] symbols = new byte[SYMBOLS_PER_TURN][settings.symbolBytes];
        private long perPass;
        private long sent;
        private Kernel.@Nullable Product encoder;

        Part(long firstWindow, long start, long end) {
            this.firstWindow = firstWindow;
            this.start = start;
            this.end = end;
            long allSources = divideUp(end - start, settings.symbolBytes);
            sources = (int) divideUp(allSources, divideUp(allSources, MAX_SOURCES));
            windows = divideUp(allSources, sources);
            data = new byte[sources * settings.symbolBytes];
            long each = sources + Math.max(MIN_SPARE_PER_PASS, (long) Math.ceil(sources * settings.redundancy));
            perPass = windows * divideUp(each, SYMBOLS_PER_TURN) * SYMBOLS_PER_TURN;
        }

        /** Returns how many passes it has sent. */
        double passes() {
            return (double) sent / perPass;
        }

        void sendNext(Emitter emitter) throws IOException {
            int ofTurn = (int) (sent % SYMBOLS_PER_TURN);
            long window = sent / SYMBOLS_PER_TURN % windows;
            long ofWindow = sent / SYMBOLS_PER_TURN / windows * SYMBOLS_PER_TURN + ofTurn;
            int index = Math.floorMod(settings.firstIndex + ofWindow, Fountain.INDEXES);
            if (ofTurn == 0) {
                encode(window, index);
            }
            boolean last = end == streamBytes && window == windows - 1;
            Symbol symbol = new Symbol(
                    firstWindow + window, bytesOf(window), last, index, symbols[ofTurn], 0, settings.symbolBytes);
            emitter.send(new CarouselSymbol(stream, symbol), ofWindow >= symbol.sources());
            sent++;
        }

        private void encode(long window, int firstIndex) throws IOException {
            load(window);
            if (encoder == null || window == 0) {
                encoder = Fountain.encoder(firstIndex, SYMBOLS_PER_TURN, sources);
            }
            encoder.apply(
                    Collections.nCopies(sources, data).toArray(byte[][]::new),
                    IntStream.range(0, sources)
                            .map(source -> source * settings.symbolBytes)
                            .toArray(),
                    symbols,
                    new int[SYMBOLS_PER_TURN],
                    settings.symbolBytes);
        }

        /** Reads a window, pads it with zeros, and returns its length. */
        int load(long window) throws IOException {
            int bytes = bytesOf(window);
            if (!FileRanges.read(file, start + window * data.length, ByteBuffer.wrap(data, 0, bytes))) {
                throw new EOFException("the temporary file was cut short");
            }
            Arrays.fill(data, bytes, data.length, (byte) 0);
            return bytes;
        }

        private int bytesOf(long window) {
            return (int) Math.min(data.length, end - start - window * data.length);
        }
    }
}

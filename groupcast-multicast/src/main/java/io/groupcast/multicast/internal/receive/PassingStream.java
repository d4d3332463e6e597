package io.groupcast.multicast.internal.receive;

import io.groupcast.multicast.internal.net.Closeables;
import io.groupcast.multicast.internal.session.Tally;
import io.groupcast.multicast.internal.transport.Assembler;
import io.groupcast.multicast.internal.transport.IncomingWindow;
import io.groupcast.multicast.internal.transport.Spool;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import io.groupcast.multicast.internal.wire.DatagramReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;

/**
 * A single pass, installed as it goes by. It needs no disk unless a window is lost. From there on its symbols are kept
 * as well, for another pass to add to.
 */
final class PassingStream implements IncomingStream, ReadableByteChannel {
    private final StreamId id;
    private final SymbolFiles files;
    private final Spool spool;
    private final Assembler assembler;
    private boolean mayKeep = true;
    private long bytesBeforeGap;
    /** For the installer alone, whose threads take turns to read. */
    private long bytesRead;

    PassingStream(StreamId id, DatagramReader reader, Spool spool, SymbolFiles files) {
        this.id = id;
        this.spool = spool;
        this.files = files;
        this.assembler = new Assembler(reader, this::handOn, this::keep);
    }

    private void handOn(IncomingWindow window) {
        if (assembler.hasGaps()) {
            keep(window);
        } else {
            bytesBeforeGap += window.length();
        }
        spool.add(window);
    }

    private void keep(IncomingWindow window) {
        try {
            if (mayKeep && spool.isOpen()) {
                files.open(id).addAll(window);
            }
        } catch (IOException noRoom) {
            // The files that can still be installed need the disk more.
            mayKeep = false;
            Closeables.closeQuietly(() -> files.remove(id));
        }
    }

    @Override
    public StreamId id() {
        return id;
    }

    @Override
    public boolean add(Symbol symbol) {
        boolean fits = assembler.accept(symbol);
        if (assembler.hasEnded()) {
            spool.finish();
        }
        return fits;
    }

    @Override
    public void end() {
        assembler.end();
        stop();
    }

    @Override
    public void stop() {
        spool.finish();
    }

    @Override
    public boolean hasEnded() {
        return assembler.hasEnded();
    }

    @Override
    public ReadableByteChannel channel() {
        return this;
    }

    @Override
    public boolean hasMetGap() {
        return assembler.hasGaps() && bytesRead > bytesBeforeGap;
    }

    @Override
    public Tally used() {
        return Tally.of(assembler.report(0, 0), assembler.symbolBytes());
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int count = spool.read(target);
        bytesRead = count < 0 ? Long.MAX_VALUE : bytesRead + count;
        return count;
    }

    @Override
    public boolean isOpen() {
        return spool.isOpen();
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}

package io.groupcast.multicast.internal.receive;

import io.groupcast.core.internal.ThreadFailure;
import io.groupcast.multicast.internal.net.Datagrams;
import io.groupcast.multicast.internal.net.Threads;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.session.Waits;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** The thread that drains a group's socket, so that nothing the installer does can make it overflow. */
final class DatagramPump implements Closeable {
    /** Few enough that reports leave on time while datagrams keep coming. */
    private static final int MAX_DATAGRAMS_PER_TICK = 64;

    private final Datagrams socket;
    private final ThreadFailure failure = new ThreadFailure();
    private final Thread thread;
    private volatile boolean closed;

    /** Called on the pump's thread only. */
    interface Handler {
        void accept(byte[] packet, int length, long nowNanos);

        /** Runs between batches of datagrams, and at least twenty times a second. */
        void tick(long nowNanos);

        /** Runs last, whatever stopped the pump. It must release whoever waits for data. */
        void stopped();
    }

    /** Takes over the socket. */
    DatagramPump(Datagrams socket, BooleanSupplier loss, Handler handler, TransferListener listener) {
        this.socket = socket;
        thread = Threads.start("datagrams", () -> {
            failure.capture(() -> drain(loss, handler, listener));
            handler.stopped();
        });
    }

    private void drain(BooleanSupplier loss, Handler handler, TransferListener listener) throws IOException {
        byte[] packet = new byte[Datagrams.BUFFER_BYTES];
        while (!closed) {
            Waits.checkCancelled(listener);
            if (!takeBatch(packet, loss, handler)) {
                socket.await();
            }
        }
    }

    /** Returns whether more may be waiting. */
    private boolean takeBatch(byte[] packet, BooleanSupplier loss, Handler handler) throws IOException {
        long now = System.nanoTime();
        int length = 0;
        for (int i = 0; i < MAX_DATAGRAMS_PER_TICK && (length = socket.receive(packet)) >= 0; i++) {
            if (!loss.getAsBoolean()) {
                handler.accept(packet, length, now);
            }
        }
        handler.tick(now);
        return length >= 0;
    }

    /** Throws whatever stopped the pump. */
    void check() throws IOException {
        failure.rethrow();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        socket.wake();
        Threads.join(thread);
        socket.close();
    }
}

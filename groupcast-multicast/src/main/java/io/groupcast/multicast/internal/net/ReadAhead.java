package io.groupcast.multicast.internal.net;

import io.groupcast.core.internal.ThreadFailure;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/**
 * A larger buffer than the system grants a socket, filled by a thread that does nothing else. Nothing slows a one-way
 * sender down, so without it a receiver that is busy for a tenth of a second would lose a burst.
 */
public final class ReadAhead implements Datagrams {
    /** More than a second at the default rate. */
    private static final int MAX_BYTES = 32 << 20;
    /** Counted for each datagram beside its bytes, so that empty ones fill the buffer too. */
    private static final int OVERHEAD_BYTES = 32;

    private final Datagrams source;
    private final Queue<byte[]> waiting = new ArrayDeque<>();
    private final ThreadFailure failure = new ThreadFailure();
    private final Thread thread;
    private int waitingBytes;
    private volatile boolean closed;

    /** Takes over the source. */
    public ReadAhead(Datagrams source) {
        this.source = source;
        this.thread = Threads.start("read-ahead", () -> failure.capture(this::fill));
    }

    private void fill() throws IOException {
        byte[] packet = new byte[BUFFER_BYTES];
        while (!closed) {
            int length = source.receive(packet);
            if (length < 0) {
                source.await();
            } else {
                add(packet, length);
            }
        }
    }

    private synchronized void add(byte[] packet, int length) {
        if (waitingBytes < MAX_BYTES) {
            waiting.add(Arrays.copyOf(packet, length));
            waitingBytes += length + OVERHEAD_BYTES;
            notifyAll();
        }
    }

    @Override
    public synchronized int receive(byte[] packet) throws IOException {
        byte[] next = waiting.poll();
        if (next == null) {
            failure.rethrow();
            return -1;
        }
        waitingBytes -= next.length + OVERHEAD_BYTES;
        System.arraycopy(next, 0, packet, 0, next.length);
        return next.length;
    }

    @Override
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    public synchronized void await() {
        try {
            if (waiting.isEmpty()) {
                wait(MAX_WAIT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void wake() {
        notifyAll();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        source.wake();
        Threads.join(thread);
        source.close();
    }
}

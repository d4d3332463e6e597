package io.groupcast.multicast.internal.send;

import io.groupcast.core.internal.ThreadFailure;
import io.groupcast.delivery.Delivery;
import io.groupcast.delivery.Progress;
import io.groupcast.multicast.internal.net.Threads;
import io.groupcast.multicast.internal.session.Waits;
import io.groupcast.multicast.internal.transport.Window;
import io.groupcast.multicast.internal.transport.WindowCutter;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Writes a delivery's stream on a thread of its own, a few windows ahead of the link. */
final class WindowFeed implements AutoCloseable {
    /** Keeps the link busy while the packer waits for a file, for a few megabytes at an MTU of 1500. */
    private static final int WINDOWS_AHEAD = 16;

    private final BlockingQueue<Window> windows = new ArrayBlockingQueue<>(WINDOWS_AHEAD);
    private final AtomicLong streamBytes = new AtomicLong();
    private final ThreadFailure failure = new ThreadFailure();
    private final Runnable onWindow;
    private final Thread thread;
    private volatile boolean closed;

    WindowFeed(Delivery delivery, WindowCutter.Shape shape, Progress progress, Runnable onWindow) {
        this.onWindow = onWindow;
        thread = Threads.start(
                "pack",
                () -> failure.capture(() -> {
                    WindowCutter cutter = new WindowCutter(shape, this::put);
                    delivery.writeTo(cutter, progress);
                    cutter.close();
                }));
    }

    private void put(Window window) {
        try {
            do {
                if (closed) {
                    throw new CancellationException();
                }
            } while (!windows.offer(window, Waits.SLICE_NANOS, TimeUnit.NANOSECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        streamBytes.addAndGet(window.bytes());
        onWindow.run();
    }

    Queue<Window> windows() {
        return windows;
    }

    long streamBytes() {
        return streamBytes.get();
    }

    /** Throws whatever stopped the packing. */
    void check() throws IOException {
        failure.rethrow();
    }

    @Override
    public void close() {
        closed = true;
        windows.clear();
        Threads.join(thread);
    }
}

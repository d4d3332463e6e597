package io.groupcast.delivery.internal.work;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Adds up one stage's work from any number of threads, and is where a cancelled job stops. */
public final class Meter {
    private final Listener listener;
    private final BooleanSupplier cancelled;
    private long done;
    private long total;

    /** Hears how far a stage has come. */
    public interface Listener {
        void update(long done, long total);
    }

    public Meter(Listener listener, BooleanSupplier cancelled) {
        this.listener = listener;
        this.cancelled = cancelled;
    }

    /** Adds work that lies ahead. */
    public synchronized void expect(long amount) {
        total += amount;
    }

    /** Returns a heartbeat that reports the milliseconds since this call. */
    public Runnable asClock() {
        long start = System.nanoTime();
        return () -> advanceTo((System.nanoTime() - start) / 1_000_000);
    }

    private synchronized void advanceTo(long amount) {
        advance(Math.max(0, amount - done));
    }

    public synchronized void advance(long amount) {
        done += amount;
        listener.update(Math.min(done, total), total);
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("cancelled");
        }
    }
}

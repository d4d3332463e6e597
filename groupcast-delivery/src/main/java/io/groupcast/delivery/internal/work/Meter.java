package io.groupcast.delivery.internal.work;

import io.groupcast.delivery.Progress;
import java.util.concurrent.CancellationException;

/** Adds up one stage's work from any number of threads, and is where a cancelled job stops. */
public final class Meter {
    private final Progress progress;
    private final Progress.Stage stage;
    private long done;
    private long total;

    public Meter(Progress progress, Progress.Stage stage, long total) {
        this.progress = progress;
        this.stage = stage;
        this.total = total;
    }

    /** Adds work that was not known at the start. */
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
        progress.update(stage, Math.min(done, total), total);
        if (progress.isCancelled()) {
            throw new CancellationException("cancelled");
        }
    }
}

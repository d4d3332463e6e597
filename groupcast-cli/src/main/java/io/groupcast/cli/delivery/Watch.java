package io.groupcast.cli.delivery;

import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import io.groupcast.cli.console.Interrupts;
import io.groupcast.delivery.Progress;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows a delivery's stages as progress bars, and turns Ctrl-C into a cancellation that leaves nothing behind. */
public final class Watch implements Progress, AutoCloseable {
    /** A job that waits on a silent pipe never sees the cancellation. Ending it outright is safe, only less tidy. */
    private static final long GRACE_SECONDS = 5;

    private final Console console;
    private final Interrupts.Scope interrupts;
    private volatile boolean cancelled;
    private volatile boolean closed;
    private @Nullable Stage shown;
    private io.groupcast.cli.console.@Nullable Progress bar;

    public Watch(Console console) {
        this.console = console;
        this.interrupts = console.onInterrupt(this::cancel);
    }

    @Override
    public synchronized void update(Stage stage, long done, long total) {
        if (!console.isTerminal()) {
            return;
        }
        if (stage != shown) {
            clear();
            shown = stage;
            bar = stage == Stage.PLANNING ? null : console.progress(stage.name().toLowerCase(Locale.ROOT), total);
            console.status(stage == Stage.PLANNING ? "planning" : "");
        }
        if (bar != null) {
            bar.set(done, total);
        }
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    /** Takes the bar off the terminal. */
    public synchronized void clear() {
        if (bar != null) {
            bar.close();
        }
        bar = null;
        shown = null;
        console.status("");
    }

    @Override
    public void close() {
        closed = true;
        interrupts.close();
        clear();
    }

    private void cancel() {
        cancelled = true;
        CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS).execute(() -> {
            if (!closed) {
                console.warn("interrupted");
                System.exit(Errors.FAILED);
            }
        });
    }
}

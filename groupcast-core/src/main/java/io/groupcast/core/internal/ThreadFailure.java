package io.groupcast.core.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Carries the first thing that helper threads threw to the thread that depends on them. */
public final class ThreadFailure {
    private final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();

    /** What a helper thread does. */
    public interface Work {
        void run() throws IOException;
    }

    public void capture(Work work) {
        try {
            work.run();
        } catch (IOException | RuntimeException | Error e) {
            thrown.compareAndSet(null, e instanceof UncheckedIOException wrapper ? wrapper.getCause() : e);
        }
    }

    public boolean hasHappened() {
        return thrown.get() != null;
    }

    public void rethrow() throws IOException {
        Throwable failure = thrown.get();
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }
}

package io.groupcast.multicast;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Carries what a helper thread threw to the thread that depends on it. */
final class Failure {
    private volatile @Nullable Throwable thrown;

    interface Work {
        void run() throws IOException;
    }

    void capture(Work work) {
        try {
            work.run();
        } catch (IOException | RuntimeException | Error e) {
            thrown = e instanceof UncheckedIOException wrapper ? wrapper.getCause() : e;
        }
    }

    void rethrow() throws IOException {
        Throwable failure = thrown;
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }
}

package io.groupcast.multicast.internal.session;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.drill.DigestDrill;
import io.groupcast.delivery.internal.drill.UnpackDrill;
import io.groupcast.multicast.internal.net.Threads;
import io.groupcast.multicast.internal.transport.Drill;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gets a transfer's code loaded and compiled, once in a JVM, while an end has little to do but wait. */
public enum WarmUp {
    SENDING,
    RECEIVING,
    INSTALLING,
    DECODING_A_CAROUSEL;

    private static final Set<WarmUp> STARTED = ConcurrentHashMap.newKeySet();

    /** Runs it in the background. */
    public void start() {
        if (STARTED.add(this)) {
            Threads.start("warm-up", this::drill);
        }
    }

    /** Runs it on this thread, as {@link #INSTALLING} needs: a JVM that ended in its midst would leave its files behind. */
    public void run() {
        if (STARTED.add(this)) {
            drill();
        }
    }

    private void drill() {
        switch (this) {
            case SENDING -> {
                DigestDrill.run();
                Drill.sending();
            }
            case RECEIVING -> {
                Drill.receiving();
                DigestDrill.run();
            }
            case INSTALLING -> install();
            case DECODING_A_CAROUSEL -> Drill.carousel();
        }
    }

    private static void install() {
        try {
            UnpackDrill.run();
        } catch (IOException | UncheckedIOException | BadInputException unusableTemporaryFolder) {
            // The real transfer does not need that folder, and only starts colder.
        }
    }
}

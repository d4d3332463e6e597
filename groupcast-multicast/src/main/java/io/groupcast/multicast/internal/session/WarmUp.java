package io.groupcast.multicast.internal.session;

import io.groupcast.delivery.internal.live.DigestDrill;
import io.groupcast.multicast.internal.net.Threads;
import io.groupcast.multicast.internal.transport.Drill;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gets a transfer's hot code compiled in the background, once in a JVM, while an end has little to do but wait. */
public enum WarmUp {
    SENDING,
    RECEIVING,
    DECODING_A_CAROUSEL;

    private static final Set<WarmUp> STARTED = ConcurrentHashMap.newKeySet();

    public void start() {
        if (STARTED.add(this)) {
            Threads.start("warm-up", this::run);
        }
    }

    private void run() {
        switch (this) {
            case SENDING -> Drill.transfer(Drill.End.SENDER);
            case RECEIVING -> {
                Drill.transfer(Drill.End.RECEIVER);
                DigestDrill.run();
            }
            case DECODING_A_CAROUSEL -> Drill.carousel();
        }
    }
}

package io.groupcast.multicast.internal.transport;

/** Decides what goes on the link, and when. For one thread, which calls {@link #step} several times a second at least. */
public interface Transmitter {
    /** A step's datagrams are few enough that reports and cancellation are noticed promptly. */
    int MAX_DATAGRAMS_PER_STEP = 128;

    /** Sends what is due, and returns the nanoseconds until more is, unless a window or a report comes first. */
    long step(long nowNanos);
}

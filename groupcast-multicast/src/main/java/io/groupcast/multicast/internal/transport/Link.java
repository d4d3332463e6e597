package io.groupcast.multicast.internal.transport;

/** Where datagrams go. Its methods throw {@link java.io.UncheckedIOException} if the link breaks. */
public interface Link {
    /** Returns the bytes that the network adds to each datagram, which count against the rate. */
    int headerBytes();

    /** Sends a datagram, or keeps a copy until {@link #flush}. */
    void send(byte[] packet, int length);

    /** Says whether datagrams may leave in bursts, which costs less and loses more. */
    default void allowBursts(boolean allowed) {}

    default void flush() {}
}

package io.groupcast.multicast.internal.transport;

/**
 * How fast a transfer may go, and how slow it may get. Rates are in bits a second.
 *
 * @param minRate a receiver that holds the others below this is dropped
 * @param patienceNanos for how long it may do so, or hear nothing
 */
public record Pace(double rate, double minRate, long patienceNanos) {
    /** The lowest rate: a datagram or so every second, even with jumbo frames. */
    public static final long MIN_RATE = 64_000;
}

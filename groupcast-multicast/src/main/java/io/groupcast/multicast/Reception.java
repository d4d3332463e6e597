package io.groupcast.multicast;

import io.groupcast.multicast.internal.wire.Message.Report;

/**
 * How the link treated one receiver.
 *
 * @param bytes of the symbols that it used
 * @param datagrams that arrived
 * @param lost datagrams that did not
 * @param repairs repair symbols that it used in place of lost ones
 * @param dropped datagrams that were malformed, replayed, wrongly keyed or of another transfer
 */
public record Reception(long bytes, long datagrams, long lost, long repairs, long dropped) {
    static final Reception NONE = new Reception(0, 0, 0, 0, 0);

    static Reception of(Report report, int symbolBytes) {
        long received = report.counts().received();
        return new Reception(
                report.counts().useful() * symbolBytes,
                received,
                Math.max(0, report.highestSequence() - received + 1),
                report.counts().repairs(),
                report.counts().dropped());
    }

    /** Returns the share of datagrams that was lost, from 0 to 1. */
    public double loss() {
        return lost == 0 ? 0 : lost / ((double) lost + datagrams);
    }

    Reception plus(Reception other) {
        return new Reception(
                bytes + other.bytes,
                datagrams + other.datagrams,
                lost + other.lost,
                repairs + other.repairs,
                dropped + other.dropped);
    }
}

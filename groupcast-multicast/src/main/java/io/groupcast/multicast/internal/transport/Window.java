package io.groupcast.multicast.internal.transport;

import io.groupcast.multicast.internal.wire.Datagram;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;

/**
 * A stretch of the stream that is repaired as one.
 *
 * @param data the source symbols, one after another, the last padded with zeros
 * @param bytes how much of the data is stream
 */
public record Window(long number, byte[] data, int bytes, int symbolBytes, boolean last, WindowBuffers home) {
    /** Half of the 256, which leaves fresh repair symbols for a receiver that loses every other datagram. */
    static final int TWO_WAY_SYMBOLS = 128;

    /** The memory that open windows may take. The protocol fixes it, since both ends must find the same horizon. */
    private static final int HORIZON_BYTES = 48 << 20;
    /** Keeps reports short, with their byte for each open window. The protocol fixes it too. */
    private static final int MAX_HORIZON = 128;

    /** What a long path may add to that: four round trips of 600 ms at 800 Mbit/s, if the heap is large enough. */
    private static final long RESERVE_BYTES =
            Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

    /** With small symbols, this keeps a report's byte for each open window well within a message. */
    private static final int MAX_RESERVE = 8192;

    /** Returns how many windows may be open at once, which bounds the memory at both ends. */
    static int horizon(int symbolBytes) {
        return Math.min(MAX_HORIZON, HORIZON_BYTES / Datagram.SYMBOLS_PER_WINDOW / symbolBytes);
    }

    /** Returns how many windows of a two-way transfer this process would keep open beyond the horizon. */
    static int reserve(int symbolBytes) {
        return (int) Math.min(MAX_RESERVE, RESERVE_BYTES / TWO_WAY_SYMBOLS / symbolBytes);
    }

    /** Lets another window use the data's buffer. */
    void release() {
        home.giveBack(data);
    }

    Symbol symbol(int index, byte[] buffer, int offset) {
        return new Symbol(number, bytes, last, index, buffer, offset, symbolBytes);
    }

    int sourceSymbols() {
        return Datagram.sourcesOf(bytes, symbolBytes);
    }
}

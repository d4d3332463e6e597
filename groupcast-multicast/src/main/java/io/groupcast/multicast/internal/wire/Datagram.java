package io.groupcast.multicast.internal.wire;

/** What a datagram carries. */
public sealed interface Datagram {
    /** The version, the transfer and the sequence number, which travel in clear. */
    int HEADER_BYTES = 1 + TransferId.BYTES + Long.BYTES;

    /** The size of a signal. */
    int MIN_BYTES = HEADER_BYTES + 1 + Seal.TAG_BYTES;

    /** What a symbol's datagram holds beside the symbol. */
    int OVERHEAD_BYTES = MIN_BYTES + Long.BYTES + Integer.BYTES + 1;

    /** What a carousel's datagram holds beside its symbol. */
    int CAROUSEL_OVERHEAD_BYTES = MIN_BYTES + Long.BYTES + Integer.BYTES + Integer.BYTES + Character.BYTES;

    /** Enough for a jumbo frame. */
    int MAX_BYTES = 9000;

    /** A window's source and repair symbols together: as many as GF(2^8) has elements. */
    int SYMBOLS_PER_WINDOW = 256;

    /** Returns how many source symbols a window has. The last is padded. */
    static int sourcesOf(int windowBytes, int symbolBytes) {
        return (windowBytes + symbolBytes - 1) / symbolBytes;
    }

    /**
     * One source or repair symbol of a window. The buffer is lent, and may be overwritten after the call it is passed to.
     *
     * @param windowBytes how much of the stream the window holds
     * @param last whether the stream ends with this window
     */
    record Symbol(long window, int windowBytes, boolean last, int index, byte[] buffer, int offset, int length)
            implements Datagram {
        /** Returns how many source symbols its window has. */
        public int sources() {
            return sourcesOf(windowBytes, length);
        }
    }

    /** A symbol of a carousel, whose index has 16 bits. Those of one stream add up, whichever transfer they came in. */
    record CarouselSymbol(long stream, Symbol symbol) implements Datagram {}

    /** A probe that is padded to a datagram of this many bytes, to learn whether such arrive. It is read as a probe. */
    record Sounding(int bytes) implements Datagram {}

    /** A datagram that only takes a sequence number, and so shows what was lost before it. */
    enum Signal implements Datagram {
        /** Asks for reports, or on a one-way link shows that the sender is alive. */
        PROBE,
        /** Ends a one-way transfer. */
        END
    }
}

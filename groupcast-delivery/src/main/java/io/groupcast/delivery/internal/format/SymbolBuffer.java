package io.groupcast.delivery.internal.format;

import java.io.IOException;
import java.util.Arrays;

/** One thread's copy of a stripe of a block's symbols, gathered from wherever their pieces lie. */
public final class SymbolBuffer {
    /** Keeps symbols, whose widths are often powers of two, from all falling on the same cache lines. */
    private static final int STAGGER = 64;

    private final Packets packets;
    private final PieceReader reader;
    private byte[] bytes = new byte[0];

    /** Reads a part of a piece. */
    public interface PieceReader {
        void read(Packets.Part part, byte[] into, int offset) throws IOException;
    }

    public SymbolBuffer(Packets packets, PieceReader reader) {
        this.packets = packets;
        this.reader = reader;
    }

    /** Returns the buffer that the last {@link #reserve} made room in. */
    public byte[] bytes() {
        return bytes;
    }

    /** Makes room for some symbols of this width, and returns where each begins. */
    public int[] reserve(int symbols, int width) {
        if (bytes.length < symbols * (width + STAGGER)) {
            bytes = new byte[symbols * (width + STAGGER)];
        }
        int[] offsets = new int[symbols];
        Arrays.setAll(offsets, symbol -> symbol * (width + STAGGER));
        return offsets;
    }

    /** Reads a symbol's part of a stripe, with its padding. */
    public void load(Block.Symbol symbol, Body.Stripe stripe, byte[] into, int offset) throws IOException {
        int length = symbol.bytesAt(stripe.column(), stripe.width());
        for (Packets.Part part : packets.parts(symbol.packet(), symbol.offset() + stripe.column(), length)) {
            reader.read(part, into, offset + (int) part.skipped());
        }
        Arrays.fill(into, offset + length, offset + stripe.width(), (byte) 0);
    }
}

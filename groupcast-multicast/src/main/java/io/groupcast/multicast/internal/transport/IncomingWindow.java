package io.groupcast.multicast.internal.transport;

import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A window being received. Decoding waits for {@link #bytes}, so that the thread that drains the socket need not. */
public final class IncomingWindow {
    private final Window window;
    private final BitSet held = new BitSet();
    private final List<Repair> repairs = new ArrayList<>();
    private int lacks;

    private record Repair(int index, byte[] symbol) {}

    IncomingWindow(Symbol first, WindowBuffers buffers) {
        lacks = first.sources();
        window = new Window(
                first.window(),
                buffers.take(lacks * first.length()),
                first.windowBytes(),
                first.length(),
                first.last(),
                buffers);
    }

    Window window() {
        return window;
    }

    /** Returns how much of the stream it holds. */
    public int length() {
        return window.bytes();
    }

    int lacks() {
        return lacks;
    }

    /** Says whether the symbol agrees with the first about the window's shape. */
    boolean fits(Symbol symbol) {
        return symbol.windowBytes() == window.bytes() && symbol.last() == window.last();
    }

    /** Returns whether the symbol was needed. */
    boolean add(Symbol symbol) {
        if (lacks == 0 || held.get(symbol.index())) {
            return false;
        }
        int from = symbol.offset();
        if (symbol.index() < window.sourceSymbols()) {
            System.arraycopy(symbol.buffer(), from, window.data(), symbol.index() * symbol.length(), symbol.length());
        } else {
            repairs.add(new Repair(symbol.index(), Arrays.copyOfRange(symbol.buffer(), from, from + symbol.length())));
        }
        held.set(symbol.index());
        lacks--;
        return true;
    }

    /** Returns the symbols that it has taken. Ask before {@link #bytes}. */
    List<Symbol> symbols() {
        List<Symbol> symbols = new ArrayList<>();
        held.get(0, window.sourceSymbols()).stream()
                .forEach(index -> symbols.add(window.symbol(index, window.data(), index * window.symbolBytes())));
        repairs.forEach(repair -> symbols.add(window.symbol(repair.index, repair.symbol, 0)));
        return symbols;
    }

    /** Returns the stream bytes of a window that lacks nothing. */
    ByteBuffer bytes() {
        if (!repairs.isEmpty()) {
            int[] missing = new int[repairs.size()];
            int[] indexes = new int[repairs.size()];
            byte[][] symbols = new byte[repairs.size()][];
            for (int i = 0; i < missing.length; i++) {
                missing[i] = held.nextClearBit(i == 0 ? 0 : missing[i - 1] + 1);
                indexes[i] = repairs.get(i).index;
                symbols[i] = repairs.get(i).symbol;
            }
            WindowCode.of(window).decode(window, missing, indexes, symbols);
            repairs.clear();
        }
        return ByteBuffer.wrap(window.data(), 0, window.bytes());
    }
}

package io.groupcast.multicast.internal.transport;

import static io.groupcast.multicast.internal.wire.Datagram.SYMBOLS_PER_WINDOW;

import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.util.stream.IntStream;

/** A window being sent: the source symbols, then repair symbols, and the first ones again only when all 256 are spent. */
final class OutgoingWindow {
    private static final byte[][] NO_REPAIRS = {};

    /** So many cost little more than one, and the spare ones serve when a repair is lost in its turn. */
    private static final int REPAIRS_PER_PASS = 8;

    private final Window window;
    private long sentSymbols;
    private int owed;
    private long lastSequence = -1;
    private byte[][] repairs = NO_REPAIRS;
    private int nextRepair;

    OutgoingWindow(Window window, int owed) {
        this.window = window;
        this.owed = owed;
    }

    Window window() {
        return window;
    }

    long sentSymbols() {
        return sentSymbols;
    }

    int owed() {
        return owed;
    }

    /**
     * Takes a receiver's word that it needs so many symbols, unless some were still on their way to it. Receivers are
     * owed the largest of their lacks, not the sum.
     */
    void request(int symbols, long highestSequenceSeen) {
        if (highestSequenceSeen >= lastSequence) {
            owed = Math.max(owed, symbols);
        }
    }

    void sendNext(Emitter emitter) {
        int index = (int) (sentSymbols % SYMBOLS_PER_WINDOW);
        lastSequence = emitter.nextSequence();
        Symbol symbol = index < window.sourceSymbols()
                ? window.symbol(index, window.data(), index * window.symbolBytes())
                : window.symbol(index, repair(index), 0);
        emitter.send(symbol, sentSymbols >= window.sourceSymbols());
        sentSymbols++;
        owed--;
    }

    /** Makes all the owed repair symbols together, which reads the window once. */
    private byte[] repair(int index) {
        if (nextRepair == repairs.length) {
            int count = (owed + REPAIRS_PER_PASS - 1) / REPAIRS_PER_PASS * REPAIRS_PER_PASS;
            int[] indexes = IntStream.range(index, Math.min(index + count, SYMBOLS_PER_WINDOW))
                    .toArray();
            repairs = WindowCode.of(window).encode(window, indexes);
            nextRepair = 0;
        }
        return repairs[nextRepair++];
    }
}

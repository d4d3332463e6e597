package io.groupcast.multicast.internal.transport;

import io.groupcast.core.internal.algebra.Arithmetic;
import io.groupcast.core.internal.algebra.Kernels;
import io.groupcast.multicast.internal.wire.Datagram.Signal;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import io.groupcast.multicast.internal.wire.DatagramReader;
import io.groupcast.multicast.internal.wire.DatagramWriter;
import io.groupcast.multicast.internal.wire.Secret;
import io.groupcast.multicast.internal.wire.TransferId;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Made-up traffic through the real code, in memory, so that the JVM has compiled it when real traffic comes. Until then
 * the JDK's AES-GCM does not use the processor's instructions, and is slower than the link.
 */
public final class Drill {
    /** Past the 5,000 datagrams after which HotSpot compiles a method fully. */
    private static final int RECEIVER_WINDOWS = 48;

    /** Enough with the launcher's flags. A sender has little time to wait, and loses nothing by starting slowly. */
    private static final int SENDER_WINDOWS = 8;

    /** Likewise enough with those flags. */
    private static final int SUMS = 128;

    /** Short, so that datagrams are cheap, and not a whole number of cipher blocks. */
    private static final int SHORT_SYMBOL_BYTES = 45;

    /** What an MTU of 1500 carries. Code that has not seen long symbols would be compiled again at the first. */
    private static final int LONG_SYMBOL_BYTES = 1421;

    /** Windows lose from none to this many of their first symbols, since few repairs take another path than many. */
    private static final int MOST_LOSSES = 7;

    /** After so many, decoding a carousel's window takes little longer than it ever will. */
    private static final int CAROUSEL_WINDOWS = 24;

    /** A few vectors and a rest, so that every loop runs. */
    private static final int CAROUSEL_SYMBOL_BYTES = 200;

    private final TransferId transfer = TransferId.random(TransferId.Kind.TWO_WAY_2);
    private final Assembler assembler =
            new Assembler(new DatagramReader(Secret.PUBLIC, transfer), IncomingWindow::bytes);
    private final Emitter emitter;
    private final int symbolBytes;
    private long windows;
    private int toLose;

    private enum End {
        SENDER,
        RECEIVER
    }

    private Drill(End end, int symbolBytes) {
        this.symbolBytes = symbolBytes;
        this.emitter = new Emitter(new DatagramWriter(Secret.PUBLIC, transfer), new LossyLink(end), 0);
    }

    /** Prepares the sender of a two-way transfer or of a single pass. */
    public static void sending() {
        transfer(End.SENDER, SENDER_WINDOWS);
        // Coding a stream is mostly sums of buffers. Only a receiver's drill has those, as it mends its windows.
        byte[] halves = new byte[2 * LONG_SYMBOL_BYTES];
        for (int sum = 0; sum < SUMS; sum++) {
            Kernels.best().multiplyAdd(Arithmetic.GF256, 1, halves, 0, halves, LONG_SYMBOL_BYTES, LONG_SYMBOL_BYTES);
        }
    }

    /** Prepares their receiver. */
    public static void receiving() {
        transfer(End.RECEIVER, RECEIVER_WINDOWS);
    }

    private static void transfer(End end, int windows) {
        Drill shortSymbols = new Drill(end, SHORT_SYMBOL_BYTES);
        Drill longSymbols = new Drill(end, LONG_SYMBOL_BYTES);
        for (int window = 0; window < windows; window++) {
            // The first long window waits for the cipher, which some launchers get compiled far sooner.
            (window == 1 || window == windows - 1 ? longSymbols : shortSymbols).sendWindow();
        }
    }

    private void sendWindow() {
        emitter.send(Signal.PROBE, false);
        byte[] data = new byte[Window.TWO_WAY_SYMBOLS * symbolBytes];
        Window window = new Window(windows++, data, data.length, symbolBytes, false, new WindowBuffers());
        int losses = (int) (MOST_LOSSES - window.number() % (MOST_LOSSES + 1));
        OutgoingWindow outgoing = new OutgoingWindow(window, Window.TWO_WAY_SYMBOLS + losses);
        toLose = losses;
        while (outgoing.owed() > 0) {
            outgoing.sendNext(emitter);
        }
    }

    /** A carousel's windows all fill at about the same moment, and cold code decodes them ten times slower. */
    public static void carousel() {
        int sources = Carousel.MAX_SOURCES;
        byte[] zeros = new byte[CAROUSEL_SYMBOL_BYTES];
        List<Symbol> symbols = IntStream.range(0, sources + Fountain.SPARE_SYMBOLS)
                .mapToObj(index -> new Symbol(0, sources * zeros.length, false, index, zeros, 0, zeros.length))
                .toList();
        Kernels.best().warmUp();
        for (int window = 0; window < CAROUSEL_WINDOWS; window++) {
            Fountain.decode(symbols);
        }
    }

    /** Leads nowhere at a sender, which has no use for compiled receiving. */
    private final class LossyLink implements Link {
        private final End end;

        LossyLink(End end) {
            this.end = end;
        }

        @Override
        public int headerBytes() {
            return 0;
        }

        @Override
        public void send(byte[] packet, int length) {
            if (end == End.RECEIVER && --toLose < 0) {
                assembler.accept(packet, length);
            }
        }
    }
}

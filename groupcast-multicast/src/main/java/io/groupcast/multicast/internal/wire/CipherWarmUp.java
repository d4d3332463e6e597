package io.groupcast.multicast.internal.wire;

import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The JDK's AES-GCM uses the processor's instructions only once it is compiled, and until then is slower than the link.
 * Thousands of tiny datagrams get it compiled far sooner than full ones, while there is still nothing else to do.
 */
public final class CipherWarmUp {
    private static final int DATAGRAMS = 12_000;
    private static final int SYMBOL_BYTES = 21;
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private CipherWarmUp() {}

    /** Starts it in the background, once in a JVM. */
    public static void start() {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(CipherWarmUp::run, "groupcast-cipher-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run() {
        TransferId transfer = TransferId.random();
        DatagramWriter writer = new DatagramWriter(Secret.PUBLIC, transfer);
        DatagramReader reader = new DatagramReader(Secret.PUBLIC, transfer);
        byte[] data = new byte[Datagram.MAX_BYTES];
        byte[] packet = new byte[Datagram.MAX_BYTES];
        for (int i = 0; i < DATAGRAMS; i++) {
            // An occasional long one, so that the compiled code has seen every branch.
            int length = i % 64 == 0 ? 1400 + i / 64 : SYMBOL_BYTES;
            reader.read(packet, writer.write(new Symbol(i, length, false, 0, data, 0, length), packet));
        }
    }
}

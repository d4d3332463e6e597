package io.groupcast.multicast.internal.wire;

import static io.groupcast.multicast.internal.wire.Datagram.HEADER_BYTES;

import io.groupcast.multicast.internal.wire.Datagram.Signal;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lets through each authentic, well-formed datagram of one transfer, once. */
public final class DatagramReader {
    private static final int SEQUENCE_OFFSET = 1 + TransferId.BYTES;
    private static final int SYMBOL_FIELD_BYTES = Datagram.OVERHEAD_BYTES - Datagram.MIN_BYTES;

    private final Seal seal;
    private final byte[] transfer;
    private final byte[] plain = new byte[Datagram.MAX_BYTES];
    private final ReplayFilter replays = new ReplayFilter();

    public DatagramReader(Secret secret, TransferId transfer) {
        this.transfer = transfer.toBytes();
        this.seal = secret.derive("datagrams", this.transfer);
    }

    /** Returns the highest authentic sequence number so far, or -1. */
    public long highestSequence() {
        return replays.highest();
    }

    /** Returns null for a datagram to drop. A symbol's buffer is good until the next call. */
    public @Nullable Datagram read(byte[] packet, int length) {
        if (length < Datagram.MIN_BYTES
                || length > Datagram.MAX_BYTES
                || packet[0] != Datagram.VERSION
                || !Arrays.equals(packet, 1, SEQUENCE_OFFSET, transfer, 0, transfer.length)) {
            return null;
        }
        long sequence = ByteBuffer.wrap(packet).getLong(SEQUENCE_OFFSET);
        int plainBytes = replays.isNew(sequence) ? seal.open(sequence, packet, HEADER_BYTES, length, plain) : -1;
        if (plainBytes < 0) {
            return null;
        }
        replays.add(sequence);
        return parse(ByteBuffer.wrap(plain, 0, plainBytes));
    }

    static @Nullable Datagram parse(ByteBuffer in) {
        return switch (in.get()) {
            case DatagramWriter.SYMBOL -> symbol(in, false);
            case DatagramWriter.LAST_WINDOW_SYMBOL -> symbol(in, true);
            case DatagramWriter.PROBE -> in.hasRemaining() ? null : Signal.PROBE;
            case DatagramWriter.END -> in.hasRemaining() ? null : Signal.END;
            default -> null;
        };
    }

    private static @Nullable Symbol symbol(ByteBuffer in, boolean last) {
        if (in.remaining() <= SYMBOL_FIELD_BYTES) {
            return null;
        }
        long window = in.getLong();
        int windowBytes = in.getInt();
        int index = Byte.toUnsignedInt(in.get());
        if (window < 0
                || window == Long.MAX_VALUE
                || windowBytes <= 0
                || windowBytes > Datagram.SYMBOLS_PER_WINDOW * in.remaining()) {
            return null;
        }
        return new Symbol(
                window, windowBytes, last, index, in.array(), in.arrayOffset() + in.position(), in.remaining());
    }
}

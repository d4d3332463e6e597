package io.groupcast.multicast.internal.wire;

import java.nio.ByteBuffer;
import java.util.Optional;

/** The 96 random bits that tell one transfer from another, and give it its own key. */
public record TransferId(long high, int low) {
    static final int BYTES = 12;

    public static TransferId random() {
        return read(ByteBuffer.wrap(Secret.randomBytes(BYTES)));
    }

    /** Returns the transfer that a datagram claims to be part of. */
    public static Optional<TransferId> claimedBy(byte[] datagram, int length) {
        return length >= Datagram.MIN_BYTES && datagram[0] == Datagram.VERSION
                ? Optional.of(read(ByteBuffer.wrap(datagram, 1, BYTES)))
                : Optional.empty();
    }

    static TransferId read(ByteBuffer in) {
        return new TransferId(in.getLong(), in.getInt());
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES).putLong(high).putInt(low).array();
    }
}

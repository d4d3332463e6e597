package io.groupcast.delivery.internal.folder;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * The check on a run of chunks: the first 16 bytes of the SHA-256 of their SHA-256 hashes. The sender gets it from its
 * scan, without hashing the data a second time.
 */
public record Digest(long high, long low) {
    public static final int BYTES = 16;

    /** Takes the first 16 bytes of a hash. */
    public static Digest of(byte[] hash) {
        ByteBuffer bytes = ByteBuffer.wrap(hash);
        return new Digest(bytes.getLong(), bytes.getLong());
    }

    public byte[] toBytes() {
        return ByteBuffer.allocate(BYTES).putLong(high).putLong(low).array();
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform must have SHA-256", e);
        }
    }
}

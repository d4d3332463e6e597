package io.groupcast.delivery.internal.folder;

import io.groupcast.core.internal.Sha256;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A SHA-256 hash, or the first bytes of one. The digest of some data is the hash of its chunks' hashes, which the sender
 * gets from its scan or from an inventory without hashing the data a second time.
 */
public final class Digest {
    public static final int BYTES = 32;

    private final byte[] bytes;

    private Digest(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Takes an array that nobody changes afterwards. */
    public static Digest of(byte[] hash) {
        return new Digest(hash);
    }

    public static Digest ofText(String text) {
        return of(Sha256.create().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the hash of whole digests, joined. */
    public static Digest ofAll(List<Digest> digests) {
        MessageDigest sha256 = Sha256.create();
        digests.forEach(digest -> sha256.update(digest.bytes));
        return of(sha256.digest());
    }

    /** Returns the first bytes. */
    public Digest cut(int length) {
        return of(Arrays.copyOf(bytes, length));
    }

    public boolean startsWith(Digest start) {
        return Arrays.equals(bytes, 0, start.bytes.length, start.bytes, 0, start.bytes.length);
    }

    public byte[] toBytes() {
        return bytes.clone();
    }

    /** Returns the first eight bytes, little-endian. */
    public long toLong() {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Digest that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes);
    }
}

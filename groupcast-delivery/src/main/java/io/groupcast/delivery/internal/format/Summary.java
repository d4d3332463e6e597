package io.groupcast.delivery.internal.format;

import io.groupcast.core.internal.Sha256;
import io.groupcast.delivery.internal.folder.Digest;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** What is added up over a manifest or an inventory, by its writer and its reader alike. */
final class Summary {
    private final byte[] signatureLine;
    private final CRC32C crc = new CRC32C();

    /** Version 1 has no signatures, and inventories are long. */
    private final @Nullable MessageDigest sha256;

    Summary(String kind, int version) {
        this.signatureLine = (linePrefix(kind) + version + "\n").getBytes(StandardCharsets.US_ASCII);
        this.sha256 = version > 1 ? Sha256.create() : null;
    }

    static String linePrefix(String kind) {
        return "groupcast-" + kind + "/";
    }

    byte[] signatureLine() {
        return signatureLine;
    }

    void add(ByteBuffer content) {
        crc.update(content.duplicate());
        if (sha256 != null) {
            sha256.update(content.duplicate());
        }
    }

    int checksum() {
        return (int) crc.getValue();
    }

    /** Returns the signature line, followed by the hash of the content so far. */
    byte[] signed() {
        return ByteBuffer.allocate(signatureLine.length + Digest.BYTES)
                .put(signatureLine)
                .put(Objects.requireNonNull(sha256).digest())
                .array();
    }
}

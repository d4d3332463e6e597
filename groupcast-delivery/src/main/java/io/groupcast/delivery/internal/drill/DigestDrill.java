package io.groupcast.delivery.internal.drill;

import io.groupcast.core.internal.Sha256;
import io.groupcast.delivery.internal.folder.Chunker;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.SplittableRandom;

/** Digests made-up bytes, so that the JVM has compiled that when a receiver's first files come to be checked. */
public final class DigestDrill {
    /** It takes thousands of calls before the processor's own instructions for the hash are used. */
    private static final int SHORT_DIGESTS = 6_000;

    /** Two blocks of the hash, since runs of blocks have a routine of their own. */
    private static final int SHORT_BYTES = 128;

    /** Some chunks each, and ends of every kind. */
    private static final int LONG_DIGESTS = 32;

    private DigestDrill() {}

    public static void run() {
        byte[] bytes = new byte[Chunker.MAX_BYTES];
        new SplittableRandom(0).nextBytes(bytes);
        MessageDigest hash = Sha256.create();
        for (int i = 0; i < SHORT_DIGESTS; i++) {
            hash.update(bytes, 0, SHORT_BYTES);
        }
        Chunker.Source source = Chunker.Source.of(bytes);
        try {
            for (int i = 0; i < LONG_DIGESTS; i++) {
                Chunker.digest(source, 0, bytes.length - i * (bytes.length / LONG_DIGESTS - 1));
            }
        } catch (IOException e) {
            throw new AssertionError("bytes in memory can always be read", e);
        }
    }
}

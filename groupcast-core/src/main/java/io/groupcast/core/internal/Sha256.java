package io.groupcast.core.internal;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash, without the checked exception that no JDK throws. */
public final class Sha256 {
    private Sha256() {}

    public static MessageDigest create() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}

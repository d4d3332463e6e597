package io.groupcast.multicast.internal.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-256-GCM under one key, for packets laid out as a clear header, a ciphertext and a tag. The nonce is a counter,
 * which the caller never repeats. For one thread at a time.
 */
final class Seal {
    static final int TAG_BYTES = 16;

    private final SecretKeySpec key;
    private final Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    private final ByteBuffer nonce = ByteBuffer.allocate(12);

    Seal(byte[] key) throws GeneralSecurityException {
        this.key = new SecretKeySpec(key, "AES");
    }

    /** Completes a packet whose header is in place, and returns its length. */
    int seal(long counter, byte[] plain, int plainBytes, byte[] packet, int headerBytes) {
        try {
            start(Cipher.ENCRYPT_MODE, counter, packet, headerBytes);
            return headerBytes + cipher.doFinal(plain, 0, plainBytes, packet, headerBytes);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the plaintext's length, or -1 if the packet is not authentic. It must have room for a tag. */
    int open(long counter, byte[] packet, int headerBytes, int packetBytes, byte[] plain) {
        try {
            start(Cipher.DECRYPT_MODE, counter, packet, headerBytes);
            return cipher.doFinal(packet, headerBytes, packetBytes - headerBytes, plain, 0);
        } catch (AEADBadTagException forged) {
            return -1;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private void start(int mode, long counter, byte[] packet, int headerBytes) throws GeneralSecurityException {
        cipher.init(
                mode,
                key,
                new GCMParameterSpec(8 * TAG_BYTES, nonce.putLong(4, counter).array()));
        cipher.updateAAD(packet, 0, headerBytes);
    }
}

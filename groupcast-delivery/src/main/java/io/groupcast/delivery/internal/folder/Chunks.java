package io.groupcast.delivery.internal.folder;

import io.groupcast.core.internal.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;

/** A list of chunks, each a length and a SHA-256 hash, in flat arrays. It is only read once it has been filled. */
public final class Chunks {
    public static final int HASH_BYTES = 32;
    private static final int WORDS = HASH_BYTES / Long.BYTES;

    private int[] lengths = new int[1];
    private long[] hashes = new long[WORDS];
    private int count;
    private long bytes;

    public int count() {
        return count;
    }

    public long bytes() {
        return bytes;
    }

    public int length(int chunk) {
        return lengths[chunk];
    }

    public byte[] hash(int chunk) {
        ByteBuffer hash = ByteBuffer.allocate(HASH_BYTES);
        for (int word = 0; word < WORDS; word++) {
            hash.putLong(hashes[WORDS * chunk + word]);
        }
        return hash.array();
    }

    /** Returns 64 bits of a chunk's hash, for hash tables. */
    public long key(int chunk) {
        return hashes[WORDS * chunk];
    }

    public boolean isSame(int chunk, Chunks other, int otherChunk) {
        int at = WORDS * chunk;
        int otherAt = WORDS * otherChunk;
        return lengths[chunk] == other.lengths[otherChunk]
                && Arrays.equals(hashes, at, at + WORDS, other.hashes, otherAt, otherAt + WORDS);
    }

    public boolean isSame(Chunks other) {
        return count == other.count
                && bytes == other.bytes
                && Arrays.equals(hashes, 0, WORDS * count, other.hashes, 0, WORDS * count);
    }

    public Digest digest() {
        return digest(0, count);
    }

    public Digest digest(int from, int to) {
        MessageDigest sha256 = Sha256.create();
        for (int chunk = from; chunk < to; chunk++) {
            sha256.update(hash(chunk));
        }
        return Digest.of(sha256.digest());
    }

    public void add(int length, byte[] hash) {
        int at = WORDS * append(length);
        ByteBuffer words = ByteBuffer.wrap(hash);
        for (int word = 0; word < WORDS; word++) {
            hashes[at + word] = words.getLong();
        }
    }

    public void add(Chunks other, int otherChunk) {
        int at = WORDS * append(other.lengths[otherChunk]);
        System.arraycopy(other.hashes, WORDS * otherChunk, hashes, at, WORDS);
    }

    private int append(int length) {
        if (count == lengths.length) {
            int capacity = count + count / 2 + 1;
            lengths = Arrays.copyOf(lengths, capacity);
            hashes = Arrays.copyOf(hashes, Math.multiplyExact(WORDS, capacity));
        }
        lengths[count] = length;
        bytes += length;
        return count++;
    }
}

package io.groupcast.delivery.internal.folder;

import io.groupcast.core.internal.Sha256;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;

/**
 * Cuts bytes into content-defined chunks with a gear hash (Xia and others, "FastCDC"). Where a chunk ends depends only
 * on its own bytes, so an edit disturbs the chunks around it and no others. Every constant here is part of the formats.
 */
public final class Chunker {
    public static final int MIN_BYTES = 4 << 10;
    public static final int MAX_BYTES = 64 << 10;

    /** Thirteen bits, so that a chunk runs 8 KiB past the minimum on average. The top ones depend on the most bytes. */
    private static final long BOUNDARY_MASK = -1L << 51;

    private static final long[] GEAR = gear();

    /** Small enough to stay in cache between reading, cutting and hashing. */
    private static final int BUFFER_BYTES = 4 * MAX_BYTES;

    private static final ThreadLocal<byte[]> BUFFER = ThreadLocal.withInitial(() -> new byte[BUFFER_BYTES]);

    private Chunker() {}

    /** Bytes that can be read at any position. */
    public interface Source {
        /** Fills the buffer, or throws if the data ends first. */
        void read(long position, ByteBuffer into) throws IOException;

        static Source of(byte[] bytes) {
            return (position, into) -> into.put(bytes, (int) position, into.remaining());
        }
    }

    /** Returns the digest of a range of a file. */
    public static Digest digest(FileChannel file, long offset, long length) throws IOException {
        return digest(sourceOf(file), offset, length);
    }

    public static Digest digest(Source source, long offset, long length) throws IOException {
        return read(source, offset, offset + length, offset + length).digest();
    }

    /** Returns the chunks that follow a cut at {@code from} and begin before {@code until}, in data that ends at {@code end}. */
    static Chunks read(FileChannel file, long from, long until, long end) throws IOException {
        return read(sourceOf(file), from, until, end);
    }

    private static Source sourceOf(FileChannel file) {
        return (position, into) -> {
            int length = into.remaining();
            if (OpenFiles.read(file, position, into.array(), into.arrayOffset() + into.position(), length) < length) {
                throw new EOFException("it has become shorter");
            }
        };
    }

    private static Chunks read(Source source, long from, long until, long end) throws IOException {
        Chunks chunks = new Chunks();
        MessageDigest sha256 = Sha256.create();
        byte[] buffer = BUFFER.get();
        long last = Math.min(end, until + MAX_BYTES);
        int start = 0;
        int filled = 0;
        for (long position = from; position < until; ) {
            int ready = filled - start;
            if (ready < MAX_BYTES && position + ready < last) {
                System.arraycopy(buffer, start, buffer, 0, ready);
                start = 0;
                filled = (int) Math.min(buffer.length, last - position);
                source.read(position + ready, ByteBuffer.wrap(buffer, ready, filled - ready));
            }
            int length = cut(buffer, start, Math.min(filled, start + MAX_BYTES)) - start;
            sha256.update(buffer, start, length);
            chunks.add(length, sha256.digest());
            start += length;
            position += length;
        }
        return chunks;
    }

    /** Takes two bytes a step, which halves the chain of dependent additions. An odd last byte ends the chunk anyway. */
    private static int cut(byte[] bytes, int start, int limit) {
        long hash = 0;
        for (int i = start + MIN_BYTES; i < limit - 1; i += 2) {
            long first = GEAR[bytes[i] & 0xFF];
            long second = GEAR[bytes[i + 1] & 0xFF];
            if ((((hash << 1) + first) & BOUNDARY_MASK) == 0) {
                return i + 1;
            }
            hash = (hash << 2) + ((first << 1) + second);
            if ((hash & BOUNDARY_MASK) == 0) {
                return i + 2;
            }
        }
        return limit;
    }

    private static long[] gear() {
        long[] gear = new long[256];
        MessageDigest sha256 = Sha256.create();
        for (int value = 0; value < gear.length; value++) {
            byte[] hash = sha256.digest(new byte[] {(byte) value});
            gear[value] = ByteBuffer.wrap(hash).order(ByteOrder.LITTLE_ENDIAN).getLong();
        }
        return gear;
    }
}

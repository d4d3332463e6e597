package io.groupcast.patch.internal.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads content a few bytes at a time, through a direct-mapped cache of pages. Bytes outside the content read as zero.
 * For one thread.
 */
public final class PageCache {
    /** A page costs about as much to copy as the call that reads it. */
    private static final int PAGE_BITS = 14;

    private static final int PAGE_BYTES = 1 << PAGE_BITS;

    /** Enough for a reader that moves forward, and looks back a little. */
    private static final int SEQUENTIAL_BYTES = 1 << 20;

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final Content content;
    private final long size;
    private final byte[] cache;
    private final long[] pageInSlot;

    public PageCache(Content content) {
        this(content, SEQUENTIAL_BYTES);
    }

    /** Keeps up to {@code cacheBytes}, a power of two. */
    public PageCache(Content content, int cacheBytes) {
        this.content = content;
        size = content.size();
        cache = new byte[(int) Math.min(cacheBytes, 2 * Long.highestOneBit(Math.max(size, PAGE_BYTES)))];
        pageInSlot = new long[cache.length >> PAGE_BITS];
        Arrays.fill(pageInSlot, Long.MIN_VALUE);
    }

    public long size() {
        return size;
    }

    public byte get(long position) throws IOException {
        return cache[locate(position)];
    }

    /** Returns eight bytes, of which the first is the lowest. */
    public long getLong(long position) throws IOException {
        return leftInPage(position) >= Long.BYTES ? (long) LONG.get(cache, locate(position)) : straddling(position);
    }

    /** Counts the equal bytes that begin here and in another cache, up to a limit or the end of either. */
    public long commonLength(long position, PageCache other, long otherPosition, long limit) throws IOException {
        long most = Math.min(limit, Math.min(size - position, other.size - otherPosition));
        long done = 0;
        while (done < most) {
            int count = (int)
                    Math.min(most - done, Math.min(leftInPage(position + done), leftInPage(otherPosition + done)));
            int mine = locate(position + done);
            int theirs = other.locate(otherPosition + done);
            int equal = Arrays.mismatch(cache, mine, mine + count, other.cache, theirs, theirs + count);
            if (equal >= 0) {
                return done + equal;
            }
            done += count;
        }
        return done;
    }

    public void copyTo(OutputStream out, long position, long length) throws IOException {
        for (long done = 0; done < length; ) {
            int count = (int) Math.min(length - done, leftInPage(position + done));
            out.write(cache, locate(position + done), count);
            done += count;
        }
    }

    private static int leftInPage(long position) {
        return PAGE_BYTES - ((int) position & (PAGE_BYTES - 1));
    }

    private long straddling(long position) throws IOException {
        long value = 0;
        for (int i = Long.BYTES - 1; i >= 0; i--) {
            value = value << Byte.SIZE | (get(position + i) & 0xFF);
        }
        return value;
    }

    private int locate(long position) throws IOException {
        long page = position >> PAGE_BITS;
        int slot = (int) page & (pageInSlot.length - 1);
        if (pageInSlot[slot] != page) {
            load(page, slot);
        }
        return (int) position & (cache.length - 1);
    }

    private void load(long page, int slot) throws IOException {
        long start = page << PAGE_BITS;
        int at = slot << PAGE_BITS;
        int length = start < 0 ? 0 : (int) Math.max(0, Math.min(PAGE_BYTES, size - start));
        if (length > 0) {
            content.read(start, cache, at, length);
        }
        Arrays.fill(cache, at + length, at + PAGE_BYTES, (byte) 0);
        pageInSlot[slot] = page;
    }
}

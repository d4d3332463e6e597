package io.groupcast.patch.internal.match;

import io.groupcast.patch.internal.bytes.PageCache;
import java.io.IOException;

/**
 * Finds blocks of the base by their bytes, in hash chains. Blocks start a stride apart, so a match is sure to be seen
 * only if it is a stride longer than a block. The stride grows with the base, which bounds the memory.
 */
final class BlockIndex {
    /** At nine bytes each, 36 MiB. */
    private static final int MAX_BLOCKS = 1 << 22;

    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final int blockBytes;
    private final long stride;
    private final int hashShift;

    // Blocks are numbered from 1, so that 0 ends a chain.
    private final int[] heads;
    private final int[] next;

    /** More bits of each block's hash, which spare most reads of the base. */
    private final byte[] checks;

    /** Both sizes are powers of two, and a block has at least eight bytes. */
    BlockIndex(PageCache base, int blockBytes, int leastStride, Runnable heartbeat) throws IOException {
        this.blockBytes = blockBytes;
        stride = Math.max(leastStride, 2 * Long.highestOneBit(base.size() / MAX_BLOCKS));
        int blocks = (int) ((base.size() - blockBytes + stride) / stride);
        heads = new int[2 * Integer.highestOneBit(Math.max(blocks, 1))];
        hashShift = Long.SIZE - Integer.numberOfTrailingZeros(heads.length);
        next = new int[Math.max(blocks, 0) + 1];
        checks = new byte[next.length];
        long previous = 1;
        for (int block = 1; block <= blocks; block++) {
            long hash = hash(base, (block - 1) * stride);
            // Of a run of equal blocks, the first leads to the longest match.
            if (hash != previous) {
                int bucket = (int) (hash >>> hashShift);
                next[block] = heads[bucket];
                heads[bucket] = block;
                checks[block] = check(hash);
            }
            previous = hash;
            if ((block & 0xFFFF) == 0) {
                heartbeat.run();
            }
        }
    }

    long stride() {
        return stride;
    }

    /** Fills an array with places in the base that probably match the output here, and returns how many. */
    int find(PageCache output, long position, long[] sources) throws IOException {
        long hash = hash(output, position);
        int found = 0;
        int block = heads[(int) (hash >>> hashShift)];
        for (int tries = 0; block != 0 && tries < sources.length; tries++) {
            if (checks[block] == check(hash)) {
                sources[found++] = (block - 1) * stride;
            }
            block = next[block];
        }
        return found;
    }

    private long hash(PageCache bytes, long position) throws IOException {
        long hash = 0;
        for (int i = 0; i < blockBytes; i += Long.BYTES) {
            hash = (Long.rotateLeft(hash, 29) ^ bytes.getLong(position + i)) * MULTIPLIER;
        }
        return hash;
    }

    private static byte check(long hash) {
        return (byte) (hash >>> Integer.SIZE);
    }
}

package io.groupcast.patch.internal.match;

import io.groupcast.patch.internal.bytes.PageCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Proposes where in the base the output may come from. Long blocks find what moved, and short ones find fragments. */
final class Seeds {
    /** A base up to this size stays in memory, so that looking anywhere in it is cheap. */
    static final int CACHE_BYTES = 64 << 20;

    static final long NONE = -1;

    private static final int LONG_BLOCK_BYTES = 32;
    private static final int LONG_STRIDE = 16;
    private static final int SHORT_STRIDE = 4;

    /** Bounds the time at each byte, whatever the base repeats. */
    private static final int CANDIDATES = 16;

    /** Matches that are longer than this count as equally good. */
    private static final int COMPARED_BYTES = 256;

    private final PageCache base;
    private final PageCache output;
    private final Costs costs;
    private final List<BlockIndex> indexes = new ArrayList<>();
    private final NearbyIndex nearby;
    private final long[] sources = new long[CANDIDATES];
    private long bestSource;
    private long bestGain;

    Seeds(PageCache base, PageCache output, Costs costs, Runnable heartbeat) throws IOException {
        this.base = base;
        this.output = output;
        this.costs = costs;
        nearby = new NearbyIndex(base);
        indexes.add(new BlockIndex(base, LONG_BLOCK_BYTES, LONG_STRIDE, heartbeat));
        if (base.size() <= CACHE_BYTES) {
            indexes.add(new BlockIndex(base, Long.BYTES, SHORT_STRIDE, heartbeat));
        }
    }

    /** Returns the most promising source for the output at a position that a trail has reached, or {@link #NONE}. */
    long find(long position, Trail trail) throws IOException {
        bestSource = NONE;
        bestGain = Long.MIN_VALUE;
        weigh(nearby.find((int) output.getLong(position), trail.mainEndAt(position), sources), position, trail);
        for (BlockIndex index : indexes) {
            weigh(index.find(output, position, sources), position, trail);
        }
        return bestSource;
    }

    private void weigh(int count, long position, Trail trail) throws IOException {
        long wanted = output.getLong(position);
        for (int i = 0; i < count; i++) {
            long diagonal = sources[i] - position;
            long length = Long.numberOfTrailingZeros(base.getLong(sources[i]) ^ wanted) / Byte.SIZE;
            if (length < Integer.BYTES || diagonal == trail.diagonal()) {
                continue;
            } else if (length == Long.BYTES) {
                length = base.commonLength(sources[i], output, position, COMPARED_BYTES);
            }
            long gain = length * costs.literal() - trail.costOfTurning(position, diagonal, costs);
            if (gain > bestGain) {
                bestGain = gain;
                bestSource = sources[i];
            }
        }
    }
}

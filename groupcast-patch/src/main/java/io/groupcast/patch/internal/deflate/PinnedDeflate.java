package io.groupcast.patch.internal.deflate;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Raw deflate (RFC 1951) whose bytes are the same on every platform and in every release, so that a receiver can
 * compress what it holds and get what the sender got.
 *
 * <p>It makes the choices that Gailly and Adler's zlib makes with its default window, memory and strategy, since that
 * wrote most archives. No library would do: a platform's zlib may be a fork that chooses otherwise, and JZlib ends
 * blocks elsewhere. Every constant and every tie in this package is part of the formats.
 */
public final class PinnedDeflate extends OutputStream {
    static final int MIN_MATCH = 3;
    static final int MAX_MATCH = 258;

    private static final int HALF = 1 << 15;
    private static final int LOOKAHEAD = MAX_MATCH + MIN_MATCH + 1;
    private static final int MAX_DISTANCE = HALF - LOOKAHEAD;

    /** A shortest match from further back costs more than its literals. */
    private static final int TOO_FAR = 4096;

    private static final int LAST_GREEDY_LEVEL = 3;

    /**
     * How hard a level searches.
     *
     * @param good after a match this long, a quarter of the chain is searched
     * @param lazy a match this long is not weighed against the next; at greedy levels, a longer one is not indexed
     * @param nice a match this long ends the search
     */
    private record Effort(int good, int lazy, int nice, int chain) {}

    private static final List<Effort> EFFORTS = List.of(
            new Effort(4, 4, 8, 4),
            new Effort(4, 5, 16, 8),
            new Effort(4, 6, 32, 32),
            new Effort(4, 4, 16, 16),
            new Effort(8, 16, 32, 32),
            new Effort(8, 16, 128, 128),
            new Effort(8, 32, 128, 256),
            new Effort(32, 128, 258, 1024),
            new Effort(32, 258, 258, 4096));

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final BlockWriter blocks;
    private final Effort effort;
    private final boolean greedy;
    private final boolean looksPastEnd;
    private final byte[] window = new byte[2 * HALF + MAX_MATCH + Long.BYTES];

    // Chains of places with one hash. Place 0 ends a chain, and so is never matched.
    private final char[] heads = new char[HALF];
    private final char[] earlier = new char[HALF];

    private int position;
    private int end;
    private int blockStart;
    private int matchLength;
    private int matchDistance;

    /** Whether the byte before the position waits to become a literal, or the start of the last match found. */
    private boolean waiting;

    private boolean closed;

    private PinnedDeflate(OutputStream out, DeflateSetting setting) {
        blocks = new BlockWriter(out, setting);
        effort = EFFORTS.get(setting.level() - 1);
        greedy = setting.level() <= LAST_GREEDY_LEVEL;
        looksPastEnd = setting.likeGzip();
    }

    /**
     * Returns a stream whose output does not depend on how writes are cut. Flushing it does nothing. Closing it writes
     * the last block, and leaves {@code out} open.
     */
    public static OutputStream compressing(OutputStream out, DeflateSetting setting) {
        return new PinnedDeflate(out, setting);
    }

    /** Compresses as zlib does at a level. */
    public static OutputStream compressing(OutputStream out, int level) {
        return compressing(out, new DeflateSetting(level, false));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (end == 2 * HALF) {
                while (end - position >= LOOKAHEAD) {
                    step();
                }
                slide();
            }
            int count = Math.min(length - done, 2 * HALF - end);
            System.arraycopy(bytes, offset + done, window, end, count);
            end += count;
            done += count;
        }
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        Arrays.fill(window, end, end + MIN_MATCH - 1, (byte) 0);
        while (position < end) {
            step();
            if (!looksPastEnd && end - position < LOOKAHEAD && position >= HALF + MAX_DISTANCE) {
                slide();
            }
        }
        if (waiting) {
            blocks.addLiteral(window[position - 1]);
        }
        blocks.write(window, blockStart, position, true);
    }

    private void step() throws IOException {
        if (greedy) {
            stepGreedily();
        } else {
            stepLazily();
        }
    }

    private void stepGreedily() throws IOException {
        search(index(position), MIN_MATCH - 1);
        if (matchLength == 0) {
            blocks.addLiteral(window[position]);
        } else {
            blocks.addMatch(matchLength, matchDistance);
        }
        boolean full = blocks.isFull(position - blockStart);
        int next = position + Math.max(1, matchLength);
        if (matchLength <= effort.lazy()) {
            indexUpTo(next);
        }
        position = next;
        endBlockIf(full);
    }

    private void stepLazily() throws IOException {
        int length = matchLength;
        int distance = matchDistance;
        int candidate = index(position);
        search(length < effort.lazy() ? candidate : 0, Math.max(length, MIN_MATCH - 1));
        if (matchLength == MIN_MATCH && matchDistance > TOO_FAR) {
            matchLength = 0;
        }
        if (length > 0 && matchLength == 0) {
            blocks.addMatch(length, distance);
            boolean full = blocks.isFull(position - blockStart);
            indexUpTo(position - 1 + length);
            position += length - 1;
            waiting = false;
            endBlockIf(full);
        } else {
            if (waiting) {
                blocks.addLiteral(window[position - 1]);
                endBlockIf(blocks.isFull(position - blockStart));
            }
            waiting = true;
            position++;
        }
    }

    /** Finds the nearest of the longest matches. Its length is 0 unless it is more than {@code toBeat}. */
    private void search(int first, int toBeat) {
        matchLength = 0;
        int left = Math.min(MAX_MATCH, end - position);
        if (first == 0 || position - first > MAX_DISTANCE || toBeat >= left) {
            return;
        }
        int most = looksPastEnd ? MAX_MATCH : left;
        int enough = Math.min(effort.nice(), most);
        int oldest = Math.max(0, position - MAX_DISTANCE);
        int tries = toBeat >= effort.good() ? effort.chain() / 4 : effort.chain();
        int best = toBeat;
        int candidate = first;
        do {
            if (window[candidate + best] == window[position + best]
                    && window[candidate + best - 1] == window[position + best - 1]) {
                int length = commonLength(candidate, most);
                if (length > best) {
                    best = length;
                    matchLength = Math.min(length, left);
                    matchDistance = position - candidate;
                    if (length >= enough) {
                        return;
                    }
                }
            }
            candidate = earlier[candidate & (HALF - 1)];
        } while (candidate > oldest && --tries > 0);
    }

    private int commonLength(int candidate, int most) {
        for (int length = 0; length < most; length += Long.BYTES) {
            long differing = (long) LONG.get(window, candidate + length) ^ (long) LONG.get(window, position + length);
            if (differing != 0) {
                return Math.min(most, length + Long.numberOfTrailingZeros(differing) / Byte.SIZE);
            }
        }
        return most;
    }

    /** Adds a place to its chain, and returns the one before it there. */
    private int index(int place) {
        if (end - place < MIN_MATCH) {
            return 0;
        }
        int hash = (window[place] << 10 ^ (window[place + 1] & 0xFF) << 5 ^ (window[place + 2] & 0xFF)) & (HALF - 1);
        char before = heads[hash];
        earlier[place & (HALF - 1)] = before;
        heads[hash] = (char) place;
        return before;
    }

    private void indexUpTo(int next) {
        for (int place = position + 1; place < next; place++) {
            index(place);
        }
    }

    private void endBlockIf(boolean full) throws IOException {
        if (full) {
            blocks.write(window, blockStart, position, false);
            blockStart = position;
        }
    }

    private void slide() {
        System.arraycopy(window, HALF, window, 0, HALF);
        position -= HALF;
        end -= HALF;
        blockStart -= HALF;
        for (int i = 0; i < HALF; i++) {
            heads[i] = (char) Math.max(0, heads[i] - HALF);
            earlier[i] = (char) Math.max(0, earlier[i] - HALF);
        }
    }
}

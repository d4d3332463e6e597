package io.groupcast.delivery.internal.format;

import java.util.List;

/**
 * A code, run over byte ranges of packets. It is sent in stripes, so that neither side holds more than a stripe: the
 * first {@link #stripeWidth} bytes of every row, then the next, and so on.
 *
 * @param length the bytes in each row
 */
public record Block(BlockCode code, long length, List<Symbol> symbols) {
    private static final int MAX_STRIPE_WIDTH = 64 << 10;
    private static final int WIDTH_UNIT = 64;

    /** A range of a packet. If it is shorter than its block, zeros follow. */
    public record Symbol(int packet, long offset, long length) {
        /** Returns how many of the {@code width} bytes from {@code column} on are data and not padding. */
        public int bytesAt(long column, int width) {
            return (int) Math.max(0, Math.min(width, length - column));
        }
    }

    /** Returns the block that sends a whole packet uncoded. */
    public static Block plain(int packet, long length) {
        return new Block(BlockCode.PLAIN, length, List.of(new Symbol(packet, 0, length)));
    }

    public long bytes() {
        return length * code.rows();
    }

    public int stripeWidth() {
        return Math.min(MAX_STRIPE_WIDTH, Limits.FRAME_BYTES / symbols.size() / WIDTH_UNIT * WIDTH_UNIT);
    }

    public boolean isPlain() {
        return code.isPlain();
    }
}

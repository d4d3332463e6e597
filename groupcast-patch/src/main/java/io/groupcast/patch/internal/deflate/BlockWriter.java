package io.groupcast.patch.internal.deflate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Gathers literals and matches, and writes them as whichever kind of deflate block is shortest. */
final class BlockWriter {
    private static final int END_OF_BLOCK = 256;
    private static final int SYMBOLS = 286;
    private static final int DISTANCES = 30;
    private static final int MAX_BITS = 15;
    private static final int ZLIB_CAPACITY = (1 << 14) - 1;
    private static final int GZIP_CAPACITY = (1 << 15) - 1;

    /** Gzip considers ending a block early after each so many items. */
    private static final int GZIP_INTERVAL = 1 << 12;

    private static final int STORED = 0;
    private static final int FIXED = 1;
    private static final int DYNAMIC = 2;
    private static final int KIND_BITS = 3;
    private static final int STORED_HEADER_BYTES = 4;

    private static final Huffman FIXED_SYMBOLS = new Huffman(IntStream.range(0, 288)
            .map(symbol -> symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8)
            .toArray());
    private static final Huffman FIXED_DISTANCES =
            new Huffman(IntStream.range(0, DISTANCES).map(any -> 5).toArray());

    private final BitWriter bits;
    private final boolean endsEarly;

    /** A literal, or a match as its distance above a byte that holds its length less three. */
    private final int[] items;

    private final int[] symbolCounts = new int[SYMBOLS];
    private final int[] distanceCounts = new int[DISTANCES];
    private int count;
    private int matches;
    private int lengthExtraBits;
    private int distanceExtraBits;

    BlockWriter(OutputStream out, DeflateSetting setting) {
        bits = new BitWriter(out);
        endsEarly = setting.likeGzip() && setting.level() > 2;
        items = new int[setting.likeGzip() ? GZIP_CAPACITY : ZLIB_CAPACITY];
    }

    void addLiteral(byte literal) {
        items[count++] = literal & 0xFF;
        symbolCounts[literal & 0xFF]++;
    }

    void addMatch(int length, int distance) {
        int excess = length - PinnedDeflate.MIN_MATCH;
        items[count++] = distance << Byte.SIZE | excess;
        matches++;
        symbolCounts[lengthSymbol(excess)]++;
        distanceCounts[distanceSymbol(distance - 1)]++;
        lengthExtraBits += lengthBits(excess);
        distanceExtraBits += distanceBits(distance - 1);
    }

    /** Says whether the block should end, given how far the search is past its start. */
    boolean isFull(int inputBytes) {
        if (endsEarly && count % GZIP_INTERVAL == 0) {
            int roughBytes = count + (5 * matches + distanceExtraBits) / Byte.SIZE;
            return matches < count / 2 && roughBytes < inputBytes / 2;
        }
        return count == items.length;
    }

    /** Writes the block. A negative start means that its first bytes have left the window, so it cannot be stored. */
    void write(byte[] window, int start, int end, boolean last) throws IOException {
        symbolCounts[END_OF_BLOCK] = 1;
        Huffman symbols = Huffman.fitting(symbolCounts, MAX_BITS);
        Huffman distances = Huffman.fitting(distanceCounts, MAX_BITS);
        CodeLengths header = new CodeLengths(symbols, distances);
        int dynamicBytes = bytes(symbols, distances, header.bits());
        int fixedBytes = bytes(FIXED_SYMBOLS, FIXED_DISTANCES, 0);
        boolean stored = start >= 0 && end - start + STORED_HEADER_BYTES <= Math.min(dynamicBytes, fixedBytes);
        int kind = stored ? STORED : fixedBytes <= dynamicBytes ? FIXED : DYNAMIC;
        bits.write(kind << 1 | (last ? 1 : 0), KIND_BITS);
        switch (kind) {
            case STORED -> writeStored(window, start, end);
            case FIXED -> writeItems(FIXED_SYMBOLS, FIXED_DISTANCES);
            default -> {
                header.write(bits);
                writeItems(symbols, distances);
            }
        }
        if (last) {
            bits.padToByte();
        }
        bits.drain();
        clear();
    }

    private int bytes(Huffman symbols, Huffman distances, int headerBits) {
        int itemBits =
                symbols.bits(symbolCounts) + distances.bits(distanceCounts) + lengthExtraBits + distanceExtraBits;
        return (KIND_BITS + headerBits + itemBits + 7) / Byte.SIZE;
    }

    private void writeStored(byte[] window, int start, int end) throws IOException {
        bits.padToByte();
        bits.write(end - start, Short.SIZE);
        bits.write(~(end - start) & 0xFFFF, Short.SIZE);
        for (int i = start; i < end; i++) {
            bits.write(window[i] & 0xFF, Byte.SIZE);
        }
    }

    private void writeItems(Huffman symbols, Huffman distances) throws IOException {
        for (int i = 0; i < count; i++) {
            int low = items[i] & 0xFF;
            int back = (items[i] >>> Byte.SIZE) - 1;
            if (back < 0) {
                symbols.write(low, bits);
            } else {
                symbols.write(lengthSymbol(low), bits);
                writeLowest(low, lengthBits(low));
                distances.write(distanceSymbol(back), bits);
                writeLowest(back, distanceBits(back));
            }
        }
        symbols.write(END_OF_BLOCK, bits);
    }

    private void writeLowest(int value, int width) throws IOException {
        bits.write(value & ((1 << width) - 1), width);
    }

    private void clear() {
        Arrays.fill(symbolCounts, 0);
        Arrays.fill(distanceCounts, 0);
        count = 0;
        matches = 0;
        lengthExtraBits = 0;
        distanceExtraBits = 0;
    }

    // The tables of RFC 1951, section 3.2.5, as formulas: a symbol holds a value's top three bits, or top two.

    private static int lengthBits(int excess) {
        return excess == 0xFF ? 0 : Math.max(0, 29 - Integer.numberOfLeadingZeros(excess));
    }

    private static int lengthSymbol(int excess) {
        int extra = lengthBits(excess);
        return excess == 0xFF ? SYMBOLS - 1 : END_OF_BLOCK + 1 + 4 * extra + (excess >> extra);
    }

    private static int distanceBits(int back) {
        return Math.max(0, 30 - Integer.numberOfLeadingZeros(back));
    }

    private static int distanceSymbol(int back) {
        int extra = distanceBits(back);
        return 2 * extra + (back >> extra);
    }
}

package io.groupcast.simd.internal;

import static io.groupcast.simd.internal.Lanes.SPECIES;
import static io.groupcast.simd.internal.Lanes.STRIDE;
import static io.groupcast.simd.internal.Lanes.checkRange;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;

/**
 * The loops over one source. No vector crosses a method boundary, here or in a {@link SubmatrixLoop}: one that did
 * would be boxed whenever the call was not inlined. Lookup indexes are always in range, where {@code selectFrom} means
 * the same on every Java version.
 */
final class SingleSourceLoops {
    private static final byte NIBBLE = 0x0F;
    private static final int EVEN_BYTES = 0x00FF00FF;

    private SingleSourceLoops() {}

    /** Adds the source to the target. */
    static void add(byte[] source, int sourceOffset, byte[] target, int targetOffset, int length) {
        checkRange(source, sourceOffset, length);
        checkRange(target, targetOffset, length);
        for (int i = 0; i < length; i += SPECIES.length()) {
            ByteVector.fromArray(SPECIES, source, sourceOffset + i)
                    .lanewise(XOR, ByteVector.fromArray(SPECIES, target, targetOffset + i))
                    .intoArray(target, targetOffset + i);
        }
    }

    /** Adds the source's image to the target, under one map of {@link ByteMaps#nibbleTables}. */
    static void addImage(
            byte[] tables, int map, byte[] source, int sourceOffset, byte[] target, int targetOffset, int length) {
        int table = map * ByteMaps.NIBBLE_TABLE_BYTES;
        checkRange(tables, table, STRIDE);
        checkRange(tables, table + ByteMaps.HIGH_NIBBLE_OFFSET, STRIDE);
        checkRange(source, sourceOffset, length);
        checkRange(target, targetOffset, length);
        ByteVector lowTable = ByteVector.fromArray(SPECIES, tables, table);
        ByteVector highTable = ByteVector.fromArray(SPECIES, tables, table + ByteMaps.HIGH_NIBBLE_OFFSET);
        for (int i = 0; i < length; i += SPECIES.length()) {
            ByteVector bytes = ByteVector.fromArray(SPECIES, source, sourceOffset + i);
            // x86 cannot shift bytes, so shift wider lanes and mask.
            ByteVector high = bytes.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes();
            ByteVector.fromArray(SPECIES, target, targetOffset + i)
                    .lanewise(XOR, bytes.and(NIBBLE).selectFrom(lowTable))
                    .lanewise(XOR, high.and(NIBBLE).selectFrom(highTable))
                    .intoArray(target, targetOffset + i);
        }
    }

    /**
     * Takes two ranges of two-byte elements, side by side, to a range of their low bytes beside one of their high
     * bytes. Doing it again restores the elements. {@code half} is the length of each of the four ranges.
     */
    static void transpose(byte[] source, int sourceOffset, byte[] target, int targetOffset, int half) {
        checkRange(source, sourceOffset, half);
        checkRange(source, sourceOffset + half, half);
        checkRange(target, targetOffset, half);
        checkRange(target, targetOffset + half, half);
        for (int i = 0; i < half; i += SPECIES.length()) {
            IntVector first =
                    ByteVector.fromArray(SPECIES, source, sourceOffset + i).reinterpretAsInts();
            IntVector second = ByteVector.fromArray(SPECIES, source, sourceOffset + half + i)
                    .reinterpretAsInts();
            IntVector swap = first.lanewise(LSHR, 8).lanewise(XOR, second).and(EVEN_BYTES);
            first.lanewise(XOR, swap.lanewise(LSHL, 8)).reinterpretAsBytes().intoArray(target, targetOffset + i);
            second.lanewise(XOR, swap).reinterpretAsBytes().intoArray(target, targetOffset + half + i);
        }
    }
}

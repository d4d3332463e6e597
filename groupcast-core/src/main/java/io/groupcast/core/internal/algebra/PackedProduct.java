package io.groupcast.core.internal.algebra;

import java.util.Arrays;

/**
 * A dense matrix over GF(2^8) times buffers, without vectors. An input byte's products with eight rows are packed in a
 * long, so one lookup serves eight outputs. Each input costs a table of 256 longs for each tile and eight rows.
 */
final class PackedProduct implements Kernel.Product {
    private static final int ROWS_PER_BAND = Long.BYTES;

    /** The sums take eight times this, and stay in a first-level cache of 32 KB beside the table. */
    private static final int TILE_BYTES = 2048;

    private final int outputCount;

    /** For each band of rows and each input, the packed products with each bit of a byte. */
    private final long[][][] bitImages;

    PackedProduct(int[][] matrix) {
        outputCount = matrix.length;
        bitImages = new long[bands(outputCount)][matrix[0].length][Byte.SIZE];
        for (int row = 0; row < outputCount; row++) {
            for (int input = 0; input < matrix[row].length; input++) {
                pack(matrix[row][input], row % ROWS_PER_BAND, bitImages[row / ROWS_PER_BAND][input]);
            }
        }
    }

    /** Returns the lookups that a byte of every input takes. */
    static long lookups(int[][] matrix) {
        return matrix.length == 0 ? 0 : (long) bands(matrix.length) * matrix[0].length;
    }

    private static int bands(int rows) {
        return (rows + ROWS_PER_BAND - 1) / ROWS_PER_BAND;
    }

    private static void pack(int coefficient, int place, long[] images) {
        byte[] products = ScalarKernel.productsWith(coefficient);
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            images[bit] |= (products[1 << bit] & 0xFFL) << (Byte.SIZE * place);
        }
    }

    @Override
    public void apply(byte[][] inputs, int[] inputOffsets, byte[][] outputs, int[] outputOffsets, int length) {
        long[] table = new long[256];
        long[] sums = new long[Math.min(TILE_BYTES, length)];
        for (int start = 0; start < length; start += TILE_BYTES) {
            int tile = Math.min(TILE_BYTES, length - start);
            for (int band = 0; band < bitImages.length; band++) {
                Arrays.fill(sums, 0);
                for (int input = 0; input < bitImages[band].length; input++) {
                    addImages(bitImages[band][input], table, inputs[input], inputOffsets[input] + start, sums, tile);
                }
                for (int row = band * ROWS_PER_BAND; row < Math.min(outputCount, (band + 1) * ROWS_PER_BAND); row++) {
                    unpack(sums, row % ROWS_PER_BAND, outputs[row], outputOffsets[row] + start, tile);
                }
            }
        }
    }

    /** Multiplication is linear, so each bit doubles the table. */
    private static void addImages(long[] bitImages, long[] table, byte[] input, int offset, long[] sums, int length) {
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            for (int lower = 0; lower < 1 << bit; lower++) {
                table[(1 << bit) + lower] = table[lower] ^ bitImages[bit];
            }
        }
        for (int i = 0; i < length; i++) {
            sums[i] ^= table[input[offset + i] & 0xFF];
        }
    }

    private static void unpack(long[] sums, int place, byte[] output, int offset, int length) {
        for (int i = 0; i < length; i++) {
            output[offset + i] = (byte) (sums[i] >>> (Byte.SIZE * place));
        }
    }
}

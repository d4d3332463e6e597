package io.groupcast.simd.internal;

import static io.groupcast.simd.internal.Lanes.STRIDE;

import io.groupcast.core.internal.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A matrix of {@link ByteMaps} times buffers, block by block, over tiles whose outputs stay in the first-level cache. */
final class ByteProduct implements Kernel.Product {
    private static final int TILE_BYTES = 4096;

    private final int inputCount;
    private final int outputCount;
    /** The blocks of each four outputs. */
    private final Block[][] bands;

    ByteProduct(BlockLoop loop, long[][] matrix) {
        outputCount = matrix.length;
        inputCount = outputCount == 0 ? 0 : matrix[0].length;
        bands = new Block[(outputCount + BlockLoop.OUTPUTS - 1) / BlockLoop.OUTPUTS][];
        for (int band = 0; band < bands.length; band++) {
            bands[band] = blocks(loop, matrix, band * BlockLoop.OUTPUTS);
        }
    }

    private Block[] blocks(BlockLoop loop, long[][] matrix, int firstOut) {
        List<Block> blocks = new ArrayList<>();
        for (int firstIn = 0; firstIn < inputCount; firstIn += loop.inputs()) {
            long[] maps = new long[BlockLoop.OUTPUTS * loop.inputs()];
            int width = Math.min(loop.inputs(), inputCount - firstIn);
            for (int row = 0; row < Math.min(BlockLoop.OUTPUTS, outputCount - firstOut); row++) {
                System.arraycopy(matrix[firstOut + row], firstIn, maps, row * loop.inputs(), width);
            }
            blocks.add(Block.of(loop, firstIn, firstOut, maps));
        }
        return blocks.toArray(new Block[0]);
    }

    @Override
    public void apply(byte[][] inputs, int[] inputOffsets, byte[][] outputs, int[] outputOffsets, int length) {
        Ranges in = new Ranges(Arrays.copyOf(inputs, inputCount), inputOffsets);
        Ranges out = new Ranges(Arrays.copyOf(outputs, outputCount), outputOffsets);
        int whole = length - length % STRIDE;
        applyToWholeVectors(in, out, whole);
        if (whole < length) {
            applyToTail(in, out, whole, length - whole);
        }
    }

    void applyToWholeVectors(Ranges in, Ranges out, int length) {
        for (int start = 0; start < length; start += TILE_BYTES) {
            int tile = Math.min(TILE_BYTES, length - start);
            for (int band = 0; band < bands.length; band++) {
                clear(out, band * BlockLoop.OUTPUTS, start, tile);
                for (Block block : bands[band]) {
                    block.add(in, out, start, tile);
                }
            }
        }
    }

    private void clear(Ranges out, int firstOut, int start, int length) {
        for (int output = firstOut; output < Math.min(outputCount, firstOut + BlockLoop.OUTPUTS); output++) {
            int offset = out.offsets()[output] + start;
            Arrays.fill(out.buffers()[output], offset, offset + length, (byte) 0);
        }
    }

    /** Pads the last bytes to a vector: in scalar code they would cost as much as a whole tile. */
    private void applyToTail(Ranges in, Ranges out, int start, int length) {
        Ranges paddedIn = Ranges.scratch(inputCount, STRIDE);
        Ranges paddedOut = Ranges.scratch(outputCount, STRIDE);
        for (int input = 0; input < inputCount; input++) {
            in.copy(input, start, paddedIn, 0, length);
        }
        applyToWholeVectors(paddedIn, paddedOut, STRIDE);
        for (int output = 0; output < outputCount; output++) {
            paddedOut.copy(output, 0, out, start, length);
        }
    }
}

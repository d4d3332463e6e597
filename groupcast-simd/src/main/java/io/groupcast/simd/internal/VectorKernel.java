package io.groupcast.simd.internal;

import static io.groupcast.simd.internal.Lanes.STRIDE;

import io.groupcast.core.Field;
import io.groupcast.core.internal.Kernel;
import io.groupcast.core.internal.ScalarKernel;

/** The kernel on the Vector API. Every field comes down to table lookups on bytes: see {@link ByteMaps}. */
final class VectorKernel implements Kernel {
    /** Below this, building the tables for one GF(2^16) coefficient costs more than they save. */
    private static final int MIN_WIDE_FIELD_BYTES = 512;

    private final BlockLoop loop;
    private final WarmUp warmUp;

    VectorKernel() {
        this(BlockLoop.BEST);
    }

    VectorKernel(BlockLoop loop) {
        this.loop = loop;
        this.warmUp = new WarmUp(loop);
    }

    @Override
    public String name() {
        return "vector (" + Lanes.WIDEST.vectorBitSize() + "-bit)";
    }

    /** Waits for the block loop to be compiled, and returns whether it is now in use. */
    boolean warmUp() {
        return warmUp.finish();
    }

    @Override
    public Product prepare(Field field, int[][] matrix) {
        if (field == Field.GF65536) {
            return new PlaneProduct(loop, warmUp, matrix);
        }
        long[][] maps = new long[matrix.length][];
        for (int row = 0; row < maps.length; row++) {
            maps[row] = new long[matrix[row].length];
            for (int column = 0; column < maps[row].length; column++) {
                maps[row][column] = ByteMaps.times(matrix[row][column]);
            }
        }
        return new ByteProduct(loop, warmUp, maps);
    }

    @Override
    public void multiplyAdd(
            Field field,
            int coefficient,
            byte[] source,
            int sourceOffset,
            byte[] target,
            int targetOffset,
            int length) {
        if (coefficient == 0) {
            return;
        }
        int done = length - length % STRIDE;
        if (coefficient == 1) {
            Loops.add(source, sourceOffset, target, targetOffset, done);
        } else if (field == Field.GF256) {
            Loops.addImage(Shared.GF256_TABLES, coefficient, source, sourceOffset, target, targetOffset, done);
        } else if (done >= MIN_WIDE_FIELD_BYTES) {
            byte[] product = new byte[done];
            prepare(field, new int[][] {{coefficient}})
                    .apply(new byte[][] {source}, new int[] {sourceOffset}, new byte[][] {product}, new int[1], done);
            Loops.add(product, 0, target, targetOffset, done);
        } else {
            done = 0;
        }
        if (done < length) {
            Shared.SCALAR.multiplyAdd(
                    field, coefficient, source, sourceOffset + done, target, targetOffset + done, length - done);
        }
    }

    /** Built on first use. */
    private static final class Shared {
        static final Kernel SCALAR = new ScalarKernel();
        static final byte[] GF256_TABLES = gf256Tables();

        private static byte[] gf256Tables() {
            long[] maps = new long[256];
            for (int coefficient = 0; coefficient < maps.length; coefficient++) {
                maps[coefficient] = ByteMaps.times(coefficient);
            }
            return ByteMaps.nibbleTables(maps);
        }
    }
}

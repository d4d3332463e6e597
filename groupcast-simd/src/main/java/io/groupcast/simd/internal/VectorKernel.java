package io.groupcast.simd.internal;

import static io.groupcast.simd.internal.Lanes.STRIDE;

import io.groupcast.core.internal.algebra.Arithmetic;
import io.groupcast.core.internal.algebra.Kernel;
import io.groupcast.core.internal.algebra.ScalarKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The kernel on the Vector API. In every field, products come down to table lookups on bytes (see
 * {@link ByteMaps}). It is slow until {@link #warmUp} has returned.
 */
final class VectorKernel implements Kernel {
    private static final Kernel SCALAR = new ScalarKernel();

    /** Below this, building the tables for one GF(2^16) coefficient costs more than they save. */
    private static final int MIN_WIDE_FIELD_BYTES = 512;

    private static final byte[] GF256_TABLES = ByteMaps.nibbleTables(
            IntStream.range(0, 256).mapToLong(ByteMaps::times).toArray());

    private final SubmatrixLoop loop = SubmatrixLoop.BEST;

    @Override
    public String name() {
        return "vector (" + Lanes.SPECIES.vectorBitSize() + "-bit)";
    }

    @Override
    public boolean warmUp() {
        return LookupRace.isWonBy(loop, SCALAR);
    }

    @Override
    public Product prepare(Arithmetic field, int[][] matrix) {
        if (field == Arithmetic.GF65536 && hasMultiplications(matrix)) {
            return new PlaneProduct(loop, matrix);
        }
        long[][] maps = new long[matrix.length][];
        for (int row = 0; row < maps.length; row++) {
            maps[row] = new long[matrix[row].length];
            for (int column = 0; column < maps[row].length; column++) {
                maps[row][column] = ByteMaps.times(matrix[row][column]);
            }
        }
        return new ByteProduct(loop, maps);
    }

    private static boolean hasMultiplications(int[][] matrix) {
        return Arrays.stream(matrix).flatMapToInt(Arrays::stream).anyMatch(coefficient -> coefficient > 1);
    }

    @Override
    public void multiplyAdd(
            Arithmetic field,
            int coefficient,
            byte[] source,
            int sourceOffset,
            byte[] target,
            int targetOffset,
            int length) {
        int done = length - length % STRIDE;
        if (coefficient == 0 || done == 0) {
            done = 0;
        } else if (coefficient == 1) {
            SingleSourceLoops.add(source, sourceOffset, target, targetOffset, done);
        } else if (field == Arithmetic.GF256) {
            SingleSourceLoops.addImage(GF256_TABLES, coefficient, source, sourceOffset, target, targetOffset, done);
        } else if (done >= MIN_WIDE_FIELD_BYTES) {
            byte[] product = new byte[done];
            prepare(field, new int[][] {{coefficient}})
                    .apply(new byte[][] {source}, new int[] {sourceOffset}, new byte[][] {product}, new int[1], done);
            SingleSourceLoops.add(product, 0, target, targetOffset, done);
        } else {
            done = 0;
        }
        SCALAR.multiplyAdd(field, coefficient, source, sourceOffset + done, target, targetOffset + done, length - done);
    }
}

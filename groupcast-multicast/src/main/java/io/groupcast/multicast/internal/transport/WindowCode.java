package io.groupcast.multicast.internal.transport;

import static io.groupcast.core.internal.algebra.Arithmetic.GF256;
import static io.groupcast.multicast.internal.wire.Datagram.SYMBOLS_PER_WINDOW;

import io.groupcast.core.internal.Mds;
import io.groupcast.core.internal.algebra.Kernels;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.IntStream;

/**
 * The MDS code of a window: its k source symbols, and 256 - k repair symbols. Any k of the 256 give the window, so one
 * repair symbol mends a different loss at every receiver.
 *
 * <p>It is a systematic Reed-Solomon code over GF(2^8) in Cauchy form, from {@link Mds}; docs/protocol.md fixes its
 * coefficients. With symbols of S bytes, m repair symbols cost m k S multiplications. Mending m losses costs as many
 * again, and m^2 S + m^3 more.
 */
final class WindowCode {
    private static final ConcurrentMap<Integer, WindowCode> BY_SOURCE_COUNT = new ConcurrentHashMap<>();

    private final int sources;
    /** By the symbol's index. Most are never needed, and making them all takes longer than a short transfer's repairs. */
    private final ConcurrentMap<Integer, int[]> rows = new ConcurrentHashMap<>();

    private WindowCode(int sources) {
        this.sources = sources;
    }

    static WindowCode of(Window window) {
        return BY_SOURCE_COUNT.computeIfAbsent(window.sourceSymbols(), WindowCode::new);
    }

    private int[] row(int repairIndex) {
        return rows.computeIfAbsent(
                repairIndex,
                index -> IntStream.range(0, sources)
                        .map(source -> Mds.coefficient(GF256, SYMBOLS_PER_WINDOW - sources, index - sources, source))
                        .toArray());
    }

    /** Returns the repair symbols with these indexes. */
    byte[][] encode(Window window, int[] indexes) {
        int[][] matrix = Arrays.stream(indexes).mapToObj(this::row).toArray(int[][]::new);
        int[] offsets = new int[sources];
        Arrays.setAll(offsets, source -> source * window.symbolBytes());
        byte[][] repairs = new byte[indexes.length][window.symbolBytes()];
        Kernels.best()
                .prepare(GF256, matrix)
                .apply(buffers(window, sources), offsets, repairs, new int[repairs.length], window.symbolBytes());
        return repairs;
    }

    /** Fills in the missing source symbols from as many repair symbols. */
    void decode(Window window, int[] missing, int[] repairIndexes, byte[][] repairs) {
        int count = missing.length;
        for (int index : missing) {
            Arrays.fill(window.data(), index * window.symbolBytes(), (index + 1) * window.symbolBytes(), (byte) 0);
        }
        // Taking away the share of the symbols that arrived leaves a square system in those that did not.
        byte[][] remainders = encode(window, repairIndexes);
        int[][] square = new int[count][count];
        for (int i = 0; i < count; i++) {
            Kernels.best().multiplyAdd(GF256, 1, repairs[i], 0, remainders[i], 0, window.symbolBytes());
            int[] row = row(repairIndexes[i]);
            Arrays.setAll(square[i], column -> row[missing[column]]);
        }
        int[] offsets = new int[count];
        Arrays.setAll(offsets, lost -> missing[lost] * window.symbolBytes());
        Kernels.best()
                .prepare(GF256, inverse(square))
                .apply(remainders, new int[count], buffers(window, count), offsets, window.symbolBytes());
    }

    private static byte[][] buffers(Window window, int count) {
        byte[][] buffers = new byte[count][];
        Arrays.fill(buffers, window.data());
        return buffers;
    }

    /** Inverts in place. Every square part of a Cauchy matrix is invertible, so no pivot is ever zero. */
    private static int[][] inverse(int[][] matrix) {
        for (int pivot = 0; pivot < matrix.length; pivot++) {
            int[] pivotRow = matrix[pivot];
            int scale = GF256.inverse(pivotRow[pivot]);
            pivotRow[pivot] = 1;
            Arrays.setAll(pivotRow, column -> GF256.multiply(scale, pivotRow[column]));
            for (int row = 0; row < matrix.length; row++) {
                if (row != pivot) {
                    int factor = matrix[row][pivot];
                    matrix[row][pivot] = 0;
                    for (int column = 0; column < matrix.length; column++) {
                        matrix[row][column] ^= GF256.multiply(factor, pivotRow[column]);
                    }
                }
            }
        }
        return matrix;
    }
}

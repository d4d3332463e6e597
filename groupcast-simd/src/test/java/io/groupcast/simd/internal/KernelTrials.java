package io.groupcast.simd.internal;

import io.groupcast.core.Field;
import io.groupcast.core.internal.Algebra;
import io.groupcast.core.internal.algebra.Arithmetic;
import io.groupcast.core.internal.algebra.Kernel;
import io.groupcast.core.internal.algebra.Kernels;
import io.groupcast.core.internal.algebra.ScalarKernel;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;

/** Seeded comparisons with the scalar kernel, over whole buffers so that a stray write shows. Also runs on its own. */
final class KernelTrials {
    static final String INDEX_CHECKS = "jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK";

    private static final int[] LENGTHS = {0, 1, 2, 15, 16, 17, 63, 64, 65, 127, 129, 510, 576, 1439, 4096, 4098, 8257};
    private static final Kernel SCALAR = new ScalarKernel();

    private final Random random = new Random(7);
    private final Kernel kernel;

    KernelTrials(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Prints the name of the kernel that this JVM finds, after trying it. */
    public static void main(String[] args) {
        String checks = System.getProperty(INDEX_CHECKS);
        if (Kernels.fallbackReason().isEmpty() && !Kernels.best().warmUp()) {
            throw new AssertionError("the lookup loops are slower than scalar code");
        }
        for (Field field : Field.values()) {
            new KernelTrials(Kernels.best()).compareProducts(Algebra.arithmetic(field), 1);
            new KernelTrials(Kernels.best()).compareMultiplyAdd(Algebra.arithmetic(field), 2);
        }
        if (!Objects.equals(checks, System.getProperty(INDEX_CHECKS))) {
            throw new AssertionError("the kernel changed the index checks of its host's JVM");
        }
        System.out.println(Kernels.fallbackReason().orElse(Kernels.best().name()));
    }

    void compareProducts(Arithmetic field, int matricesPerLength) {
        for (int length : LENGTHS) {
            for (int trial = 0; trial < matricesPerLength; trial++) {
                int[][] matrix = matrix(field, 1 + random.nextInt(9), random.nextInt(8));
                compareProduct(field, matrix, evenIfNeeded(field, length));
            }
        }
    }

    void compareMultiplyAdd(Arithmetic field, int coefficientsPerLength) {
        for (int length : LENGTHS) {
            for (int trial = 0; trial < coefficientsPerLength; trial++) {
                compareMultiplyAdd(field, coefficient(field, 30), evenIfNeeded(field, length));
            }
        }
    }

    void compareMultiplyAdd(Arithmetic field, int coefficient, int length) {
        byte[][] buffers = buffers(2, length);
        int[] offsets = offsets(2);
        byte[] expected = buffers[1].clone();
        SCALAR.multiplyAdd(field, coefficient, buffers[0], offsets[0], expected, offsets[1], length);
        kernel.multiplyAdd(field, coefficient, buffers[0], offsets[0], buffers[1], offsets[1], length);
        if (!Arrays.equals(expected, buffers[1])) {
            throw new AssertionError(field + ", times " + coefficient + ", " + length + " bytes");
        }
    }

    private void compareProduct(Arithmetic field, int[][] matrix, int length) {
        byte[][] inputs = buffers(matrix[0].length, length);
        byte[][] outputs = buffers(matrix.length, length);
        byte[][] expected = Arrays.stream(outputs).map(byte[]::clone).toArray(byte[][]::new);
        int[] inputOffsets = offsets(inputs.length);
        int[] outputOffsets = offsets(outputs.length);
        SCALAR.prepare(field, matrix).apply(inputs, inputOffsets, expected, outputOffsets, length);
        kernel.prepare(field, matrix).apply(inputs, inputOffsets, outputs, outputOffsets, length);
        if (!Arrays.deepEquals(expected, outputs)) {
            throw new AssertionError(field + ", " + Arrays.deepToString(matrix) + ", " + length + " bytes");
        }
    }

    private int[][] matrix(Arithmetic field, int rows, int columns) {
        int trivialPercent = random.nextInt(3) * 35;
        int[][] matrix = new int[rows][columns];
        for (int[] row : matrix) {
            Arrays.setAll(row, column -> coefficient(field, trivialPercent));
        }
        return matrix;
    }

    private int coefficient(Arithmetic field, int trivialPercent) {
        return random.nextInt(random.nextInt(100) < trivialPercent ? 2 : field.size());
    }

    private byte[][] buffers(int count, int length) {
        byte[][] buffers = new byte[count][length + 70];
        for (byte[] buffer : buffers) {
            random.nextBytes(buffer);
        }
        return buffers;
    }

    private int[] offsets(int count) {
        return random.ints(count, 0, 71).toArray();
    }

    private static int evenIfNeeded(Arithmetic field, int length) {
        return field == Arithmetic.GF65536 ? length + length % 2 : length;
    }
}

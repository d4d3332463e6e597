package io.groupcast.core.internal.algebra;

/**
 * The hot loop: a matrix times buffers of payload. Kernels and their products keep no buffer and may be used from any
 * number of threads. The field is GF(2), GF(2^8) or GF(2^16). Over the last, lengths are even, and an element is two
 * bytes, low byte first.
 */
public interface Kernel {
    /** Names the code path, for reports. */
    String name();

    /** Gets the kernel compiled, and says whether it now outruns scalar code. */
    default boolean warmUp() {
        return false;
    }

    /** Builds the tables for a matrix with a row for each output and a column for each input, which must not change afterwards. */
    Product prepare(Arithmetic field, int[][] matrix);

    /** Adds {@code coefficient} times the source range to the target range. The two must not overlap. */
    void multiplyAdd(
            Arithmetic field,
            int coefficient,
            byte[] source,
            int sourceOffset,
            byte[] target,
            int targetOffset,
            int length);

    /** A prepared matrix. */
    interface Product {
        /** Overwrites each output range with its combination of the input ranges. No output may overlap another range. */
        void apply(byte[][] inputs, int[] inputOffsets, byte[][] outputs, int[] outputOffsets, int length);
    }
}

package io.groupcast.core.internal.algebra;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The kernel in plain loops. It does all the work of a short job, and of any job where no faster kernel runs. */
public final class ScalarKernel implements Kernel {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    /** A packed lookup costs more than a plain one, so it must stand for at least this many. */
    private static final int MIN_MULTIPLICATIONS_PER_PACKED_LOOKUP = 2;

    private static final byte[][] PRODUCTS = new byte[256][];

    static {
        Arrays.setAll(PRODUCTS, ScalarKernel::tabulate);
    }

    /** Multiplication is linear, so each bit doubles the table. */
    private static byte[] tabulate(int coefficient) {
        byte[] products = new byte[256];
        for (int bit = 1; bit < products.length; bit *= 2) {
            int image = Arithmetic.GF256.multiply(coefficient, bit);
            for (int lower = 0; lower < bit; lower++) {
                products[bit + lower] = (byte) (products[lower] ^ image);
            }
        }
        return products;
    }

    /** Returns the products of an element of GF(2^8) with all of them, which nobody may change. */
    static byte[] productsWith(int coefficient) {
        return PRODUCTS[coefficient];
    }

    /** Returns the lookups that a product with this matrix takes for each byte of its length. */
    static long lookups(Arithmetic field, int[][] matrix) {
        return isWorthPacking(field, matrix) ? PackedProduct.lookups(matrix) : multiplications(matrix);
    }

    private static boolean isWorthPacking(Arithmetic field, int[][] matrix) {
        return field == Arithmetic.GF256
                && multiplications(matrix) > MIN_MULTIPLICATIONS_PER_PACKED_LOOKUP * PackedProduct.lookups(matrix);
    }

    private static long multiplications(int[][] matrix) {
        long count = 0;
        for (int[] row : matrix) {
            for (int coefficient : row) {
                count += coefficient > 1 ? 1 : 0;
            }
        }
        return count;
    }

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public Product prepare(Arithmetic field, int[][] matrix) {
        if (isWorthPacking(field, matrix)) {
            return new PackedProduct(matrix);
        }
        return (inputs, inputOffsets, outputs, outputOffsets, length) -> {
            for (int out = 0; out < matrix.length; out++) {
                // Most rows begin with a 1, and a copy is quick even before the JVM has compiled anything.
                boolean copied = matrix[out].length > 0 && matrix[out][0] == 1;
                if (copied) {
                    System.arraycopy(inputs[0], inputOffsets[0], outputs[out], outputOffsets[out], length);
                } else {
                    Arrays.fill(outputs[out], outputOffsets[out], outputOffsets[out] + length, (byte) 0);
                }
                for (int in = copied ? 1 : 0; in < matrix[out].length; in++) {
                    multiplyAdd(
                            field,
                            matrix[out][in],
                            inputs[in],
                            inputOffsets[in],
                            outputs[out],
                            outputOffsets[out],
                            length);
                }
            }
        };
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
        if (coefficient == 1) {
            add(source, sourceOffset, target, targetOffset, length);
        } else if (coefficient != 0 && field == Arithmetic.GF256) {
            addImage(PRODUCTS[coefficient], source, sourceOffset, target, targetOffset, length);
        } else if (coefficient != 0) {
            for (int i = 0; i < length; i += 2) {
                int element = (source[sourceOffset + i] & 0xFF) | (source[sourceOffset + i + 1] & 0xFF) << 8;
                int product = field.multiply(coefficient, element);
                target[targetOffset + i] ^= (byte) product;
                target[targetOffset + i + 1] ^= (byte) (product >>> 8);
            }
        }
    }

    private static void add(byte[] source, int sourceOffset, byte[] target, int targetOffset, int length) {
        int whole = length - length % Long.BYTES;
        for (int i = 0; i < whole; i += Long.BYTES) {
            long sum = (long) LONGS.get(source, sourceOffset + i) ^ (long) LONGS.get(target, targetOffset + i);
            LONGS.set(target, targetOffset + i, sum);
        }
        for (int i = whole; i < length; i++) {
            target[targetOffset + i] ^= source[sourceOffset + i];
        }
    }

    private static void addImage(
            byte[] products, byte[] source, int sourceOffset, byte[] target, int targetOffset, int length) {
        for (int i = 0; i < length; i++) {
            target[targetOffset + i] ^= products[source[sourceOffset + i] & 0xFF];
        }
    }
}

package io.groupcast.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarKernelTest {
    /** Rows on both sides of a band's end, and lengths on both sides of a word's and a tile's. */
    @ParameterizedTest
    @CsvSource({"1, 5, 7", "3, 4, 1421", "8, 3, 2048", "9, 6, 2049", "17, 2, 4100", "4, 0, 9", "5, 5, 0"})
    void multipliesAsTheFieldDoes(int rows, int columns, int length) {
        Random random = new Random(length);
        int[][] matrix = new int[rows][];
        Arrays.setAll(
                matrix, row -> random.ints(columns, 0, row % 4 == 1 ? 2 : 256).toArray());
        checkProduct(matrix, length, random);
    }

    /** A first coefficient of 1 takes a path of its own. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 0", "0, 1", "0, 0", "1, 7", "7, 1"})
    void overwritesTheOutputWhateverItsRowBeginsWith(int first, int second) {
        checkProduct(new int[][] {{first, second}}, 21, new Random(1));
    }

    private static void checkProduct(int[][] matrix, int length, Random random) {
        int rows = matrix.length;
        int columns = matrix[0].length;
        byte[][] inputs = buffers(columns, length, random);
        byte[][] outputs = buffers(rows, length, random);
        int[] inputOffsets = random.ints(columns, 0, 4).toArray();
        int[] outputOffsets = random.ints(rows, 0, 4).toArray();
        byte[][] expected = Arrays.stream(outputs).map(byte[]::clone).toArray(byte[][]::new);
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < length; i++) {
                int sum = 0;
                for (int column = 0; column < columns; column++) {
                    sum ^= Arithmetic.GF256.multiply(
                            matrix[row][column], inputs[column][inputOffsets[column] + i] & 0xFF);
                }
                expected[row][outputOffsets[row] + i] = (byte) sum;
            }
        }

        new ScalarKernel()
                .prepare(Arithmetic.GF256, matrix)
                .apply(inputs, inputOffsets, outputs, outputOffsets, length);

        assertThat(outputs).isDeepEqualTo(expected);
    }

    @Test
    void addsAndMultipliesByEveryElement() {
        byte[] all = new byte[256 + 3];
        IntStream.range(0, all.length).forEach(i -> all[i] = (byte) i);
        for (int coefficient = 0; coefficient < 256; coefficient++) {
            byte[] target = all.clone();
            byte[] expected = all.clone();
            for (int i = 0; i < all.length; i++) {
                expected[i] ^= (byte) Arithmetic.GF256.multiply(coefficient, i & 0xFF);
            }

            new ScalarKernel().multiplyAdd(Arithmetic.GF256, coefficient, all, 0, target, 0, all.length);

            assertThat(target).isEqualTo(expected);
        }
    }

    private static byte[][] buffers(int count, int length, Random random) {
        byte[][] buffers = new byte[count][length + 5];
        Arrays.stream(buffers).forEach(random::nextBytes);
        return buffers;
    }
}

package io.groupcast.simd.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.groupcast.core.Field;
import io.groupcast.core.internal.Algebra;
import io.groupcast.core.internal.algebra.Arithmetic;
import io.groupcast.core.internal.algebra.Kernel;
import io.groupcast.core.internal.algebra.Kernels;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class VectorKernelTest {
    private static final VectorKernel WARM = new VectorKernel();

    @BeforeAll
    static void theLookupLoopsCompileAndTakeOver() {
        assertThat(WARM.warmUp()).isTrue();
    }

    @Test
    void isTheKernelInUse() {
        assertThat(Kernels.fallbackReason()).isEmpty();
        assertThat(Kernels.best().name()).isEqualTo(WARM.name());
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithTheScalarKernel(Field kernelField) {
        Arithmetic field = Algebra.arithmetic(kernelField);
        KernelTrials trials = new KernelTrials(WARM);
        trials.compareProducts(field, 25);
        trials.compareMultiplyAdd(field, 10);
    }

    @Test
    void aProductGivesTheSameBytesBeforeAndAfterWarmingUp() {
        Kernel kernel = Kernels.best();
        Kernel.Product product = kernel.prepare(Arithmetic.GF256, new int[][] {{2, 3}});
        byte[][] inputs = {new byte[100], new byte[100]};
        Arrays.fill(inputs[0], (byte) 0x80);
        Arrays.fill(inputs[1], (byte) 0x01);
        byte[][] cold = {new byte[100]};
        byte[][] warm = {new byte[100]};

        product.apply(inputs, new int[2], cold, new int[1], 100);
        assertThat(kernel.warmUp()).isTrue();
        product.apply(inputs, new int[2], warm, new int[1], 100);

        assertThat(cold[0]).isEqualTo(warm[0]).containsOnly(0x1D ^ 0x03);
    }

    @Test
    void multipliesByEveryElementOfGf256() {
        KernelTrials trials = new KernelTrials(WARM);
        for (int coefficient = 0; coefficient < 256; coefficient++) {
            trials.compareMultiplyAdd(Arithmetic.GF256, coefficient, 2048);
        }
    }

    static Stream<SubmatrixLoop> everyLoop() {
        return Stream.of(new SixBitLoop(), new NibbleLoop());
    }

    /**
     * The Vector API emulates what a processor lacks, so every loop is checked on every machine. This runs last, because
     * lookups at two widths in one JVM spoil the compiled code of both.
     */
    @Order(Integer.MAX_VALUE)
    @ParameterizedTest
    @MethodSource("everyLoop")
    void blockLoopsMultiplyAsTheFieldDoes(SubmatrixLoop loop) {
        Random random = new Random(1);
        int length = 512;
        int[] coefficients =
                random.ints(SubmatrixLoop.OUTPUTS * loop.inputs(), 2, 256).toArray();
        Ranges in = Ranges.scratch(loop.inputs(), length);
        Ranges out = Ranges.scratch(SubmatrixLoop.OUTPUTS, length);
        random.nextBytes(in.buffer(0));
        byte[] expected = new byte[SubmatrixLoop.OUTPUTS * length];
        for (int term = 0; term < coefficients.length; term++) {
            for (int i = 0; i < length; i++) {
                int element = in.buffer(0)[term % loop.inputs() * length + i] & 0xFF;
                expected[term / loop.inputs() * length + i] ^=
                        (byte) Arithmetic.GF256.multiply(coefficients[term], element);
            }
        }

        Submatrix.of(
                        loop,
                        0,
                        0,
                        Arrays.stream(coefficients).mapToLong(ByteMaps::times).toArray())
                .add(in, out, 0, length);

        assertThat(out.buffer(0)).isEqualTo(expected);
    }

    @Test
    void refusesARangePastTheEndBeforeWritingAnything() {
        byte[] source = new byte[128];
        Arrays.fill(source, (byte) 1);
        byte[] target = new byte[128];

        assertThatExceptionOfType(IndexOutOfBoundsException.class)
                .isThrownBy(() -> WARM.multiplyAdd(Arithmetic.GF256, 2, source, 0, target, 1, 128));
        assertThat(target).containsOnly(0);
    }
}

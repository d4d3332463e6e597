package io.groupcast.simd.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.groupcast.core.Field;
import io.groupcast.core.internal.Kernel;
import io.groupcast.core.internal.Kernels;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class VectorKernelTest {
    @Test
    void isTheKernelInUse() {
        assertThat(Kernels.fallbackReason()).isEmpty();
        assertThat(Kernels.best()).isInstanceOf(VectorKernel.class);
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithTheScalarKernelBeforeWarmingUp(Field field) {
        KernelTrials trials = new KernelTrials(new VectorKernel());
        trials.compareProducts(field, 8);
        trials.compareMultiplyAdd(field, 8);
    }

    @Test
    void agreesWithTheScalarKernelOnceTheBlockLoopHasTakenOver() {
        VectorKernel kernel = new VectorKernel();
        assertThat(kernel.warmUp()).as("the block loop compiles to vectors").isTrue();
        for (Field field : Field.values()) {
            new KernelTrials(kernel).compareProducts(field, 20);
        }
    }

    @Test
    void multipliesByEveryElementOfGf256() {
        KernelTrials trials = new KernelTrials(new VectorKernel());
        for (int coefficient = 0; coefficient < 256; coefficient++) {
            trials.compareMultiplyAdd(Field.GF256, coefficient, 2048);
        }
    }

    static Stream<BlockLoop> everyLoop() {
        return Stream.of(new SixBitLoop(), new NibbleLoop());
    }

    /** The Vector API emulates what a processor lacks, so every loop is checked on every machine. */
    @ParameterizedTest
    @MethodSource("everyLoop")
    void blockLoopsMultiplyAsTheFieldDoes(BlockLoop loop) {
        Random random = new Random(1);
        int length = 512;
        int[] coefficients =
                random.ints(BlockLoop.OUTPUTS * loop.inputs(), 2, 256).toArray();
        Ranges in = Ranges.scratch(loop.inputs(), length);
        Ranges out = Ranges.scratch(BlockLoop.OUTPUTS, length);
        random.nextBytes(in.buffer(0));
        byte[] expected = new byte[BlockLoop.OUTPUTS * length];
        for (int term = 0; term < coefficients.length; term++) {
            for (int i = 0; i < length; i++) {
                int element = in.buffer(0)[term % loop.inputs() * length + i] & 0xFF;
                expected[term / loop.inputs() * length + i] ^= (byte) Field.GF256.multiply(coefficients[term], element);
            }
        }

        Block.of(
                        loop,
                        0,
                        0,
                        Arrays.stream(coefficients).mapToLong(ByteMaps::times).toArray())
                .addAtOnce(in, out, 0, length);

        assertThat(out.buffer(0)).isEqualTo(expected);
    }

    @Test
    void refusesARangePastTheEndBeforeWritingAnything() {
        Kernel kernel = new VectorKernel();
        byte[] source = new byte[128];
        Arrays.fill(source, (byte) 1);
        byte[] target = new byte[128];

        assertThatExceptionOfType(IndexOutOfBoundsException.class)
                .isThrownBy(() -> kernel.multiplyAdd(Field.GF256, 2, source, 0, target, 1, 128));
        assertThat(target).containsOnly(0);
    }
}

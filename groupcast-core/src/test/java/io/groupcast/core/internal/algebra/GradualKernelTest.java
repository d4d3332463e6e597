package io.groupcast.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradualKernelTest {
    private static final byte MARK = 42;

    /** Shows by its wrong answer that it did the work. */
    private record Marking(boolean warmUp) implements Kernel {
        @Override
        public String name() {
            return "marking";
        }

        @Override
        public Product prepare(Arithmetic field, int[][] matrix) {
            return (inputs, inputOffsets, outputs, outputOffsets, length) -> outputs[0][0] = MARK;
        }

        @Override
        public void multiplyAdd(
                Arithmetic field, int coefficient, byte[] source, int from, byte[] target, int to, int length) {
            target[to] = MARK;
        }
    }

    @Test
    void looksForNoOtherKernelInAShortJob() {
        AtomicInteger searches = new AtomicInteger();
        Kernel kernel = new GradualKernel(() -> new Marking(searches.incrementAndGet() > 0));

        assertThat(timesOne(kernel.prepare(Arithmetic.GF256, new int[][] {{2}})))
                .isEqualTo((byte) 2);
        assertThat(searches).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void handsAPreparedProductOnlyToAKernelThatIsFaster(boolean faster) {
        Kernel kernel = new GradualKernel(() -> new Marking(faster));
        Kernel.Product product = kernel.prepare(Arithmetic.GF256, new int[][] {{2}});

        assertThat(kernel.warmUp()).isEqualTo(faster);
        assertThat(timesOne(product)).isEqualTo(faster ? MARK : 2);
    }

    private static byte timesOne(Kernel.Product product) {
        byte[][] outputs = {new byte[1]};
        product.apply(new byte[][] {{1}}, new int[1], outputs, new int[1], 1);
        return outputs[0][0];
    }
}

package io.groupcast.benchmarks;

import io.groupcast.core.Field;
import io.groupcast.core.internal.Algebra;
import io.groupcast.core.internal.algebra.Kernel;
import io.groupcast.core.internal.algebra.Kernels;
import io.groupcast.core.internal.algebra.ScalarKernel;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A dense matrix times buffers, on one thread, in a JVM that finds the Vector API the way the command does. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgs = {
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
        })
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class KernelBenchmark {
    /** Inputs by outputs. */
    @Param({"16x4", "64x16"})
    public String shape;

    @Param("65536")
    public int bytes;

    @Param("GF256")
    public Field field;

    @Param("vector")
    public String kernel;

    private Kernel.Product product;
    private byte[][] inputs;
    private byte[][] outputs;
    private int[] offsets;

    @Setup
    public void prepare() {
        Kernel chosen = kernel.equals("scalar") ? new ScalarKernel() : Kernels.best();
        if (!chosen.name().startsWith(kernel)) {
            throw new IllegalStateException(Kernels.fallbackReason().orElse("there is no kernel named " + kernel));
        }
        String[] counts = shape.split("x", 2);
        inputs = new byte[Integer.parseInt(counts[0])][bytes];
        outputs = new byte[Integer.parseInt(counts[1])][bytes];
        offsets = new int[Math.max(inputs.length, outputs.length)];
        Random random = new Random(1);
        Arrays.stream(inputs).forEach(random::nextBytes);
        // No zeros, and no ones where the field has more, since the kernel has short cuts for both.
        int least = field == Field.GF2 ? 1 : 2;
        int[][] matrix = new int[outputs.length][];
        Arrays.setAll(
                matrix, row -> random.ints(inputs.length, least, field.size()).toArray());
        chosen.warmUp();
        product = chosen.prepare(Algebra.arithmetic(field), matrix);
    }

    @Benchmark
    public byte[][] encode() {
        product.apply(inputs, offsets, outputs, offsets, bytes);
        return outputs;
    }
}

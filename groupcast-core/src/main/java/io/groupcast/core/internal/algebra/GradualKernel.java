package io.groupcast.core.internal.algebra;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Scalar code at first, and a faster kernel once the work has earned it. Loading and compiling that one takes about a
 * second, which a short job never wins back. So it begins in the background when scalar code has run for a fair part
 * of that time, and takes over when it is ready.
 */
final class GradualKernel implements Kernel {
    /** Scalar code takes about a sixth of a second over this many. */
    private static final long LOOKUPS_BEFORE_WARMING_UP = 256 << 20;

    private final Kernel scalar = new ScalarKernel();
    private final Supplier<Kernel> fastest;
    private final AtomicLong lookups = new AtomicLong();
    private final CompletableFuture<Kernel> successor = new CompletableFuture<>();

    GradualKernel(Supplier<Kernel> fastest) {
        this.fastest = fastest;
    }

    /** Names the kernel that a long job gets. */
    @Override
    public String name() {
        return fastest.get().name();
    }

    @Override
    public boolean warmUp() {
        kernelFor(LOOKUPS_BEFORE_WARMING_UP);
        return successor.join() != scalar;
    }

    /** Counts work, and returns the kernel that should do it. */
    private Kernel kernelFor(long work) {
        if (!successor.isDone()) {
            long before = lookups.getAndAdd(work);
            if (before < LOOKUPS_BEFORE_WARMING_UP && before + work >= LOOKUPS_BEFORE_WARMING_UP) {
                Thread thread = new Thread(this::findSuccessor, "groupcast-kernel-warm-up");
                thread.setDaemon(true);
                thread.start();
            }
        }
        return successor.getNow(scalar);
    }

    private void findSuccessor() {
        try {
            Kernel candidate = fastest.get();
            if (candidate.warmUp()) {
                successor.complete(candidate);
            }
        } finally {
            successor.complete(scalar);
        }
    }

    @Override
    public Product prepare(Arithmetic field, int[][] matrix) {
        return successor.isDone() ? successor.join().prepare(field, matrix) : new GradualProduct(field, matrix);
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
        kernelFor(coefficient > 1 ? length : 0)
                .multiplyAdd(field, coefficient, source, sourceOffset, target, targetOffset, length);
    }

    /** A product that is prepared again when the faster kernel takes over. */
    private final class GradualProduct implements Product {
        private final Arithmetic field;
        private final int[][] matrix;
        private final long lookupsPerByte;
        private volatile Prepared prepared;

        GradualProduct(Arithmetic field, int[][] matrix) {
            this.field = field;
            this.matrix = matrix;
            this.lookupsPerByte = ScalarKernel.lookups(field, matrix);
            this.prepared = new Prepared(scalar, scalar.prepare(field, matrix));
        }

        @Override
        public void apply(byte[][] inputs, int[] inputOffsets, byte[][] outputs, int[] outputOffsets, int length) {
            Kernel kernel = kernelFor(lookupsPerByte * length);
            if (prepared.kernel != kernel) {
                prepared = new Prepared(kernel, kernel.prepare(field, matrix));
            }
            prepared.product.apply(inputs, inputOffsets, outputs, outputOffsets, length);
        }
    }

    private record Prepared(Kernel kernel, Product product) {}
}

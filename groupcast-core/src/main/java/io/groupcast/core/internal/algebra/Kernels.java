package io.groupcast.core.internal.algebra;

import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the fastest kernel that runs here, once, when there is enough work for it. */
public final class Kernels {
    private static final Kernel BEST = new GradualKernel(() -> Found.CHOICE.kernel);

    record Choice(Kernel kernel, Optional<String> fallbackReason) {}

    /** Apart, so that nothing is looked for until it is needed. */
    private static final class Found {
        static final Choice CHOICE = choose(ServiceLoader.load(KernelProvider.class, Kernels.class.getClassLoader()));
    }

    private Kernels() {}

    public static Kernel best() {
        return BEST;
    }

    /** Says why the scalar kernel is in use, if it is. */
    public static Optional<String> fallbackReason() {
        return Found.CHOICE.fallbackReason;
    }

    static Choice choose(Iterable<KernelProvider> providers) {
        String reason = "groupcast-simd is not on the class path";
        for (KernelProvider provider : providers) {
            try {
                return new Choice(provider.create(), Optional.empty());
            } catch (UnsupportedOperationException refusal) {
                reason = String.valueOf(refusal.getMessage());
            }
        }
        return new Choice(new ScalarKernel(), Optional.of(reason));
    }
}

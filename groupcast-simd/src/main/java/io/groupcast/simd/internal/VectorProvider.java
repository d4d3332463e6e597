package io.groupcast.simd.internal;

import io.groupcast.core.internal.algebra.Kernel;
import io.groupcast.core.internal.algebra.KernelProvider;
import jdk.incubator.vector.ByteVector;

/** Offers the vector kernel where it is the faster one. Touches no vector class until it knows that it may. */
public final class VectorProvider implements KernelProvider {
    private static final String MODULE = "jdk.incubator.vector";

    @Override
    public Kernel create() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted mode") || mode.contains("emulated-client")) {
            throw new UnsupportedOperationException("the JVM's optimising compiler is off, and vectors need it");
        }
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            loadModule();
        }
        if (ByteVector.SPECIES_PREFERRED.vectorBitSize() < 128) {
            throw new UnsupportedOperationException("the JVM has no 128-bit vectors on this processor");
        }
        return new VectorKernel();
    }

    /** Adds the module to a JVM that was started without it, which also avoids the warning that the flag prints. */
    private static void loadModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
        } catch (ReflectiveOperationException refused) {
            throw new UnsupportedOperationException(
                    "the Vector API is not loaded; start Java with --add-modules=" + MODULE, refused);
        }
    }
}

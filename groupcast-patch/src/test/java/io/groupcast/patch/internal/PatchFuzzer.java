package io.groupcast.patch.internal;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.util.Objects;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Coverage-guided fuzzing, which is no part of the build. What it finds goes into {@link DamagedInputTest}. To run it:
 *
 * <pre>
 * JAZZER_FUZZ=1 mvn -Dquick -pl groupcast-patch -am test -Dsurefire.failIfNoSpecifiedTests=false \
 *     -Dtest='io.groupcast.patch.**.PatchFuzzer#bundle'
 * </pre>
 */
class PatchFuzzer {
    @MethodSource("io.groupcast.patch.internal.DamagedInputTest#bundles")
    @FuzzTest(maxDuration = "2m")
    void bundle(int example, byte[] bytes) throws IOException {
        DamagedInputTest.checkAsBundle(example, Objects.requireNonNullElse(bytes, new byte[0]));
    }

    @MethodSource("io.groupcast.patch.internal.DamagedInputTest#files")
    @FuzzTest(maxDuration = "2m")
    void files(byte[] base, byte[] output) throws IOException {
        if (base != null && output != null) {
            DamagedInputTest.checkAsFiles(base, output);
        }
    }
}

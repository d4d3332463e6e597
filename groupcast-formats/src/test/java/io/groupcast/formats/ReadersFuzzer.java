package io.groupcast.formats;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Coverage-guided fuzzing, which is no part of the build. What it finds goes into {@link InstanceReaderTest}. To run it:
 *
 * <pre>
 * JAZZER_FUZZ=1 mvn -Dquick -pl groupcast-formats -am test -Dsurefire.failIfNoSpecifiedTests=false \
 *     -Dtest='ReadersFuzzer#instance'
 * </pre>
 */
class ReadersFuzzer {
    @MethodSource("io.groupcast.formats.Samples#instances")
    @FuzzTest(maxDuration = "3m")
    void instance(byte[] bytes) {
        DamagedInputTest.checkAsInstance(bytes);
    }

    @MethodSource("io.groupcast.formats.Samples#plans")
    @FuzzTest(maxDuration = "1m")
    void plan(byte[] bytes) {
        DamagedInputTest.checkAsPlan(bytes);
    }
}

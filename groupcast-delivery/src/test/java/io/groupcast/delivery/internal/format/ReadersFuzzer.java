package io.groupcast.delivery.internal.format;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Coverage-guided fuzzing, which is no part of the build. What it finds goes into {@link DamagedInputTest}. To run it:
 *
 * <pre>
 * JAZZER_FUZZ=1 mvn -Dquick -pl groupcast-delivery -am test -Dsurefire.failIfNoSpecifiedTests=false \
 *     -Dtest='io.groupcast.delivery.**.ReadersFuzzer#stream'
 * </pre>
 */
class ReadersFuzzer {
    @MethodSource("io.groupcast.delivery.internal.format.DamagedInputTest#streams")
    @FuzzTest(maxDuration = "2m")
    void stream(byte[] bytes) throws IOException {
        DamagedInputTest.checkAsStream(bytes);
    }

    @MethodSource("io.groupcast.delivery.internal.format.DamagedInputTest#manifests")
    @FuzzTest(maxDuration = "2m")
    void version2(byte[] bytes) throws IOException {
        DamagedInputTest.checkAsManifest(bytes);
    }

    @MethodSource("io.groupcast.delivery.internal.format.DamagedInputTest#inventories")
    @FuzzTest(maxDuration = "2m")
    void inventory(byte[] bytes) throws IOException {
        DamagedInputTest.checkAsInventory(bytes);
    }
}

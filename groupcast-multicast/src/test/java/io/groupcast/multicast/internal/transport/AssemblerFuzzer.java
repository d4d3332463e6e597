package io.groupcast.multicast.internal.transport;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Coverage-guided fuzzing, which is no part of the build; docs/multicast.md says how to run it. */
class AssemblerFuzzer {
    @MethodSource("io.groupcast.multicast.internal.transport.AssemblerTest#scripts")
    @FuzzTest(maxDuration = "1m")
    void symbols(byte[] script) {
        new AssemblerTest().anySymbolsGiveWindowsInOrderAndABoundedReport(script);
    }
}

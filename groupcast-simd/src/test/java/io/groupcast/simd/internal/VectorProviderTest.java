package io.groupcast.simd.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts JVMs as users might. Whatever one prints, a warning or a failed comparison included, is in its output. */
@Timeout(120)
class VectorProviderTest {
    private static final String AS_THE_COMMAND_DOES = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";
    private static final String UNCHECKED = "-D" + KernelTrials.INDEX_CHECKS + "=0";

    @Test
    void loadsTheModuleItselfWithoutAWarningAndLeavesItsChecksOn() throws IOException {
        assertThat(outputWith(AS_THE_COMMAND_DOES)).matches("vector \\(\\d+-bit\\)");
    }

    @Test
    void runsWithTheChecksOffAsTheCommandHasThem() throws IOException {
        assertThat(outputWith(AS_THE_COMMAND_DOES, UNCHECKED)).matches("vector \\(\\d+-bit\\)");
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void runsOnNarrowerVectors(int bytes) throws IOException {
        assertThat(outputWith(AS_THE_COMMAND_DOES, UNCHECKED, "-XX:MaxVectorSize=" + bytes))
                .endsWith("vector (128-bit)");
    }

    @Test
    void namesTheFlagThatItLacks() throws IOException {
        assertThat(outputWith()).endsWith("start Java with --add-modules=jdk.incubator.vector");
    }

    @Test
    void declinesWithoutTheOptimisingCompiler() throws IOException {
        assertThat(outputWith(AS_THE_COMMAND_DOES, "-XX:TieredStopAtLevel=1")).contains("optimising compiler is off");
    }

    private static String outputWith(String... flags) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), KernelTrials.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    }
}

package io.groupcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What a real process did. */
public record Shell(int status, String output) {
    private static final int PATIENCE_SECONDS = 240;

    /** Runs a line of sh, with standard error among the output. */
    public static Shell run(Path folder, Map<String, String> environment, String line)
            throws IOException, InterruptedException {
        ProcessBuilder shell =
                new ProcessBuilder("sh", "-c", line).directory(folder.toFile()).redirectErrorStream(true);
        // The JVM announces these on standard error.
        shell.environment().keySet().removeIf(name -> name.matches("JAVA_TOOL_OPTIONS|(JDK)?_JAVA_OPTIONS"));
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        shell.environment().putAll(environment);
        return run(shell);
    }

    public static Shell run(ProcessBuilder builder) throws IOException, InterruptedException {
        Path output = Files.createTempFile("groupcast", ".out");
        Process process = builder.redirectOutput(output.toFile()).start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
                    .as("%s ends", builder.command())
                    .isTrue();
            return new Shell(process.exitValue(), Files.readString(output));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    /** Returns the output, having checked that the process succeeded. */
    public String success() {
        assertThat(status).as(output).isZero();
        return output;
    }
}

package io.groupcast.delivery;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** Packs or unpacks in a process of its own, which a test can kill, deprive of rights, or feed with errors. */
final class Subprocess {
    /** What a job prints if it succeeds. */
    static final String DONE = "done";

    /** How a process ended, and all that it printed. */
    record Result(int status, String output) {}

    private Subprocess() {}

    /**
     * Takes jobs of three words, since starting costs more than any of them, and prints a line for each. A job is {@code
     * unpack STREAM FOLDER} for the receiver "r", or {@code plan LIBRARY EXCLUDED}.
     */
    public static void main(String[] arguments) {
        for (int at = 0; at < arguments.length; at += 3) {
            Path source = Path.of(arguments[at + 1]);
            try {
                System.out.println(
                        arguments[at].equals("plan")
                                ? plan(source, arguments[at + 2])
                                : unpack(source, Path.of(arguments[at + 2])));
            } catch (IOException failure) {
                System.out.println(failure.getMessage());
            }
        }
    }

    private static String plan(Path library, String excluded) throws IOException {
        Fleet fleet = Fleet.builder(library).receiver("r", List.of(".")).build();
        Delivery.plan(fleet.excluding(List.of(excluded)), Duration.ZERO, Progress.NONE);
        return DONE;
    }

    private static String unpack(Path stream, Path folder) throws IOException {
        UnpackOptions options = UnpackOptions.defaults().withName("r").withDelete(true);
        try (FileChannel in = FileChannel.open(stream)) {
            Receipt receipt =
                    Unpacker.unpack(in, folder, options, Progress.NONE).receipt();
            return receipt.isComplete() ? DONE : receipt.failures().toString();
        }
    }

    /** Runs {@link #main} under a wrapper such as strace. */
    static Result java(List<String> wrapper, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Subprocess.class.getName()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        return run(command);
    }

    static Result run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.onExit().join().exitValue(), output);
    }

    /** Skips the test on a machine that lacks one of these programs, except in CI, where that is a failure. */
    static void require(String... programs) {
        for (String program : programs) {
            boolean present = Arrays.stream(System.getenv("PATH").split(":"))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
            Assumptions.assumeTrue(present || System.getenv("CI") != null, program + " is not installed");
        }
    }

    static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }
}

package io.groupcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groupcast.cli.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command line did when it was run in memory. */
public record Run(int status, byte[] bytes, String err) {
    /** Runs a command with no input. Arguments may be paths or numbers. */
    public static Run of(Object... args) {
        return withInput(new byte[0], args);
    }

    public static Run withInput(String input, Object... args) {
        return withInput(input.getBytes(UTF_8), args);
    }

    public static Run withInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(input), out, err, 0, action -> () -> {});
        int status = Groupcast.run(console, strings(args).toArray(String[]::new));
        return new Run(status, out.toByteArray(), err.toString(UTF_8));
    }

    /** Prepares the same command as a process of its own. */
    public static ProcessBuilder process(Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Groupcast.class.getName()));
        command.addAll(strings(args));
        return new ProcessBuilder(command);
    }

    private static List<String> strings(Object[] args) {
        return Arrays.stream(args).map(String::valueOf).toList();
    }

    public String out() {
        return new String(bytes, UTF_8);
    }
}

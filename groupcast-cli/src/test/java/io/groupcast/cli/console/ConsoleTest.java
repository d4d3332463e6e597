package io.groupcast.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private Console console(int columns) {
        return new Console(InputStream.nullInputStream(), out, err, columns, action -> () -> {});
    }

    @Test
    void aPipeGetsNoProgress() {
        Console console = console(0);
        console.status("working");
        try (Progress progress = console.progress("pack", 100)) {
            progress.set(50, 100);
        }
        assertThat(err.size()).isZero();
    }

    @Test
    void aTerminalGetsAStatusThatFitsAndIsErasedBeforeAMessage() {
        Console console = console(8);
        console.status("working hard");
        console.warn("done");
        assertThat(err.toString(UTF_8)).isEqualTo("\r\u001B[Kworking\r\u001B[Kgroupcast: done\n");
    }

    @Test
    void aTerminalGetsABarThatLeavesNoTrace() {
        try (Progress progress = console(100).progress("pack", 8_000_000)) {
            progress.set(2_000_000, 8_000_000);
        }
        assertThat(err.toString(UTF_8)).contains("pack", "25%", "2/8 MB").endsWith("\r\u001B[K");
    }

    @Test
    void columnsLineUpWhateverTheNames() {
        assertThat(new Table("name", "n")
                        .alignRight(1)
                        .row("日本", "10")
                        .row("a\tb", "7")
                        .lines())
                .containsExactly("name   n", "日本  10", "a\\tb   7");
    }

    @Test
    void anOutputFileAppearsWholeOrNotAtAll(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("x".repeat(255)), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        try (OutputFile abandoned = console(0).create(file)) {
            abandoned.stream().write('a');
        }
        assertThat(file).hasContent("old");
        try (OutputFile committed = console(0).create(link)) {
            committed.stream().write('b');
            assertThat(file).hasContent("old");
            committed.commit();
        }
        assertThat(file).hasContent("b");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void failuresAreOneLineUnlessTheyAreOurs() {
        assertThat(Errors.report(new IOException("No space left on device"), console(0)))
                .isEqualTo(1);
        assertThat(err.toString(UTF_8)).isEqualTo("groupcast: No space left on device\n");
        assertThat(Errors.report(new IllegalStateException("oops"), console(0))).isEqualTo(1);
        assertThat(err.toString(UTF_8)).contains("fault in Groupcast", "at io.groupcast");
    }

    @Test
    void quantities() {
        assertThat(Stream.of("500ms", "2", "1.5M", "1h")
                        .map(Units::parseDuration)
                        .map(Duration::toMillis))
                .containsExactly(500L, 2000L, 90_000L, 3_600_000L);
        assertThat(Stream.of("15%", "0.15").map(new Units.Percent()::convert)).containsOnly(0.15);
        assertThat(Stream.of(999L, 1000L, 999_999L, 12_340_000L).map(Units::bytes))
                .containsExactly("999 B", "1.0 kB", "1.0 MB", "12.3 MB");
    }
}

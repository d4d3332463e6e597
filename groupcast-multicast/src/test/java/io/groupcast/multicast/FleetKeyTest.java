package io.groupcast.multicast;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.groupcast.core.BadInputException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FleetKeyTest {
    private static final String DIGITS = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
    private static final String LINE = "groupcast-key/1 " + DIGITS;

    @TempDir
    Path folder;

    @Test
    void readsAndWritesTheStoredKeyOfVersionOne() throws IOException, URISyntaxException {
        Path stored = Path.of(getClass().getResource("version-1.key").toURI());
        FleetKey key = FleetKey.read(stored);

        assertThat(key.secret().toHex()).isEqualTo(DIGITS);
        assertThat(key.format()).isEqualToNormalizingNewlines(Files.readString(stored));
    }

    @Test
    void writesAFreshPrivateKeyAndNeverOverAnother() throws IOException {
        Path file = folder.resolve("key");
        FleetKey key = FleetKey.generate();
        key.write(file);

        assertThatExceptionOfType(FileAlreadyExistsException.class)
                .isThrownBy(() -> FleetKey.generate().write(file));
        assertThat(FleetKey.read(file).format())
                .isEqualTo(key.format())
                .isNotEqualTo(FleetKey.generate().format());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    static Stream<byte[]> asEditorsSaveIt() {
        return Stream.of(
                LINE.getBytes(UTF_8),
                ("\uFEFF" + LINE + "\r\n").getBytes(UTF_8),
                ("\uFEFF" + LINE + "\r\n").getBytes(UTF_16LE),
                (LINE + "\r").getBytes(UTF_16BE),
                ("# the caf\u00e9s\n\n  " + LINE.toUpperCase(Locale.ROOT) + " \t# 2026\n\n").getBytes(UTF_8),
                LINE.replace(' ', '\u00a0').getBytes(UTF_8),
                LINE.replace(' ', '\n').getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("asEditorsSaveIt")
    void survivesEditors(byte[] bytes) throws IOException {
        assertThat(FleetKey.read(Files.write(folder.resolve("key"), bytes))
                        .secret()
                        .toHex())
                .isEqualTo(DIGITS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|key:1:1: not a fleet key",
                DIGITS + "|key:1:1: not a fleet key",
                "groupcast-key/2 " + DIGITS + "|key:1:1: a key of a later format",
                "groupcast-key/1|key:1:16: the key must be 64",
                LINE + "0|key:1:17: the key must be 64",
                LINE + " " + LINE + "|key:1:82: there is more"
            })
    void namesThePlaceOfAFaultButNeverTheKey(String content, String message) {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> FleetKey.parse("key", content))
                .withMessageStartingWith(message)
                .withMessageNotContaining("0a0b");
    }
}

package io.groupcast.delivery.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.Inventory;
import io.groupcast.delivery.Progress;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.Scene;
import io.groupcast.delivery.Unpacker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that no writer of ours would make, under checksums that are right. */
class HostileInputTest {
    private static final long HUGE = 1L << 62;

    /** One piece of ten bytes in packet 0, and the file "f" that it makes up. */
    private static final List<Object> FILE = List.of(1, 10, 1, new byte[16], 1, "f", 0, 0, 0644, 1, 0);

    @TempDir
    Path root;

    static Stream<Arguments> manifests() {
        return Stream.of(
                arguments("the number of pieces is 4611686018427387904", List.of(HUGE)),
                arguments("the number of pieces is 18446744073709551615", List.of(-1)),
                arguments("truncated", List.of(Limits.PIECES)),
                arguments("a piece's length is 0", List.of(1, 0)),
                arguments("a piece's length is", List.of(1, HUGE)),
                arguments("the number of files is", List.of(0, Limits.ENTRIES + 1)),
                arguments("the length of a path is 0", List.of(0, 1, 0)),
                arguments("the length of a path is", List.of(0, 1, HUGE)),
                arguments("a path is not UTF-8", List.of(0, 1, 1, new byte[] {(byte) 0xE9})),
                arguments("'../x' does not lie inside", List.of(0, 1, "../x")),
                arguments("'/x' does not lie inside", List.of(0, 1, "/x")),
                arguments("'a/../../x' does not lie inside", List.of(0, 1, "a/../../x")),
                arguments("does not lie inside", List.of(0, 1, ".groupcast-staging/lock")),
                arguments("'x' is listed twice", List.of(0, 2, "x", "x")),
                arguments("'a/x' lies beneath 'a'", List.of(0, 2, "a", "a/x", 0, 0, 2, 0777, "../out", 0, 0644, 0)),
                arguments("a file's mode is 2541", List.of(0, 1, "f", 0, 0, 04755)),
                arguments("a file's piece is", List.of(0, 1, "f", 0, 0, 0644, 1, 0)),
                arguments("the number of blocks is", afterFile(HUGE)),
                arguments("number of symbols is 0", afterFile(1, 0)),
                arguments("number of rows is 0", afterFile(1, 2, 0)),
                arguments("limit of 4194304 terms", afterFile(1, 60_000, 30_000, 0)),
                arguments("a block's length is 0", afterFile(1, 1, 1, 0, 0)),
                arguments("has an odd length", afterFile(1, 300, 2, 0, 9)),
                arguments("a symbol's padding is 0", afterFile(1, 1, 1, 0, 11, 0, 0, 0)),
                arguments("the number of receivers is", afterFile(0, HUGE)),
                arguments("a run of wanted files is", afterFile(0, 1, "r", 1, 0, 2)),
                arguments("'../secret' does not lie inside", afterFile(0, 1, "r", 0, 0, 1, 0, 1, "../secret", 0)));
    }

    private static List<Object> afterFile(Object... fields) {
        return Stream.concat(FILE.stream(), Stream.of(fields)).toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("manifests")
    void aBadManifestIsRefusedBeforeAnythingIsTouched(String cause, List<Object> fields) throws IOException {
        byte[] stream = Forgery.section("stream", fields.toArray());

        assertThatThrownBy(() -> unpack(stream))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
        assertThat(root).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, Limits.FRAME_BYTES + 1, Integer.MAX_VALUE})
    void aFrameThatClaimsAnImpossibleLengthIsRefused(int length) throws IOException {
        byte[] stream = Forgery.section("stream", 0);
        ByteBuffer header = ByteBuffer.wrap(stream, "groupcast-stream/1\n".length(), 28)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
        CRC32C crc = new CRC32C();
        crc.update(header.putInt(12, length).slice(0, 24));
        header.putInt(24, (int) crc.getValue());

        assertThatThrownBy(() -> unpack(stream))
                .hasMessageContaining("a frame claims " + Integer.toUnsignedString(length));
    }

    @Test
    void dataThatDoesNotMatchItsDigestIsNotInstalled() throws IOException {
        Object[] manifest =
                afterFile(1, 1, 1, 0, 10, 0, 0, 0, 1, "r", 1, 0, 1, 0, 0).toArray();

        assertThat(unpack(Forgery.stream("stream", new byte[10], manifest)).failures())
                .containsExactly(new Receipt.Failure("f", "what the stream gives does not match its hash"));
        assertThat(root.resolve("r")).isEmptyDirectory();
    }

    static Stream<Arguments> inventories() {
        return Stream.of(
                arguments("the number of files is", List.of(HUGE)),
                arguments("truncated", List.of(1, "f", 0, Limits.CHUNKS)),
                arguments("number of chunks is", List.of(1, "f", 0, Limits.CHUNKS + 1)),
                arguments("a chunk's length is 0", List.of(1, "f", 0, 1, 0)),
                arguments("does not lie inside", List.of(1, "../f")),
                arguments("listed twice", List.of(2, "f", 0, 0, "f")),
                arguments("left over", List.of(0, 0)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("inventories")
    void aBadInventoryIsRefused(String cause, List<Object> fields) throws IOException {
        byte[] inventory = Forgery.section("inventory", fields.toArray());

        assertThatThrownBy(() -> Inventory.read(Scene.channel(inventory)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private Receipt unpack(byte[] stream) throws IOException {
        return Unpacker.unpack(Scene.channel(stream), "r", root.resolve("r"), Progress.NONE);
    }
}

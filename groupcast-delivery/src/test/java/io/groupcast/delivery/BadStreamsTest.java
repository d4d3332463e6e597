package io.groupcast.delivery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams that were good once. The cause is named, what can be delivered is, and no wrong byte is installed. */
class BadStreamsTest {
    private static final int FRAME = 1 << 20;
    private Scene scene;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root);
    }

    @Test
    void everyFlippedByteAndEveryTruncationOfASmallStreamIsNoticed() throws IOException {
        byte[] stream = scene.files(20, "a", "b")
                .receiver("1", List.of("a"), "b")
                .receiver("2", List.of("b"), "a")
                .pack();
        for (int at = 0; at < stream.length; at++) {
            byte[] flipped = stream.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            assertThat(complaint(flipped, "1")).containsPattern("damaged|not a Groupcast stream|format version");
            assertThat(complaint(Arrays.copyOf(stream, at), "1"))
                    .contains(at == 0 ? "is empty" : "truncated: it ends at byte " + at);
            assertThat(scene.folder("1").toFile().list()).containsExactly("b");
        }
        scene.deliver(stream);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zeroed", "left out"})
    void filesBeyondADamagedStretchAreStillDelivered(String damage) throws IOException {
        byte[] stream = scene.files(FRAME, "a", "b", "c", "d")
                .receiver("r", List.of("."))
                .pack();
        int from = stream.length - 3 * FRAME - 90;
        ByteArrayOutputStream damaged = new ByteArrayOutputStream();
        damaged.write(stream, 0, from + 10);
        damaged.write(new byte[damage.equals("zeroed") ? 5000 : 0]);
        damaged.write(stream, from + 5010, stream.length - from - 5010);

        Receipt receipt = scene.unpack(damaged.toByteArray(), "r");

        assertThat(receipt.delivered()).containsExactly("a", "c", "d");
        assertThat(receipt.failures())
                .containsExactly(new Receipt.Failure("b", "the stream is damaged in the frame at byte " + (from + 6)));
        assertThat(scene.unpack(stream, "r").delivered()).containsExactly("b");
        assertThat(scene.contents("r")).isEqualTo(scene.contents("library"));
    }

    @Test
    void damageThatMissesThisReceiverIsOnlyReported() throws IOException {
        byte[] stream = scene.files(FRAME, "a", "b")
                .receiver("1", List.of("a"))
                .receiver("2", List.of("b"))
                .pack();
        stream[stream.length - 1] ^= 1;

        Receipt receipt = scene.unpack(stream, "1");

        assertThat(receipt.isComplete()).isTrue();
        assertThat(receipt.streamFault()).get().asString().contains("damaged");
    }

    @Test
    void aChannelThatFailsEndsTheStream() throws IOException {
        byte[] stream = scene.files(FRAME, "a", "b").receiver("r", List.of(".")).pack();
        InputStream failing =
                new SequenceInputStream(new ByteArrayInputStream(stream, 0, stream.length - 9), new InputStream() {
                    @Override
                    public int read() throws IOException {
                        throw new IOException("connection reset");
                    }
                });

        Receipt receipt = Unpacker.unpack(Channels.newChannel(failing), "r", scene.folder("r"), Progress.NONE);

        assertThat(receipt.delivered()).containsExactly("a");
        assertThat(receipt.failures()).singleElement().asString().contains("broke off", "connection reset");
    }

    @Test
    void theDataOfAnotherStreamDoesNotPassUnderThisManifest() throws IOException {
        Delivery first = scene.files(1000, "a").receiver("r", List.of("a")).plan();
        byte[] spliced = Scene.bytesOf(first);
        byte[] second = scene.files(1000, "a").pack();
        int data = spliced.length - (int) first.manifestBytes();
        System.arraycopy(second, second.length - data, spliced, spliced.length - data, data);

        assertThat(complaint(spliced, "r")).contains("damaged");
    }

    @Test
    void aNewerVersionAnotherFleetAndAnotherFormatAreNamed() throws IOException {
        byte[] stream = scene.files(10, "a").receiver("r", List.of("a")).pack();
        byte[] newer =
                new String(stream, ISO_8859_1).replace("stream/1", "stream/12").getBytes(ISO_8859_1);
        byte[] inventory = ChangingFoldersTest.bytesOf(Inventory.scan(scene.library(), Progress.NONE));

        assertThat(complaint(newer, "r")).contains("format version 12", "newer Groupcast");
        assertThat(complaint(stream, "stranger")).contains("another fleet", "no receiver 'stranger', only 'r'");
        assertThat(complaint(inventory, "r"))
                .isEqualTo("this is not a Groupcast stream; it begins with groupcast-inventory/1");
        assertThat(scene.folder("stranger")).doesNotExist();
        assertThatThrownBy(() -> Inventory.read(Scene.channel(stream)))
                .hasMessageContaining("not a Groupcast inventory");
    }

    @Test
    void readersStopAtTheirLastByte() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(scene.files(10, "a").receiver("r", List.of("a")).pack());
        joined.write(ChangingFoldersTest.bytesOf(Inventory.scan(scene.library(), Progress.NONE)));
        joined.write(42);
        InputStream in = new ByteArrayInputStream(joined.toByteArray());

        assertThat(Unpacker.unpack(Channels.newChannel(in), "r", scene.folder("r"), Progress.NONE)
                        .delivered())
                .hasSize(1);
        assertThat(Inventory.read(Channels.newChannel(in)).bytes()).isEqualTo(10);
        assertThat(in.readAllBytes()).containsExactly(42);
    }

    private String complaint(byte[] stream, String receiver) throws IOException {
        try {
            return scene.unpack(stream, receiver).failures().get(0).reason();
        } catch (BadInputException refusal) {
            return refusal.getMessage();
        }
    }
}

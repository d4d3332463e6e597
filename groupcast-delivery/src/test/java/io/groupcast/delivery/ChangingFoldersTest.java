package io.groupcast.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.internal.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that do not stand still: between the inventory and unpacking, during packing, or because of unpacking itself. */
class ChangingFoldersTest {
    private Scene scene;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root);
    }

    @ParameterizedTest
    @ValueSource(strings = {"changed", "vanished", "shortened"})
    void onlyTheFileThatNeededAStaleOneFails(String fate) throws IOException {
        scene.files(40_000, "a1", "a2", "a3", "b1", "b2", "b3")
                .receiver("1", List.of("a1", "a2", "a3"), "b1", "b2", "b3")
                .receiver("2", List.of("b1", "b2", "b3"), "a1", "a2", "a3")
                .put("1", "a2", new byte[] {1, 2, 3});
        byte[] stream = scene.pack();
        byte[] held = scene.get("1", "b2");
        held[20_000] ^= 1;
        scene.put("1", "b2", fate.equals("changed") ? held : Arrays.copyOf(held, 100));
        if (fate.equals("vanished")) {
            Files.delete(scene.folder("1").resolve("b2"));
        }

        Receipt receipt = scene.unpack(stream, "1");

        assertThat(receipt.failures())
                .containsExactly(
                        new Receipt.Failure("a2", "it needs 'b2', which has changed or vanished since the inventory"));
        assertThat(receipt.delivered()).containsExactly("a1", "a3");
        assertThat(scene.get("1", "a2")).containsExactly(1, 2, 3);
        assertThat(scene.get("1", "a3")).isEqualTo(scene.get("library", "a3"));
    }

    @Test
    void aWantedFileThatWasUpToDateAndIsNoLongerIsNamed() throws IOException {
        byte[] stream = scene.files(9000, "a", "b")
                .receiver("r", List.of("a", "b"), "a")
                .pack();
        scene.put("r", "a", scene.noise(9000));

        assertThat(scene.unpack(stream, "r").failures())
                .extracting(Receipt.Failure::path)
                .containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCopyOfAHeldFileThatHasChangedOrVanishedIsNotMade(boolean vanished) throws IOException {
        scene.files(9000, "new name").receiver("r", List.of("new name"));
        Path old = scene.put("r", "old name", scene.get("library", "new name"));
        byte[] stream = scene.pack();
        Files.write(old, scene.noise(9000));
        if (vanished) {
            Files.delete(old);
        }

        assertThat(scene.unpack(stream, "r").failures())
                .singleElement()
                .asString()
                .contains("it needs 'old name'");
        assertThat(scene.contents("r")).doesNotContainKey("new name");
    }

    @Test
    void aStaleFileIsRebuiltIfTheStreamHappensToCarryIt() throws IOException {
        byte[] stream = scene.files(9000, "a")
                .receiver("r", List.of("a"), "a")
                .receiver("empty", List.of("a"))
                .pack();
        scene.put("r", "a", scene.noise(9000));

        scene.deliver(stream);
    }

    @Test
    void anOldVersionThatIsSideInformationServesBeforeItIsReplaced() throws IOException {
        Delivery delivery = oldVersionAsSideInformation();

        assertThat(delivery.codedBytes()).isEqualTo(delivery.multicastBytes() - 1_500_000);
        scene.deliver(Scene.bytesOf(delivery));
    }

    @Test
    void suchAnOldVersionOutlivesABrokenStreamSoThatTheNextTrySucceeds() throws IOException {
        byte[] stream = Scene.bytesOf(oldVersionAsSideInformation());
        Map<String, Object> before = scene.contents("1");

        Receipt first = scene.unpack(Arrays.copyOf(stream, stream.length - 1), "1");

        assertThat(first.failures())
                .extracting(Receipt.Failure::reason)
                .satisfiesExactly(
                        reason -> assertThat(reason).startsWith("held back"),
                        reason -> assertThat(reason).contains("truncated"));
        assertThat(scene.contents("1")).isEqualTo(before);
        scene.deliver(stream);
    }

    @Test
    void aRunKilledBetweenTwoRenamesIsFinishedByTheNext() throws IOException {
        byte[] stream = Scene.bytesOf(oldVersionAsSideInformation());
        scene.put("1", "a", scene.get("library", "a"));
        String staged = HexFormat.of().formatHex(Sha256.create().digest("b".getBytes(UTF_8)));
        scene.put("1", ".groupcast-staging/" + staged, scene.get("library", "b"));
        scene.put("1", ".groupcast-staging/half-built", new byte[10]);
        assertThat(Inventory.scan(scene.folder("1"), Progress.NONE).fileCount()).isEqualTo(1);

        assertThat(scene.unpack(stream, "1").delivered()).containsExactly("b");
        assertThat(scene.folder("1").toFile().list()).containsExactlyInAnyOrder("a", "b");
        assertThat(scene.get("1", "b")).isEqualTo(scene.get("library", "b"));
    }

    @Test
    void aSecondUnpackIntoTheSameFolderIsRefusedWhileTheFirstRuns() throws IOException {
        byte[] stream = scene.files(100, "a").receiver("r", List.of("a")).pack();
        List<String> refusals = new ArrayList<>();

        Receipt first = Unpacker.unpack(Scene.channel(stream), "r", scene.folder("r"), (stage, done, total) -> {
            try {
                scene.unpack(stream, "r");
            } catch (IOException refused) {
                refusals.add(refused.getMessage());
            }
        });

        assertThat(refusals)
                .isNotEmpty()
                .allMatch(message -> message.endsWith("another unpack is at work in this folder"));
        assertThat(first.delivered()).containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 6_000_000})
    void aLibraryFileThatChangesDuringPackingIsNamed(int newLength) throws IOException, InterruptedException {
        Delivery delivery =
                scene.files(6_000_000, "film").receiver("r", List.of("film")).plan();
        Path film = scene.library().resolve("film");
        FileTime time = Files.getLastModifiedTime(film);
        letTheFileClockTick();
        Progress meddler = (stage, done, total) -> {
            try {
                if (done == 1 << 20) {
                    Files.setLastModifiedTime(scene.put("library", "film", new byte[newLength]), time);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };

        assertThatThrownBy(() -> delivery.writeTo(Channels.newChannel(OutputStream.nullOutputStream()), meddler))
                .isInstanceOf(IOException.class)
                .hasMessage(film + ": it changed during packing");
    }

    @Test
    void aRefreshReadsOnlyWhatChangedEvenIfItsTimeWasSetBack() throws IOException, InterruptedException {
        scene.files(70_000, "kept").files(5000, "rewritten", "deleted");
        letTheFileClockTick();
        Inventory first = Inventory.read(Scene.channel(bytesOf(Inventory.scan(scene.library(), Progress.NONE))));
        FileTime time = Files.getLastModifiedTime(scene.library().resolve("rewritten"));
        Files.setLastModifiedTime(scene.put("library", "rewritten", scene.noise(5000)), time);
        Files.delete(scene.library().resolve("deleted"));
        scene.files(300, "new");
        letTheFileClockTick();
        long[] read = {0};

        Inventory refreshed = first.refresh(scene.library(), (stage, done, total) -> read[0] = done);

        assertThat(read[0]).isEqualTo(5300);
        assertThat(refreshed.bytes()).isEqualTo(75_300);
        assertThat(bytesOf(refreshed)).isEqualTo(bytesOf(Inventory.scan(scene.library(), Progress.NONE)));
    }

    /** Receiver 1 holds "old" under the name "a", which it is also to replace; it needs that content to decode "b". */
    private Delivery oldVersionAsSideInformation() throws IOException {
        scene.files(1000, "a").files(1_500_000, "b", "old");
        scene.receiver("1", List.of("a", "b")).receiver("2", List.of("old"), "b");
        scene.put("1", "a", scene.get("library", "old"));
        return scene.plan();
    }

    private static void letTheFileClockTick() throws InterruptedException {
        Thread.sleep(50);
    }

    static byte[] bytesOf(Inventory inventory) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        inventory.writeTo(Channels.newChannel(bytes));
        return bytes.toByteArray();
    }
}

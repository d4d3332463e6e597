package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.internal.format.Frame;
import io.groupcast.delivery.internal.format.FrameReader;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.ManifestReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stream breaks off, and the next one is planned from what the receiver then has. */
@EnabledOnOs(OS.LINUX)
class ResumingTest {
    private static final List<String> ALL = List.of(".");
    private static final UnpackOptions RESUMING =
            UnpackOptions.defaults().withName("r").withResume(true);

    /** Four fifths of it hold two whole frames, or one if it is deflated to a half. */
    private static final int FILE_BYTES = Frame.USUAL_BYTES * 8 / 3;

    private Scene scene;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSlotKeepsItsFinishedFilesAndItsUnfinishedOne(int version) throws IOException {
        scene.files(FILE_BYTES / 2, "first", "second").files(1000, "shared");
        scene.put("running", "shared", scene.get("library", "shared"));
        UnpackOptions slot = RESUMING.withFrom(scene.folder("running"));

        byte[] whole = breakOff(pack(slot, version), slot);
        byte[] rest = pack(slot, version);

        assertThat(rest.length).isLessThan(whole.length * 3 / 10);
        finish(rest, slot);
        assertThat(scene.folder("running").toFile().list()).containsExactly("shared");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFileThatCompressesIsResumed(int version) throws IOException {
        scene.put("library", "log", stuttering(1000));

        byte[] whole = breakOff(pack(RESUMING, version), RESUMING);
        byte[] rest = pack(RESUMING, version);

        assertThat(whole.length).isLessThan(FILE_BYTES * 6 / 10);
        assertThat(rest.length).isLessThan(whole.length * 3 / 10);
        finish(rest, RESUMING);
    }

    @Test
    void aFileThatIsDeflatedAndCodedIsResumed() throws IOException {
        scene.put("library", "mine", stuttering(1000));
        scene.put("library", "theirs", stuttering(1777));
        scene.put("r", "theirs", scene.get("library", "theirs"));
        Fleet fleet = Fleet.builder(scene.library())
                .receiver("r", List.of("mine"), List.of("theirs"))
                .receiver("other", List.of("theirs"), List.of("mine"))
                .build();

        byte[] whole = breakOff(Scene.pack(fleet.withVersion(2)), RESUMING);
        Delivery rest = plan(Fleet.builder(scene.library()), RESUMING, 1);

        assertThat(ManifestReader.read(new FrameReader(Scene.channel(whole)), name -> true)
                        .manifest()
                        .pieces())
                .allMatch(Piece::isDeflated);
        assertThat(rest.multicastBytes()).isLessThan(FILE_BYTES * 4 / 10);
        finish(Scene.bytesOf(rest), RESUMING);
    }

    @Test
    void whatAKilledRunHadPatchedIsNotSentAgain() throws IOException {
        scene.files(200_000, "program");
        byte[] old = scene.get("library", "program");
        System.arraycopy(scene.noise(50_000), 0, old, 0, 50_000);
        scene.put("earlier", "program", old);
        scene.put("r", "program", old);
        Delivery whole = plan(Fleet.builder(scene.library()).earlier(scene.folder("earlier")), RESUMING, 2);

        assertThat(killAtRename(1, Scene.bytesOf(whole), RESUMING)).isTrue();
        byte[] rest = Scene.bytesOf(plan(Fleet.builder(scene.library()).earlier(scene.folder("earlier")), RESUMING, 2));

        assertThat(whole.patchBytes()).isGreaterThan(50_000);
        assertThat(rest.length).isLessThan(1000);
        finish(rest, RESUMING);
    }

    /** The files change places, so the one that is still staged cannot be made again. */
    @Test
    void takingAnInventoryLeavesAKilledUnpackWhatItNeedsAndThatThenClearsUp() throws IOException {
        scene.files(100, "a", "b").put("r", "a", scene.get("library", "b"));
        scene.put("r", "b", scene.get("library", "a"));
        UnpackOptions plain = RESUMING.withResume(false);
        byte[] stream = pack(plain, 1);
        assertThat(killAtRename(2, stream, plain)).isTrue();

        for (int time = 0; time < 2; time++) {
            assertThat(inventory(RESUMING).fileCount()).isEqualTo(3);
        }

        finish(stream, plain);
    }

    /** Returns noise in which each stretch stands twice, so that it compresses to a half. */
    private byte[] stuttering(int stretch) {
        byte[] bytes = scene.noise(FILE_BYTES);
        for (int at = 0; at + 2 * stretch <= bytes.length; at += 2 * stretch) {
            System.arraycopy(bytes, at, bytes, at + stretch, stretch);
        }
        return bytes;
    }

    private Inventory inventory(UnpackOptions options) throws IOException {
        return Inventory.EMPTY.refresh(scene.folder("r"), options, Progress.NONE);
    }

    private Delivery plan(Fleet.Builder fleet, UnpackOptions options, int version) throws IOException {
        return Delivery.planWithEffort(
                fleet.receiver("r", ALL, inventory(options)).build().withVersion(version), 1, Progress.NONE);
    }

    private byte[] pack(UnpackOptions options, int version) throws IOException {
        return Scene.bytesOf(plan(Fleet.builder(scene.library()), options, version));
    }

    /** Unpacks four fifths of a stream, and returns the whole. */
    private byte[] breakOff(byte[] stream, UnpackOptions options) throws IOException {
        assertThat(scene.unpack(Arrays.copyOf(stream, stream.length / 5 * 4), "r", options)
                        .receipt()
                        .failures())
                .isNotEmpty();
        return stream;
    }

    private boolean killAtRename(int number, byte[] stream, UnpackOptions options) throws IOException {
        return MortalFiles.killAt(
                MortalFiles.Change.RENAME,
                number,
                scene.folder("r"),
                folder -> Unpacker.unpack(Scene.channel(stream), folder, options, Progress.NONE));
    }

    private void finish(byte[] stream, UnpackOptions options) throws IOException {
        assertThat(scene.unpack(stream, "r", options).receipt().failures()).isEmpty();
        assertThat(scene.contents("r")).isEqualTo(scene.contents("library"));
        assertThat(scene.folder("r").toFile().list())
                .containsOnly(scene.library().toFile().list());
    }
}

package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What a mirror removes, and what it never does. */
@EnabledOnOs(OS.LINUX)
class DeletingTest extends OnReleases {
    @Test
    void withoutDeleteTheOldFilesStayAndALaterRunRemovesThem() throws IOException {
        byte[] stream = scene.update("v1", "v2");

        assertThat(scene.unpack(stream, "v1", UnpackOptions.defaults()).removed())
                .isEmpty();
        assertThat(scene.folder("v1").resolve("lib").toFile().list()).hasSize(2);
        assertThat(scene.unpack(stream, "v1", MIRROR).removed()).containsExactly("lib/plugin-0.bin");
    }

    @Test
    void anObsoleteFileThatWasEditedAndAFolderWithAStrayInItStay() throws IOException {
        scene.put("v1", "old/notes", new byte[1]);
        scene.put("v1", "gone/a", new byte[2]);
        byte[] stream = scene.update("v1");
        scene.put("v1", "old/notes", new byte[3]);
        scene.put("v1", "gone/mine", new byte[4]);

        UnpackReport report = scene.unpack(stream, "v1", MIRROR);

        assertThat(report.removed()).containsExactly("gone/a", "lib/plugin-0.bin");
        assertThat(report.warnings()).singleElement().asString().startsWith("old/notes: not removed");
    }

    @Test
    void nothingIsRemovedThroughALink() throws IOException {
        scene.put("v1", "old/file", new byte[1]);
        byte[] stream = scene.update("v1");
        Files.move(scene.folder("v1").resolve("old"), scene.folder("outside"));
        Files.createSymbolicLink(scene.folder("v1").resolve("old"), scene.folder("outside"));

        assertThat(scene.unpack(stream, "v1", MIRROR).removed()).containsExactly("lib/plugin-0.bin");
        assertThat(scene.contents("outside")).containsOnlyKeys("file");
    }

    @Test
    void anObsoleteFileThatIsEditedDuringTheUpdateStays() throws IOException {
        scene.put("v1", "notes", new byte[1]);
        byte[] stream = scene.update("v1");

        Progress editing = Scene.once(Progress.Stage.DECODING, () -> scene.put("v1", "notes", new byte[2]));
        UnpackReport report = Unpacker.unpack(Scene.channel(stream), scene.folder("v1"), MIRROR, editing);

        assertThat(report.receipt().failures())
                .extracting(Receipt.Failure::path)
                .containsExactly("notes");
        assertThat(scene.get("v1", "notes")).hasSize(2);
    }

    @Test
    void aCopyOfAnotherReleasesFileOutlivesEveryRun() throws IOException {
        byte[] stream = scene.update("v1", "v2");
        Path own = scene.put("v2", "lib/plugin-0.bin", scene.get("v1", "lib/plugin-0.bin"));

        assertThat(scene.unpack(stream, "v2", MIRROR).removed()).containsExactly("lib/plugin-1.bin");
        Map<Path, Object> before = Trees.changeTimes(scene.folder("v2"));
        assertThat(scene.unpack(stream, "v2", MIRROR).isVerified()).isTrue();
        assertThat(Trees.changeTimes(scene.folder("v2"))).isEqualTo(before).containsKey(own);

        Files.delete(own);
        scene.unpack(stream, "v2", MIRROR);
        assertThat(scene.contents("v2")).isEqualTo(scene.contents("library"));
    }

    @Test
    void aFolderThatBecameAHardLinkedFileGivesNoWarningLater() throws IOException {
        scene.put("v1", "tool/x", new byte[1]);
        Files.createLink(scene.library().resolve("tool"), scene.library().resolve("bin/program"));
        byte[] stream = scene.update("v1");

        scene.unpack(stream, "v1", MIRROR);

        assertThat(scene.unpack(stream, "v1", MIRROR).warnings()).isEmpty();
        assertThat(Trees.describe(scene.folder("v1"))).isEqualTo(Trees.describe(scene.library()));
    }
}

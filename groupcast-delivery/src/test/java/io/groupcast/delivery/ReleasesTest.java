package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.internal.folder.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nameless receivers on several old releases, and one stream for them all. */
@EnabledOnOs(OS.LINUX)
class ReleasesTest extends OnReleases {
    private void addUnchangedFiles(int count) throws IOException {
        for (String release : List.of("v1", "v2", "library")) {
            for (int file = 0; file < count; file++) {
                scene.put(
                        release,
                        "doc/" + file % 7 + "/" + Digest.ofText("" + file).cut(6),
                        Trees.text(file, 1));
            }
            Trees.date(scene.folder(release), 1_000_000_000 + release.charAt(1));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void oneSmallStreamUpdatesEveryReleaseAndASecondRunChangesNothing(int unchanged) throws IOException {
        addUnchangedFiles(unchanged);
        byte[] stream = scene.update("v2", "v1");

        assertThat(stream).hasSizeLessThan(1500);
        for (String release : List.of("v1", "v2")) {
            UnpackReport report = scene.unpack(stream, release, MIRROR);
            assertThat(report.release()).hasValue(release);
            assertThat(report.isVerified()).isTrue();
            assertThat(report.removed()).singleElement().asString().startsWith("lib/plugin-");
            assertThat(Trees.describe(scene.folder(release))).isEqualTo(Trees.describe(scene.library()));

            Map<Path, Object> before = Trees.changeTimes(scene.folder(release));
            assertThat(scene.unpack(stream, release, MIRROR).isVerified()).isTrue();
            assertThat(Trees.changeTimes(scene.folder(release))).isEqualTo(before);
        }
    }

    @Test
    void theReportGivesEachReleaseItsShare() throws IOException {
        Delivery delivery = Delivery.plan(
                Fleet.update(scene.library(), List.of(scene.folder("v1"), scene.folder("v2"))),
                Duration.ZERO,
                Progress.NONE);

        assertThat(delivery.shares()).extracting(Delivery.Share::name).containsExactly("v1", "v2");
        assertThat(delivery.shares())
                .allSatisfy(share -> assertThat(share.bytes()).isBetween(1L, delivery.patchBytes()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bin/program", "lib/plugin-1.bin"})
    void aBaseThatDiffersByOneByteIsNamedAndNothingChanges(String base) throws IOException {
        byte[] stream = scene.update("v1", "v2");
        byte[] right = scene.get("v2", base);
        scene.put("v2", base, Trees.edited(right, 99_999));
        Map<String, String> before = Trees.describe(scene.folder("v2"));

        assertThat(complaint(stream, "v2")).contains("'" + base + "'");
        assertThat(Trees.describe(scene.folder("v2"))).isEqualTo(before);

        scene.put("v2", base, right);
        assertThat(scene.unpack(stream, "v2", MIRROR).isVerified()).isTrue();
    }

    @Test
    void anUnknownReleaseAndAMissingFolderAreLeftAlone() throws IOException {
        byte[] stream = scene.update("v2");
        Map<Path, Object> before = Trees.changeTimes(scene.folder("v1"));

        assertThat(complaint(stream, "v1")).contains("v1: an unknown release", "differs from 'v2' in 'bin/program'");
        assertThat(Trees.changeTimes(scene.folder("v1"))).isEqualTo(before);
        assertThat(complaint(stream, "nowhere")).contains("unknown release");
        assertThat(scene.folder("nowhere")).doesNotExist();
    }

    @Test
    void aStreamThatOnlyAddsKnowsItsReleaseByTheFilesThatItDoesNotName() throws IOException {
        addUnchangedFiles(100);
        scene.copy("library", "before");
        scene.files(10, "new");
        byte[] stream = scene.update("before");
        scene.put("elsewhere", "precious", new byte[1]);

        assertThat(complaint(stream, "elsewhere")).contains("unknown release");
        for (int file = 0; file < 150; file++) {
            scene.put("elsewhere", "own-" + file, new byte[1]);
        }
        assertThat(complaint(stream, "elsewhere")).contains("unknown release");
        assertThat(scene.unpack(stream, "before", MIRROR).added()).containsExactly("new");
    }

    @ParameterizedTest
    @CsvSource({"0, 300", "100, 3", "100, 300"})
    void filesThatTheSenderNeverKnewStayAsTheyAre(int unchanged, int strays) throws IOException {
        addUnchangedFiles(unchanged);
        byte[] stream = scene.update("v1", "v2");
        scene.put("v2", "lib/plugin-0.bin", new byte[5]);
        for (int stray = 0; stray < strays; stray++) {
            scene.put("v2", List.of("", "etc/", "var/log/").get(stray % 3) + "own-" + stray, new byte[1]);
        }
        SortedMap<String, String> expected = Trees.describe(scene.folder("v2"));
        expected.remove("lib/plugin-1.bin");
        expected.putAll(Trees.describe(scene.library()));

        assertThat(scene.unpack(stream, "v2", MIRROR).isVerified()).isTrue();
        assertThat(Trees.describe(scene.folder("v2"))).isEqualTo(expected);
        assertThat(scene.unpack(stream, "v2", MIRROR).isVerified()).isTrue();
    }

    @Test
    void whereTheUnnamedFilesCannotBePickedOutTheUpdateGoesOnAndSaysSo() throws IOException {
        addUnchangedFiles(100);
        byte[] stream = scene.update("v2");
        for (int stray = 0; stray < 100; stray++) {
            scene.put("r", "own-" + stray, new byte[1]);
        }
        Trees.run(
                "sh",
                "-c",
                "sleep 0.02; cp -r \"$0\"/. \"$1\"",
                scene.folder("v2").toString(),
                scene.folder("r").toString());

        UnpackReport report = scene.unpack(stream, "r", MIRROR);

        assertThat(report.receipt().isComplete()).isTrue();
        assertThat(report.isVerified()).isFalse();
        assertThat(report.warnings()).singleElement().asString().contains("not checked");
        assertThat(scene.contents("r")).containsAllEntriesOf(scene.contents("library"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void anEditedFileThatNoReleaseChangesIsNamedAndStopsNothing(int unchanged) throws IOException {
        addUnchangedFiles(unchanged);
        byte[] stream = scene.update("v1", "v2");
        scene.put("v1", "etc/settings", new byte[3]);

        UnpackReport report = scene.unpack(stream, "v1", MIRROR);

        assertThat(report.receipt().failures())
                .extracting(Receipt.Failure::path)
                .containsExactly("etc/settings");
        assertThat(report.isVerified()).isFalse();
        assertThat(report.receipt().delivered()).containsExactly("bin/program", "lib/plugin-2.bin");
        assertThat(scene.get("v1", "etc/settings")).hasSize(3);
    }

    @Test
    void anUnnamedFileThatHasVanishedIsCounted() throws IOException {
        addUnchangedFiles(100);
        byte[] stream = scene.update("v1");
        Files.delete(scene.folder("v1").resolve("etc/settings"));

        assertThat(complaint(stream, "v1")).contains("it lacks 1 file");
    }

    @Test
    void aDamagedStreamInstallsNoPartOfARelease() throws IOException {
        scene.files(3_000_000, "a film");
        byte[] stream = scene.update("v1");
        Map<String, String> before = Trees.describe(scene.folder("v1"));

        assertThat(complaint(Trees.edited(stream, 1_500_000), "v1")).contains("damaged");
        assertThat(Trees.describe(scene.folder("v1"))).isEqualTo(before);
    }

    @Test
    void aDryRunListsTheChangesAndMakesNone() throws IOException {
        byte[] stream = scene.update("v1", "v2");
        Map<Path, Object> before = Trees.changeTimes(scene.folder("v1"));

        UnpackReport report = scene.unpack(stream, "v1", MIRROR.withDryRun(true));

        assertThat(report.added()).containsExactly("lib/plugin-2.bin");
        assertThat(report.changed()).containsExactly("bin/program");
        assertThat(report.removed()).containsExactly("lib/plugin-0.bin");
        assertThat(report.retouched()).isOne();
        assertThat(Trees.changeTimes(scene.folder("v1"))).isEqualTo(before);
    }

    @Test
    void whatIsExcludedIsNeitherDeliveredNorDeleted() throws IOException {
        scene.files(10, "build.log", "cache/x", "lib/cache/y").put("v1", "lib/old.log", new byte[1]);
        byte[] stream = Scene.pack(
                Fleet.update(scene.library(), List.of(scene.folder("v1"))).excluding(List.of("*.log", "/cache/")));

        assertThat(scene.unpack(stream, "v1", MIRROR).isVerified()).isTrue();
        assertThat(scene.contents("v1"))
                .containsOnlyKeys("bin/program", "etc/settings", "lib/cache/y", "lib/old.log", "lib/plugin-2.bin");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "100, false", "0, true", "100, true"})
    void aSlotIsBuiltWholeFromTheOtherWhichIsOnlyRead(int unchanged, boolean olderInIt) throws IOException {
        addUnchangedFiles(unchanged);
        byte[] stream = scene.update("v1", "v2");
        scene.put("v2", "own", new byte[1]);
        Map<Path, Object> before = Trees.changeTimes(scene.folder("v2"));
        String slot = olderInIt ? "v1" : "empty";

        assertThat(scene.unpack(stream, slot, MIRROR.withFrom(scene.folder("v2")))
                        .isVerified())
                .isTrue();
        assertThat(Trees.describe(scene.folder(slot))).isEqualTo(Trees.describe(scene.library()));
        assertThat(Trees.changeTimes(scene.folder("v2"))).isEqualTo(before);
    }

    @Test
    void aSlotOfHardLinksToTheOtherDoesNotChangeThat() throws IOException {
        byte[] stream = scene.update("v2");
        Trees.run(
                "cp", "-al", scene.folder("v2").toString(), scene.folder("slot").toString());
        Map<String, String> before = Trees.describe(scene.folder("v2"));

        scene.unpack(stream, "slot", MIRROR.withFrom(scene.folder("v2")));

        assertThat(Trees.describe(scene.folder("slot"))).isEqualTo(Trees.describe(scene.library()));
        assertThat(Trees.describe(scene.folder("v2"))).isEqualTo(before);
    }

    @Test
    void aSingleFileIsUpdatedInItsFolderOrUnderAnyName() throws IOException {
        Path newest = scene.library().resolve("lib/plugin-2.bin");
        Path old = scene.folder("v1").resolve("lib/plugin-0.bin");
        byte[] stream = Scene.pack(Fleet.update(newest, List.of(old)));
        Files.copy(old, scene.folder("image"));

        scene.unpack(stream, "other image", MIRROR.withFrom(scene.folder("image")));
        assertThat(scene.unpack(stream, "image", MIRROR).changed()).containsExactly("image");
        scene.unpack(stream, "v1/lib", MIRROR);

        assertThat(stream).hasSizeLessThan(400);
        assertThat(scene.folder("image")).hasSameBinaryContentAs(newest);
        assertThat(scene.folder("other image")).hasSameBinaryContentAs(newest);
        assertThat(scene.contents("v1/lib")).isEqualTo(scene.contents("library/lib"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"etc/settings", "etc/settings.default", "etc/empty"})
    void anEditedFileStaysEvenIfItCouldBeRestored(String edited) throws IOException {
        for (String release : List.of("v1", "library")) {
            scene.put(release, "etc/settings.default", scene.get(release, "etc/settings"));
            scene.put(release, "etc/empty", new byte[0]);
        }
        scene.put("v1", "etc/emptied", new byte[1]);
        scene.put("library", "etc/emptied", new byte[0]);
        byte[] stream = scene.update("v1");
        scene.put("v1", edited, new byte[3]);

        Receipt receipt = scene.unpack(stream, "v1", MIRROR).receipt();

        assertThat(receipt.failures()).extracting(Receipt.Failure::path).containsExactly(edited);
        assertThat(receipt.delivered()).containsExactly("bin/program", "etc/emptied", "lib/plugin-2.bin");
        assertThat(scene.get("v1", edited)).hasSize(3);
    }

    @Test
    void aVanishedFileThatWasToBeRenamedHoldsTheReleaseBack() throws IOException {
        Files.move(
                scene.folder("v1").resolve("etc/settings"), scene.folder("v1").resolve("etc/former"));
        byte[] stream = scene.update("v1", "v2");
        Files.delete(scene.folder("v1").resolve("etc/former"));
        Map<String, String> before = Trees.describe(scene.folder("v1"));

        assertThat(complaint(stream, "v1")).contains("'etc/former'");
        assertThat(Trees.describe(scene.folder("v1"))).isEqualTo(before);
    }

    @Test
    void whatAnotherRunStagesBeforeThisOneLocksIsNotBuiltUpon() throws IOException {
        scene.put("library", "empty", new byte[0]);
        byte[] stream = scene.update("v1");

        Progress other = Scene.once(
                Progress.Stage.CHECKING,
                () -> scene.put("v1", ".groupcast-staging/" + Digest.ofText("empty"), new byte[9]));
        Unpacker.unpack(Scene.channel(stream), scene.folder("v1"), MIRROR, other);

        assertThat(scene.contents("v1")).isEqualTo(scene.contents("library"));
    }

    private String complaint(byte[] stream, String folder) {
        try {
            return scene.unpack(stream, folder, MIRROR).receipt().failures().toString();
        } catch (IOException refusal) {
            return refusal.getMessage();
        }
    }
}

package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Version 2 for receivers with names, whose inventories or releases the sender has. */
@EnabledOnOs(OS.LINUX)
class NamedFleetsTest {
    private static final List<String> ALL = List.of(".");

    private Scene scene;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root);
    }

    @Test
    void textIsCompressedAndThenCoded() throws IOException {
        List<String> logs = List.of("0", "1", "2", "3");
        for (String log : logs) {
            scene.put("library", log, Trees.text(Long.parseLong(log), 4000));
        }
        for (String log : logs) {
            scene.receiver(
                    "r" + log,
                    List.of(log),
                    logs.stream().filter(other -> !other.equals(log)).toArray(String[]::new));
        }
        byte[] stream = Scene.pack(scene.fleet().withVersion(2));

        assertThat(stream.length).isLessThan(scene.pack().length * 3 / 10);
        scene.put("r0", "1", Trees.edited(scene.get("library", "1"), 500));
        assertThat(scene.unpack(stream, "r0").failures())
                .singleElement()
                .asString()
                .contains("it needs '1'");
        scene.put("r0", "1", scene.get("library", "1"));
        scene.deliver(stream);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomFleetsGetTheirFilesInNoMoreBytesThanVersion1(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> files =
                IntStream.range(0, 16).mapToObj(i -> "d" + i % 3 + "/f" + i).toList();
        for (String file : files) {
            int length = 1 + random.nextInt(40_000);
            scene.put(
                    "library", file, random.nextBoolean() ? scene.noise(length) : Trees.text(length, 1 + length / 40));
            scene.put("earlier", file, Trees.edited(scene.get("library", file), 0));
        }
        Fleet.Builder fleet = Fleet.builder(scene.library());
        for (String name : List.of("a", "b", "c", "d")) {
            List<String> wants = files.stream()
                    .filter(file -> random.nextInt(1 + seed % 3) == 0)
                    .toList();
            scene.receiver(name, wants);
            for (String file : files) {
                if (random.nextInt(4) > 0) {
                    scene.put(name, file, scene.get(random.nextInt(6) < seed ? "earlier" : "library", file));
                }
            }
            fleet.receiver(name, wants, Inventory.scan(scene.folder(name), Progress.NONE));
        }
        byte[] version1 = Scene.bytesOf(Delivery.planWithEffort(fleet.build(), 20, Progress.NONE));
        byte[] noBases = Scene.bytesOf(Delivery.planWithEffort(fleet.build().withVersion(2), 20, Progress.NONE));
        byte[] stream = Scene.bytesOf(
                Delivery.planWithEffort(fleet.earlier(scene.folder("earlier")).build(), 20, Progress.NONE));

        assertThat(List.of(stream.length, noBases.length))
                .allMatch(length -> length < version1.length * 101 / 100, "at most 1% above " + version1.length);
        scene.deliver(stream);
    }

    @Test
    void aStaleBaseFailsOnlyItsOwnFileAndTheNextRunNeedsOnlyThat() throws IOException {
        scene.files(30_000, "a", "b", "c");
        for (String file : List.of("a", "b", "c")) {
            scene.put("old", file, Trees.edited(scene.get("library", file), 5));
        }
        scene.put("old", "obsolete", new byte[1]);
        byte[] stream = Scene.pack(Fleet.builder(scene.library())
                .receiverOn("r", ALL, scene.folder("old"))
                .build());
        scene.copy("old", "r");
        scene.put("r", "b", new byte[1]);
        UnpackOptions options = UnpackOptions.defaults().withName("r").withDelete(true);

        UnpackReport first = scene.unpack(stream, "r", options);
        assertThat(first.receipt().delivered()).containsExactly("a", "c");
        assertThat(first.receipt().failures()).singleElement().asString().contains("it needs 'b'");
        assertThat(first.removed()).isEmpty();

        scene.put("r", "b", scene.get("old", "b"));
        assertThat(scene.unpack(stream, "r", options).receipt().delivered()).containsExactly("b");
        assertThat(scene.contents("r")).isEqualTo(scene.contents("library"));
    }

    @Test
    void oneNewFileAmongAThousandWithTimesOfTheirOwnCostsLittle() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int file = 0; file < 1000; file++) {
            Path path = scene.put("library", file % 30 + "/" + random.nextLong(), Trees.text(file, 1));
            Files.setLastModifiedTime(path, FileTime.fromMillis(random.nextLong(1L << 40)));
        }
        scene.copy("library", "r");
        byte[] stream =
                Scene.pack(scene.files(100, "7/new").receiver("r", ALL).fleet().withVersion(2));

        assertThat(stream).hasSizeLessThan(1024);
        assertThat(scene.unpack(stream, "r").unchanged()).hasSize(1000);
        assertThat(Trees.describe(scene.folder("r"))).isEqualTo(Trees.describe(scene.library()));
    }

    @Test
    void onlyWhatLiesBeneathAReceiversOwnWantedFoldersIsRemoved() throws IOException {
        for (int file = 0; file < 150; file++) {
            scene.files(5, (file % 2 == 0 ? "films/" : "songs/") + file);
        }
        for (String name : List.of("films", "songs")) {
            scene.copy("library", name);
            for (String old : List.of("films/old", "songs/old", "own")) {
                scene.put(name, old, new byte[1]);
            }
            scene.receiver(name, List.of(name));
        }
        byte[] stream = Scene.pack(scene.fleet().withVersion(2));

        for (String name : List.of("films", "songs")) {
            UnpackReport report = scene.unpack(
                    stream, name, UnpackOptions.defaults().withName(name).withDelete(true));
            assertThat(report.removed()).containsExactly(name + "/old");
            assertThat(report.receipt().unchanged()).hasSize(75);
        }
    }

    @Test
    void aPathChangesItsKindOnlyWithDelete() throws IOException {
        scene.files(10, "was a file/x", "was a folder").receiver("r", ALL);
        scene.put("r", "was a file", new byte[1]);
        scene.put("r", "was a folder/y", new byte[2]);
        byte[] stream = Scene.pack(scene.fleet().withVersion(2));

        assertThat(scene.unpack(stream, "r").failures().get(0).reason())
                .isEqualTo("a file is in its place; --delete replaces it");
        scene.unpack(stream, "r", UnpackOptions.defaults().withName("r").withDelete(true));
        assertThat(scene.contents("r")).isEqualTo(scene.contents("library"));
    }

    @Test
    void aFleetThatNeedsNothingNewGetsVersion1() throws IOException {
        Fleet fleet = scene.files(1, "a").receiver("r", ALL).fleet();

        assertThat(new String(Scene.pack(fleet), StandardCharsets.ISO_8859_1)).startsWith("groupcast-stream/1\n");
        assertThat(List.of(fleet.withOwners(), fleet.excluding(List.of("x")), fleet.withVersion(2)))
                .allMatch(other -> other.version() == 2);
        assertThat(scene.unpack(
                                Scene.pack(fleet),
                                "r",
                                UnpackOptions.defaults().withName("r").withDelete(true))
                        .warnings())
                .singleElement()
                .asString()
                .contains("nothing is removed");
        assertThatThrownBy(() -> scene.unpack(Scene.pack(fleet), "r", UnpackOptions.defaults()))
                .hasMessageContaining("needs --name: 'r'");
    }
}

package io.groupcast.delivery;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.Field;
import io.groupcast.delivery.internal.format.FrameReader;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.ManifestReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real bytes from a library to receivers' folders, and how few of them are sent. */
class DeliveryTest {
    private static final List<String> ALL = List.of(".");
    private Scene scene;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root);
    }

    @Test
    void twoReceiversThatHoldEachOthersFileShareOneXor() throws IOException {
        scene.files(300_000, "a").files(200_001, "b");
        Delivery delivery = scene.receiver("1", List.of("a"), "b")
                .receiver("2", List.of("b"), "a")
                .plan();

        assertThat(delivery.unicastBytes()).isEqualTo(500_001);
        assertThat(delivery.multicastBytes()).isEqualTo(500_001);
        assertThat(delivery.codedBytes()).isEqualTo(300_000);
        assertThat(delivery.boundBytes()).isEqualTo(300_000);
        byte[] stream = Scene.bytesOf(delivery);
        assertThat(stream).hasSizeLessThan(300_300).isEqualTo(Scene.bytesOf(delivery));
        scene.deliver(stream);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomFleetsGetTheirFiles(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> files =
                IntStream.range(0, 24).mapToObj(i -> "d" + i % 3 + "/f" + i).toList();
        byte[] shared = scene.noise(150_000);
        for (String file : files) {
            int length = random.nextInt(seed % 2 == 0 ? 100_000 : 3000);
            int from = random.nextInt(50_000);
            scene.put(
                    "library",
                    file,
                    random.nextInt(4) == 0 ? Arrays.copyOfRange(shared, from, from + length) : scene.noise(length));
        }
        for (int receiver = 0; receiver < 2 + seed; receiver++) {
            scene.receiver(
                    "r" + receiver,
                    files.stream().filter(file -> random.nextInt(seed) == 0).toList(),
                    files.stream().filter(file -> random.nextBoolean()).toArray(String[]::new));
        }
        Delivery delivery = Delivery.planWithEffort(scene.fleet(), 40, Progress.NONE);

        assertThat(delivery.codedBytes()).isBetween(delivery.boundBytes(), delivery.multicastBytes());
        scene.deliver(Scene.bytesOf(delivery));
    }

    @Test
    void theSameEffortGivesTheSameStream() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        List<String> files = IntStream.range(0, 30).mapToObj(i -> "f" + i).toList();
        for (String file : files) {
            scene.files(5000 + random.nextInt(20_000), file);
        }
        for (int receiver = 0; receiver < 7; receiver++) {
            scene.receiver(
                    "r" + receiver,
                    files.stream().filter(file -> random.nextInt(3) == 0).toList(),
                    files.stream().filter(file -> random.nextBoolean()).toArray(String[]::new));
        }
        Delivery delivery = Delivery.planWithEffort(scene.fleet(), 40, Progress.NONE);
        byte[] stream = Scene.bytesOf(delivery);

        assertThat(delivery.codedBytes()).isLessThan(delivery.multicastBytes());
        assertThat(Scene.bytesOf(Delivery.planWithEffort(scene.fleet(), 40, Progress.NONE)))
                .isEqualTo(stream);
        scene.deliver(stream);
    }

    @Test
    void aBlockOfMoreThan256SymbolsDecodes() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String[] files = IntStream.range(0, 600).mapToObj(i -> "f" + i).toArray(String[]::new);
        scene.files(301, files);
        Fleet.Builder fleet = Fleet.builder(scene.library());
        String[] held = {};
        for (int receiver = 200; receiver >= 0; receiver--) {
            held = Arrays.stream(files).filter(file -> random.nextInt(8) > 0).toArray(String[]::new);
            fleet.receiver("r" + receiver, ALL, List.of(held));
        }
        Delivery delivery = Delivery.plan(fleet.build(), Duration.ZERO, Progress.NONE);

        assertThat(delivery.codedBytes()).isLessThan(delivery.boundBytes() * 101 / 100);
        byte[] stream = Scene.bytesOf(delivery);
        Manifest manifest = ManifestReader.read(new FrameReader(Scene.channel(stream)), name -> false)
                .manifest();
        assertThat(manifest.blocks()).anyMatch(block -> block.code().field() == Field.GF65536);
        scene.receiver("r0", ALL, held).deliver(stream);
    }

    @Test
    void editedShiftedRenamedAndRepeatedDataCountsAsHeld() throws IOException {
        byte[] old = scene.noise(2_000_000);
        ByteArrayOutputStream edited = new ByteArrayOutputStream();
        edited.write(scene.noise(77));
        edited.write(old, 0, 900_000);
        edited.write(old, 900_300, 1_099_700);
        scene.put("library", "image", edited.toByteArray());
        scene.put("library", "copy/of/it", edited.toByteArray());
        scene.files(500_000, "renamed");
        scene.receiver("r", ALL).put("r", "image", old);
        scene.put("r", "under another name", scene.get("library", "renamed"));

        byte[] stream = scene.pack();

        assertThat(stream).hasSizeLessThan(100_000);
        scene.deliver(stream);
    }

    @Test
    void filesThatSwapTheirContentNeedNoData() throws IOException {
        scene.files(50_000, "a", "b").receiver("r", ALL).put("r", "a", scene.get("library", "b"));
        scene.put("r", "b", scene.get("library", "a"));

        assertThat(scene.plan().multicastBytes()).isZero();
        scene.deliver(scene.pack());
    }

    @Test
    void textIsCompressedWhereThatBeatsCodingAndNoiseBesideItIsCoded() throws IOException {
        for (String name : List.of("a", "b")) {
            String log = IntStream.range(0, 20_000)
                    .mapToObj(i -> name + " served item " + i * 7 % 1000 + "\n")
                    .collect(Collectors.joining());
            scene.put("library", name + ".log", log.getBytes(US_ASCII));
        }
        scene.files(200_000, "a.bin", "b.bin")
                .receiver("1", List.of("a.log", "a.bin"), "b.log", "b.bin")
                .receiver("2", List.of("b.log", "b.bin"), "a.log", "a.bin");

        byte[] stream = scene.pack();

        assertThat(stream).hasSizeBetween(200_000, 215_000);
        scene.deliver(stream);
    }

    @Test
    void smallFilesCostFewBytesEachToDescribe() throws IOException {
        scene.files(
                100,
                IntStream.range(0, 500)
                        .mapToObj(i -> "photos/2026/IMG_" + i + ".jpg")
                        .toArray(String[]::new));
        Delivery delivery = scene.receiver("1", ALL).receiver("2", ALL).plan();

        assertThat(delivery.manifestBytes()).isLessThan(500 * 25);
    }

    @Test
    void aFleetCanBeNarrowedToTheReceiversThatTurnUp() throws IOException {
        scene.files(10_000, "a", "b", "c").receiver("1", List.of("a"), "b").receiver("2", List.of("b"), "a");
        Fleet fleet = Fleet.builder(scene.library())
                .receiver("1", List.of("a"))
                .receiver("2", List.of("b"))
                .receiver("absent", List.of("c"))
                .build();
        fleet.scanLibrary(Progress.NONE);

        Fleet present = fleet.with(Map.of(
                "1",
                Inventory.scan(scene.folder("1"), Progress.NONE),
                "2",
                Inventory.scan(scene.folder("2"), Progress.NONE)));
        Delivery delivery = Delivery.plan(present, Delivery.DEFAULT_TIME_LIMIT, Progress.NONE);

        assertThat(present.receivers()).containsExactly("1", "2");
        assertThat(delivery.codedBytes()).isEqualTo(10_000);
        scene.deliver(Scene.bytesOf(delivery));
    }

    @Test
    void progressPassesThroughEveryStageToItsTotal() throws IOException {
        Set<Progress.Stage> seen = EnumSet.noneOf(Progress.Stage.class);
        Set<Progress.Stage> finished = EnumSet.of(Progress.Stage.PLANNING);
        runEveryStage((stage, done, total) -> {
            seen.add(stage);
            assertThat(done).isBetween(0L, total);
            if (done == total && total > 0) {
                finished.add(stage);
            }
        });

        assertThat(seen).containsExactly(Progress.Stage.values()).isEqualTo(finished);
    }

    @ParameterizedTest
    @EnumSource
    void cancellingAtAnyStageLeavesTheFolderAsItWas(Progress.Stage cancelAt) throws IOException {
        List<Progress.Stage> stages = new ArrayList<>();
        Progress progress = new Progress() {
            @Override
            public void update(Stage stage, long done, long total) {
                stages.add(stage);
            }

            @Override
            public boolean isCancelled() {
                return stages.contains(cancelAt);
            }
        };

        assertThatThrownBy(() -> runEveryStage(progress)).isInstanceOf(CancellationException.class);
        assertThat(stages).endsWith(cancelAt);
        assertThat(scene.folder("1").toFile().list()).containsExactly("b");
    }

    private void runEveryStage(Progress progress) throws IOException {
        scene.files(100_000, "a", "b");
        Files.copy(scene.library().resolve("b"), scene.library().resolve("b again"));
        scene.receiver("1", List.of("a", "b again"), "b").receiver("2", List.of("b"), "a");
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        Delivery.plan(scene.fleet(), Delivery.DEFAULT_TIME_LIMIT, progress)
                .writeTo(Channels.newChannel(stream), progress);
        Unpacker.unpack(Scene.channel(stream.toByteArray()), "1", scene.folder("1"), progress);
    }
}

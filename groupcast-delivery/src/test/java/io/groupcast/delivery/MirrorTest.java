package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.internal.folder.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random trees go from an old state to a new one, and end as {@code rsync -aH --delete} leaves them, also if the receiver is
 * killed on the way. {@code -Dmirror.seeds=N} tries more.
 */
@EnabledOnOs(OS.LINUX)
class MirrorTest {
    private static final int SEEDS = Integer.getInteger("mirror.seeds", 6);

    private static final UnpackOptions MIRROR =
            UnpackOptions.defaults().withName("r").withDelete(true);

    private static final int KILLED = 128 + 9;

    @TempDir
    Path root;

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    static IntStream moreSeeds() {
        return IntStream.range(SEEDS, 4 * SEEDS);
    }

    @ParameterizedTest
    @MethodSource("moreSeeds")
    void theResultIsWhatRsyncGives(int seed) throws IOException {
        mirror(seed, 0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void alsoAfterBeingKilledAtRandomPoints(int seed) throws IOException {
        mirror(seed, 4);
    }

    /** With some options, such as --seccomp-bpf, strace would silently send no signal. */
    @Test
    void aRealKillAtARenameLeavesTheRestToTheNextRun() throws IOException {
        Subprocess.require("strace");
        Scene scene = new Scene(root).files(10, "a", "b").receiver("r", List.of("."));
        byte[] stream = scene.pack();
        List<String> killing = List.of(
                "strace", "-f", "-o", "/dev/null", "-e", "trace=/^rename", "-e", "inject=/^rename:signal=KILL:when=2");

        Subprocess.Result result =
                Subprocess.java(killing, "unpack", Files.write(scene.folder("stream"), stream), scene.folder("r"));

        assertThat(result.status()).as(result.output()).isEqualTo(KILLED);
        assertThat(scene.unpack(stream, "r").delivered()).containsExactly("b");
        assertThat(scene.contents("r")).isEqualTo(scene.contents("library"));
    }

    /** The files change places, so each is lost unless the order of the changes is right. */
    @ParameterizedTest
    @EnumSource
    void aKillAtAnyChangeIsFinishedByTheSameCommand(MortalFiles.Change change) throws IOException {
        Scene scene = new Scene(root).files(100, "a", "b", "was a file/c");
        Files.createLink(scene.library().resolve("b again"), scene.library().resolve("b"));
        Map<String, String> moved = Map.of("a", "b", "b", "a", "was a file", "was a file/c", "gone/d", "a");
        fill(scene, "old", moved);
        byte[] stream = scene.update("old");

        int number = 0;
        boolean killed = true;
        while (killed) {
            String folder = "r" + ++number;
            fill(scene, folder, moved);
            killed = killAt(change, number, stream, scene.folder(folder));
            assertThat(scene.unpack(stream, folder, MIRROR).warnings()).isEmpty();
            assertThat(Trees.describe(scene.folder(folder))).isEqualTo(Trees.describe(scene.library()));
        }
        assertThat(number).isGreaterThan(1);
    }

    @Test
    void foldersThatAKilledRunHadOpenedAreShutByTheNext() throws IOException {
        Scene scene = new Scene(root).files(10, "shut/a", "shut/b").receiver("r", List.of("shut/a", "shut/b"));
        byte[] stream = scene.pack();
        List<Path> readOnly = List.of(Files.createDirectory(scene.folder("r").resolve("shut")), scene.folder("r"));
        for (Path folder : readOnly) {
            Status.setMode(folder, 0555);
        }

        assertThat(killAt(MortalFiles.Change.RENAME, 2, stream, scene.folder("r")))
                .isTrue();
        assertThat(Status.of(scene.folder("r")).mode()).isEqualTo(0755);
        assertThat(scene.unpack(stream, "r").delivered()).containsExactly("shut/b");

        for (Path folder : readOnly) {
            assertThat(Status.of(folder).mode()).isEqualTo(0555);
        }
    }

    /** Gives a folder the content of the library's files, each under another path. */
    private static void fill(Scene scene, String folder, Map<String, String> sources) throws IOException {
        for (Map.Entry<String, String> file : sources.entrySet()) {
            scene.put(folder, file.getKey(), scene.get("library", file.getValue()));
        }
    }

    private void mirror(int seed, int kills) throws IOException {
        Subprocess.require("rsync");
        SplittableRandom random = new SplittableRandom(seed);
        Scene scene = new Scene(root.toRealPath());
        RandomTree tree = new RandomTree(scene.library(), random);
        if (seed % 2 == 0) {
            tree.addBallast();
        }
        for (String release : List.of("older", "old")) {
            tree.change(25);
            scene.copy("library", release);
        }
        tree.change(20);
        String held = random.nextBoolean() ? "older" : "old";
        scene.copy(held, "r");
        Trees.run("rsync", "-aH", "--delete", scene.library() + "/", scene.copy(held, "expected") + "/");
        byte[] stream = seed % 3 == 0 ? forInventory(scene) : scene.update("older", "old");

        Set<Object> wholeFiles = new HashSet<>(scene.contents("r").values());
        wholeFiles.addAll(scene.contents("library").values());
        for (int left = kills; left > 0; left--) {
            MortalFiles.Change[] changes = MortalFiles.Change.values();
            killAt(changes[random.nextInt(changes.length)], 1 + random.nextInt(7), stream, scene.folder("r"));
            Map<String, Object> contents = scene.contents("r");
            contents.keySet().removeIf(path -> path.startsWith(".groupcast"));
            assertThat(contents.values()).isSubsetOf(wholeFiles);
        }
        UnpackReport report = scene.unpack(stream, "r", MIRROR);

        assertThat(report.receipt().failures()).isEmpty();
        assertThat(report.warnings()).isEmpty();
        assertThat(Trees.describe(scene.folder("r"))).isEqualTo(Trees.describe(scene.folder("expected")));
    }

    private static byte[] forInventory(Scene scene) throws IOException {
        return Scene.pack(Fleet.builder(scene.library())
                .receiver("r", List.of("."), Inventory.scan(scene.folder("r"), Progress.NONE))
                .earlier(scene.folder("old"))
                .build());
    }

    /** Says whether it was killed, since it may finish before that. */
    private static boolean killAt(MortalFiles.Change change, int number, byte[] stream, Path folder)
            throws IOException {
        return MortalFiles.killAt(
                change,
                number,
                folder,
                view -> assertThat(Unpacker.unpack(Scene.channel(stream), view, MIRROR, Progress.NONE)
                                .receipt()
                                .failures())
                        .isEmpty());
    }
}

package io.groupcast.delivery.internal.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.work.Meter;
import io.groupcast.delivery.internal.work.Spill;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RouterTest {
    @TempDir
    Path root;

    private final List<FileVersion> versions = new ArrayList<>();
    private final Spill spill = new Spill();
    private final Random random = new Random(1);

    @Test
    void releasesInAnyOrderShareTheirSteps() throws IOException {
        List<Cohort> cohorts = history("app");
        Collections.shuffle(cohorts, random);
        Routes routes = plan(cohorts);
        assertThat(steps(routes).get(0)).extracting(Step::output).containsExactly(1, 2, 3);
        assertThat(routes.bundles().get(0).bytes().length()).isLessThan(3 * 1100);
        assertThat(Arrays.stream(routes.shareBytes()).max().orElseThrow())
                .isEqualTo(routes.bundles().get(0).bytes().length());
        for (Cohort cohort : cohorts) {
            assertThat(replay(routes, cohort, Map.of(), false)).isEmpty();
        }
    }

    @Test
    void aRenamedFileAndMovedCodeAreFoundByContent() throws IOException {
        byte[] first = bytes(40_000);
        byte[] second = bytes(40_000);
        add("alpha", first);
        add("beta", second);
        add("other", bytes(40_000));
        add(
                "united",
                ByteBuffer.allocate(60_000).put(first).put(second, 5000, 20_000).array());
        Cohort cohort = new Cohort(set(0, 1, 2), set(3));
        Routes routes = plan(List.of(cohort));
        assertThat(steps(routes).get(0).get(0).inputs()).containsExactly(0, 1);
        assertThat(routes.bundles().get(0).bytes().length()).isLessThan(100);
        assertThat(replay(routes, cohort, Map.of(), false)).isEmpty();
    }

    @Test
    void ofNewFilesOnlyThoseThatCompressAreTaken() throws IOException {
        add("noise", bytes(100_000));
        add("notes", "line of text\n".repeat(500).getBytes(StandardCharsets.US_ASCII));
        Cohort cohort = new Cohort(set(), set(0, 1));
        Routes routes = plan(List.of(cohort));
        assertThat(routes.patched()).isEqualTo(set(1));
        assertThat(replay(routes, cohort, Map.of(), false)).isEmpty();
    }

    @Test
    void aBadBaseSpoilsOnlyWhatIsMadeFromIt() throws IOException {
        history("a");
        history("b");
        List<Cohort> cohorts = IntStream.range(0, 3)
                .mapToObj(age -> new Cohort(set(age, 4 + age), set(3, 7)))
                .toList();
        Routes routes = plan(cohorts);
        Path shorter = Files.write(root.resolve("shorter"), bytes(10));
        for (Path wrong : List.of(shorter, root.resolve("missing"))) {
            assertThat(replay(routes, cohorts.get(0), Map.of(0, wrong), false)).containsOnlyKeys(3);
        }
        assertThat(replay(routes, cohorts.get(0), Map.of(), true)).containsOnlyKeys(3, 7);
    }

    /** The sender's copy of a base changes once the patches are made, so that one of them no longer gives its file. */
    @Test
    void aPatchThatFailsItsCheckIsLeftOutWithAWarning() throws IOException {
        history("a");
        history("b");
        Cohort cohort = new Cohort(set(2, 6), set(3, 7));
        byte[] spoilt = Files.readAllBytes(versions.get(2).file());
        spoilt[45_000]++;

        Routes routes = plan(List.of(cohort), () -> {
            if (StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getClassName().endsWith(".BundleWriter")))) {
                overwrite(versions.get(2).file(), spoilt);
            }
        });

        assertThat(routes.warnings()).singleElement().asString().contains("a patch for 'a' failed its check");
        assertThat(routes.patched()).isEqualTo(set(7));
        assertThat(replay(routes, cohort, Map.of(), false)).isEmpty();
    }

    private static void overwrite(Path file, byte[] bytes) {
        try {
            Files.write(file, bytes, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void stepsThatGoInCirclesMakeNothing() {
        List<Step> steps = List.of(
                new Step(1, new int[] {2}),
                new Step(2, new int[] {1}),
                new Step(3, new int[] {3}),
                new Step(4, new int[] {0}),
                new Step(5, new int[] {0}));
        Replay replay = Replay.plan(List.of(steps.subList(0, 3), steps.subList(3, 5)), set(0, 6), set(1, 3, 4));
        assertThat(List.of(replay.reachable(), replay.bundles(), replay.inputs()))
                .containsExactly(set(4), set(1), set(0));
    }

    /** Adds four releases of a file, each with 1,000 new bytes, and returns a cohort on each but the last. */
    private List<Cohort> history(String path) throws IOException {
        int first = versions.size();
        byte[] content = bytes(50_000);
        for (int release = 0; release < 4; release++) {
            System.arraycopy(bytes(1000), 0, content, 10_000 * release, 1000);
            add(path, content);
        }
        return IntStream.range(first, first + 3)
                .mapToObj(old -> new Cohort(set(old), set(first + 3)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Routes plan(List<Cohort> cohorts) throws IOException {
        Routes routes = plan(cohorts, () -> {});
        assertThat(routes.warnings()).isEmpty();
        return routes;
    }

    private Routes plan(List<Cohort> cohorts, Runnable heartbeat) throws IOException {
        return Router.plan(
                versions,
                cohorts,
                versions.stream().mapToLong(FileVersion::size).toArray(),
                spill,
                heartbeat);
    }

    /** Returns the failures, having checked that the other outputs are right and that nothing else is left. */
    private Map<Integer, String> replay(Routes routes, Cohort cohort, Map<Integer, Path> swapped, boolean lost)
            throws IOException {
        Path folder = Files.createTempDirectory(root, "receiver");
        Replay replay = Replay.plan(steps(routes), cohort.holds(), cohort.needs());
        assertThat(replay.reachable()).isEqualTo(routes.patched());
        Map<Integer, String> failures = replay.run(
                new Replay.Store() {
                    @Override
                    public Path available(int version) {
                        return swapped.getOrDefault(
                                version, versions.get(version).file());
                    }

                    @Override
                    public Optional<Path> bundle(int index) throws IOException {
                        Spill.Range range = routes.bundles().get(index).bytes();
                        ByteBuffer bytes = ByteBuffer.allocate((int) range.length());
                        spill.read(range.offset(), bytes);
                        return lost
                                ? Optional.empty()
                                : Optional.of(Files.write(root.resolve("bundle"), bytes.array()));
                    }

                    @Override
                    public Path output(int version) {
                        return folder.resolve("output-" + version);
                    }

                    @Override
                    public Path scratch(int version) {
                        return folder.resolve("scratch-" + version);
                    }
                },
                new Meter((done, total) -> {}, () -> false));
        int[] made = replay.reachable().stream()
                .filter(version -> !failures.containsKey(version))
                .toArray();
        for (int version : made) {
            assertThat(folder.resolve("output-" + version))
                    .hasSameBinaryContentAs(versions.get(version).file());
        }
        assertThat(folder.toFile().list()).hasSize(made.length);
        return failures;
    }

    private static List<List<Step>> steps(Routes routes) {
        return routes.bundles().stream().map(Bundle::steps).toList();
    }

    private void add(String path, byte[] content) throws IOException {
        versions.add(new FileVersion(
                path, Files.write(root.resolve("version-" + versions.size()), content), content.length));
    }

    private byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    private static BitSet set(int... members) {
        BitSet set = new BitSet();
        Arrays.stream(members).forEach(set::set);
        return set;
    }
}

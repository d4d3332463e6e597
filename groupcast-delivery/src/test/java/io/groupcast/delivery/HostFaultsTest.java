package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Owners, read-only folders, failing disks and other things that real hosts have. Each holds for both versions. */
@EnabledOnOs(OS.LINUX)
class HostFaultsTest {
    private static final List<String> ALL = List.of(".");
    private static final int NOBODY = 65_534;

    /** Copies of the receiver's folder, for the two versions. */
    private static final List<String> COPIES = List.of("version 1", "version 2");

    private Scene scene;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root);
    }

    private byte[] pack(int version) throws IOException {
        return Scene.pack(scene.fleet().withVersion(version));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aReplacedFileKeepsItsOwnerAndANewOneInheritsItsFoldersGroup(int version) throws IOException {
        Assumptions.assumeTrue(Subprocess.isRoot(), "only root can give files away");
        scene.files(100, "config", "shared/new", "shared/deeper/new").receiver("r", ALL);
        Path config = scene.put("r", "config", new byte[1]);
        Path shared = Files.createDirectory(scene.folder("r").resolve("shared"));
        Trees.run("chown", NOBODY + ":" + NOBODY, config.toString(), shared.toString());
        Files.setAttribute(shared, "unix:mode", 02770);

        scene.deliver(pack(version));

        assertThat(Files.readAttributes(config, "unix:uid,gid").values()).containsOnly(NOBODY);
        assertThat(Files.getAttribute(shared.resolve("new"), "unix:gid")).isEqualTo(NOBODY);
        assertThat(Files.getAttribute(shared.resolve("deeper/new"), "unix:gid")).isEqualTo(NOBODY);
        assertThat(modeOf(shared)).isEqualTo(02000 | modeOf(scene.library().resolve("shared")));
    }

    @ParameterizedTest
    @CsvSource({"true, true, 0", "true, true, 100", "true, false, 0", "false, true, 0"})
    void ownersAndSpecialBitsArriveOnlyIfBothEndsAsk(boolean sender, boolean receiver, int unchanged)
            throws IOException {
        Assumptions.assumeTrue(Subprocess.isRoot(), "only root can give files away");
        scene.files(1, IntStream.range(0, unchanged).mapToObj(i -> "f" + i).toArray(String[]::new))
                .files(9, "held");
        scene.copy("library", "r");
        scene.files(100, "new").receiver("r", ALL);
        for (String name : List.of("held", "new")) {
            Trees.run("chown", NOBODY + ":4321", scene.library().resolve(name).toString());
            Files.setAttribute(scene.library().resolve(name), "unix:mode", 06750);
        }
        byte[] stream = Scene.pack(sender ? scene.fleet().withOwners() : scene.fleet());

        scene.unpack(stream, "r", UnpackOptions.defaults().withName("r").withOwners(receiver));

        for (String name : List.of("held", "new")) {
            Path file = scene.folder("r").resolve(name);
            assertThat(List.of(
                            modeOf(file), Files.getAttribute(file, "unix:uid"), Files.getAttribute(file, "unix:gid")))
                    .isEqualTo(sender && receiver ? List.of(06750, NOBODY, 4321) : List.of(0750, 0, 0));
        }
    }

    @Test
    void aUsersOwnReadOnlyFoldersAreUpdatedAtTheFirstTry() throws IOException {
        scene.files(100, "top", "shut/new").receiver("r", ALL).put("r", "shut/old", new byte[1]);
        for (String folder : COPIES) {
            Files.setAttribute(scene.copy("r", folder).resolve("shut"), "unix:mode", 0555);
            Files.setAttribute(scene.folder(folder), "unix:mode", 0555);
        }

        assertThat(unpackBothVersions(asOrdinaryUser())).containsExactly(Subprocess.DONE, Subprocess.DONE);

        for (String folder : COPIES) {
            assertThat(scene.contents(folder))
                    .containsAllEntriesOf(scene.contents("library"))
                    .hasSize(folder.equals("version 1") ? 3 : 2);
            assertThat(scene.folder(folder).toFile().list()).containsOnly("top", "shut");
            assertThat(modeOf(scene.folder(folder))).isEqualTo(0555);
        }
    }

    @Test
    void aWantedFolderThatCannotBeListedFailsThePackUnlessItIsExcluded() throws IOException {
        scene.files(1, "open", "secret/x");
        Files.setAttribute(scene.library().resolve("secret"), "unix:mode", 0);

        Subprocess.Result result =
                Subprocess.java(asOrdinaryUser(), "plan", scene.library(), "other", "plan", scene.library(), "secret");

        assertThat(result.output().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("secret: it cannot be listed"),
                        line -> assertThat(line).isEqualTo(Subprocess.DONE));
    }

    @Test
    void aFolderThatCannotBeSyncedIsAFailureAndSparesWhatOthersNeed() throws IOException {
        Subprocess.require("strace");
        scene.files(5000, "a", "b").receiver("r", ALL).put("r", "a", scene.get("library", "b"));
        List<String> failing = new ArrayList<>(
                List.of("strace --seccomp-bpf -f -o /dev/null -e trace=fsync -e inject=fsync:error=EIO".split(" ")));
        for (String folder : COPIES) {
            failing.addAll(List.of("-P", scene.copy("r", folder).toString()));
        }

        assertThat(unpackBothVersions(failing))
                .hasSize(2)
                .allMatch(line -> line.contains("could not be written to the disk"));

        for (String folder : COPIES) {
            assertThat(scene.get(folder, "a")).isEqualTo(scene.get("library", "b"));
            byte[] stream = Files.readAllBytes(scene.folder(folder + ".gcast"));
            assertThat(scene.unpack(stream, folder, UnpackOptions.defaults().withName("r"))
                            .receipt()
                            .failures())
                    .isEmpty();
            assertThat(scene.contents(folder)).isEqualTo(scene.contents("library"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void holesAreKeptInNewFilesAndInUpdatedOnes(int version) throws IOException {
        byte[] image = new byte[2 << 20];
        System.arraycopy(scene.noise(100_000), 0, image, 700_000, 100_000);
        scene.put("library", "image", image);
        scene.put("old", "image", Trees.edited(image, 700_500));
        Fleet.Builder updated =
                Fleet.builder(scene.library()).receiver("old", ALL, Inventory.scan(scene.folder("old"), Progress.NONE));

        scene.unpack(Scene.pack((version == 1 ? updated : updated.earlier(scene.folder("old"))).build()), "old");
        scene.receiver("r", ALL);
        scene.unpack(pack(version), "r");

        for (String folder : List.of("old", "r")) {
            assertThat(scene.folder(folder).resolve("image"))
                    .hasSameBinaryContentAs(scene.library().resolve("image"));
            assertThat(Trees.bytesOnDisk(scene.folder(folder).resolve("image"))).isLessThan(200_000);
        }
    }

    @Test
    void hardLinksAreKeptByVersion2AndNamedByVersion1() throws IOException {
        scene.files(1000, "0").receiver("r", ALL).receiver("part", List.of("5", "7"));
        for (int link = 1; link < 20; link++) {
            Files.createLink(scene.library().resolve("" + link), scene.library().resolve("0"));
        }
        assertThat(scene.plan().warnings()).singleElement().asString().contains("hard links will arrive as copies");

        scene.deliver(pack(2));

        assertThat(Files.getAttribute(scene.folder("r").resolve("13"), "unix:nlink"))
                .isEqualTo(20);
        assertThat(Files.getAttribute(scene.folder("part").resolve("7"), "unix:nlink"))
                .isEqualTo(2);
    }

    @Test
    void aLinkThatLeadsOutOfTheLibraryGetsAWarning() throws IOException {
        scene.files(1, "d/file").receiver("r", ALL);
        Map<String, String> links = Map.of("d/absolute", "/nowhere/at/all", "d/inside", "../d/file", "d/up", "../../x");
        for (Map.Entry<String, String> link : links.entrySet()) {
            Files.createSymbolicLink(scene.library().resolve(link.getKey()), Path.of(link.getValue()));
        }

        assertThat(scene.plan().warnings())
                .satisfiesExactly(
                        line -> assertThat(line).contains("d/absolute", "outside the library"),
                        line -> assertThat(line).contains("d/up", "'../../x'"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aTimeBefore1970IsKeptOrRoundedWithAWarning(int version) throws IOException {
        Path file = scene.put("library", "old", new byte[1]);
        Trees.run("touch", "-d", "1960-01-01 00:00:00.5 UTC", file.toString());
        scene.receiver("r", ALL);

        UnpackReport report =
                scene.unpack(pack(version), "r", UnpackOptions.defaults().withName("r"));

        FileTime time = Files.getLastModifiedTime(scene.folder("r").resolve("old"));
        assertThat(time.toString())
                .isEqualTo(report.warnings().isEmpty() ? "1960-01-01T00:00:00.5Z" : "1960-01-01T00:00:00Z");
    }

    /** Unpacks into the {@link #COPIES}, in one process under a wrapper, and returns its line for each. */
    private List<String> unpackBothVersions(List<String> wrapper) throws IOException {
        List<Object> jobs = new ArrayList<>();
        for (String folder : COPIES) {
            Path stream = Files.write(scene.folder(folder + ".gcast"), pack(1 + COPIES.indexOf(folder)));
            jobs.addAll(List.of("unpack", stream, scene.folder(folder)));
        }
        return Subprocess.java(wrapper, jobs.toArray()).output().lines().toList();
    }

    /** Root is bound by permission bits too, once it lacks these capabilities. */
    private static List<String> asOrdinaryUser() {
        if (!Subprocess.isRoot()) {
            return List.of();
        }
        Subprocess.require("setpriv");
        return List.of("setpriv", "--bounding-set", "-dac_override,-dac_read_search", "--inh-caps", "-all");
    }

    private static int modeOf(Path path) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:mode") & 07777;
    }
}

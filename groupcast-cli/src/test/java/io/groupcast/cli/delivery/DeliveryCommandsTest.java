package io.groupcast.cli.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.cli.Run;
import io.groupcast.core.internal.algebra.Kernels;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Receiver "one" holds b and an old a, and wants a and the small file c; receiver "two" holds a and wants b. */
@Timeout(120)
class DeliveryCommandsTest {
    private static final int SIZE = 300_000;

    @TempDir
    Path root;

    private Path library;
    private Path one;
    private Path fleet;
    private Path stream;

    @BeforeEach
    void setUp() throws IOException {
        library = Files.createDirectory(root.resolve("library"));
        one = Files.createDirectory(root.resolve("one"));
        stream = root.resolve("stream");
        for (String name : List.of("a", "b", "c")) {
            byte[] bytes = new byte[name.equals("c") ? 1000 : SIZE];
            new Random(name.hashCode()).nextBytes(bytes);
            Files.write(library.resolve(name), bytes);
        }
        Files.copy(library.resolve("b"), one.resolve("b"));
        Files.writeString(one.resolve("a"), "old");
        assertThat(Run.of("inventory", one, "-o", root.resolve("one.inventory")).out())
                .isEqualTo("2 files, 300.0 kB\n");
        fleet = Files.writeString(root.resolve("fleet.json"), """
                {"library": "library", "receivers": [{"name": "one", "inventory": "one.inventory", "wants": ["a", "c"]},
                                                     {"name": "two", "has": ["a"], "wants": ["b"]}]}
                """);
    }

    @Test
    void aDryRunReportsWhatPackingThenWrites() throws IOException {
        Run dry = Run.of("pack", fleet, "--dry-run", "--json", "-o", stream);
        assertThat(stream).doesNotExist();
        Run real = Run.of("pack", fleet, "-o", stream);

        assertThat(dry.out())
                .startsWith("{\"receivers\":2,\"unicastBytes\":601000,\"multicastBytes\":601000,\"codedBytes\":301000,")
                .endsWith("\"streamBytes\":" + Files.size(stream) + ",\"boundBytes\":301000}\n");
        assertThat(real.out()).contains("Coding saves 49.9% of plain multicast.");
        assertThat(real.err()).isEmpty();
    }

    @Test
    void aStreamGoesThroughPipes() {
        Run pack = Run.of("pack", fleet, "-o", "-");
        Run unpack = Run.withInput(pack.bytes(), "unpack", "-", "--name", "one", "--into", one);

        assertThat(pack.err()).contains("plain multicast");
        assertThat(unpack.out()).isEqualTo("2 files delivered\n");
        assertDelivered();
    }

    @Test
    void packSaysWhenCodingGainsNothing() {
        String cold = "{\"library\": \"" + library + "\", \"receivers\": [{\"name\": \"x\", \"wants\": \"c\"}]}";

        assertThat(Run.withInput(cold, "pack", "-", "--dry-run").out())
                .contains("Coding gains nothing here, and no code could");
    }

    @Test
    void aFileThatIsNotDeliveredIsNamedWithExitStatusOne() throws IOException {
        Run.of("pack", fleet, "-o", stream);
        Files.delete(one.resolve("b"));

        Run run = Run.of("unpack", stream, "--name", "one", "--into", one);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .isEqualTo(
                        "groupcast: a: not delivered: it needs 'b', which has changed or vanished since the inventory\n");
        assertThat(run.out()).isEqualTo("1 file delivered, 1 not delivered\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inventory @missing -o @out                  | missing: no such folder
            inventory @one -o @missing/out              | cannot be written
            pack @fleet.json                            | pack needs -o STREAM, or --dry-run
            pack @one.inventory -o @out                 | one.inventory:
            pack @fleet.json -o @one                    | a folder, not a file
            unpack @fleet.json --name one --into @out   | fleet.json: this is not a Groupcast stream
            unpack @missing --name one --into @out      | missing: no such file
            pack --library @library -o @out             | --library NEW with --from OLD
            pack @fleet.json --from @one -o @out        | take the place of a fleet file
            pack --library @library --from @one/a -o -  | must both be folders
            pack @fleet.json --serial 1 -o @out         | --serial needs --sign
            pack @fleet.json --effort=1 --time-limit=1s -o - | exclude each other
            unpack @missing --into @out --allow-older   | --allow-older needs --trust
            simulate @missing                           | missing: no such folder
            simulate @library --receivers 0             | --receivers: must be from 1
            simulate @library --held 150%               | --held: cannot be above 100%
            """)
    void badInputIsOneLineAndLeavesNothing(String line, String complaint) {
        Run run = Run.of(Arrays.stream(line.split(" "))
                .map(word -> word.replace("@", root + "/"))
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(complaint).hasLineCount(1);
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("library", "one", "one.inventory", "fleet.json");
    }

    @Test
    void onlyTheStreamOfASingleFileIsUnpackedOntoAFile() {
        Run.of("pack", fleet, "-o", stream);
        Run refused = Run.of("unpack", stream, "--name", "one", "--into", one.resolve("a"));

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).isEqualTo("groupcast: " + one.resolve("a") + ": not a folder\n");

        Run.of("pack", "--library", library.resolve("c"), "--from", one.resolve("a"), "-o", stream);
        assertThat(Run.of("unpack", stream, "--into", one.resolve("a")).status())
                .isZero();
        assertThat(one.resolve("a")).hasSameBinaryContentAs(library.resolve("c"));
    }

    @Test
    void simulateComparesEveryByteAndNamesTheKernel() {
        Run run = Run.of("simulate", library, "--receivers", 4, "--held", "30%", "--wanted", "100%");

        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains(
                        "3 files (601.0 kB)",
                        "one copy per receiver",
                        "plain multicast",
                        "lower bound",
                        "every byte matches")
                .doesNotContain("Delivered 0 files")
                .endsWith("Kernel: " + Kernels.best().name()
                        + Kernels.fallbackReason()
                                .map(reason -> ", because " + reason)
                                .orElse("") + "\n");
    }

    /** A limit on the size of files fails writes just as a full disk does, and needs no root. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void whenTheDiskFillsEachFileIsOldOrNewAndTheSameCommandFinishes() throws IOException, InterruptedException {
        Run.of("pack", fleet, "-o", stream);
        ProcessBuilder limited =
                Run.process("unpack", stream, "--name", "one", "--into", one).redirectErrorStream(true);
        limited.command().addAll(0, List.of("bash", "-c", "ulimit -f 200 && exec \"$@\"", "bash"));
        Process process = limited.start();

        assertThat(process.getInputStream()).asString(UTF_8).contains("a: not delivered: File too large");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(one.resolve("a")).hasContent("old");
        assertThat(one.toFile().list()).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(Run.of("unpack", stream, "--name", "one", "--into", one).out())
                .isEqualTo("1 file delivered, 1 up to date\n");
        assertDelivered();
    }

    @Test
    void whenTheProcessIsKilledEachFileIsOldAndTheSameCommandFinishes() throws IOException, InterruptedException {
        byte[] bytes = Run.of("pack", fleet, "-o", "-").bytes();
        Process process =
                Run.process("unpack", "-", "--name", "one", "--into", one).start();
        try (OutputStream pipe = process.getOutputStream()) {
            // A pipe holds far less than this, so once it is written the process is in the midst of decoding.
            pipe.write(bytes, 0, bytes.length - 1000);
            pipe.flush();
            process.toHandle().destroyForcibly();
            process.waitFor();
        }

        assertThat(one.resolve("a")).hasContent("old");
        assertThat(one.resolve(".groupcast-staging")).isNotEmptyDirectory();
        assertThat(Run.withInput(bytes, "unpack", "-", "--name", "one", "--into", one)
                        .status())
                .isZero();
        assertDelivered();
    }

    private void assertDelivered() {
        assertThat(one.toFile().list()).containsExactlyInAnyOrder("a", "b", "c");
        List.of("a", "b", "c")
                .forEach(name -> assertThat(one.resolve(name)).hasSameBinaryContentAs(library.resolve(name)));
    }
}

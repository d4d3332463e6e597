package io.groupcast.delivery.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.delivery.Progress;
import io.groupcast.delivery.Scene;
import io.groupcast.delivery.SigningKeys;
import io.groupcast.delivery.Trees;
import io.groupcast.delivery.UnpackOptions;
import io.groupcast.delivery.UnpackReport;
import io.groupcast.delivery.Unpacker;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Streams of version 2 must be readable for ever. If one of these tests fails, mend the code and not the file.
 *
 * <p>Both samples lead to {@link #release release} 3. One is for nameless receivers on releases 1 and 2. The other is
 * signed and has owners; its receiver "r" holds release 2, and gets "log 3" by cancelling a deflated "log 2".
 */
@EnabledOnOs(OS.LINUX)
class StoredVersion2Test {
    static final String NAMELESS = "version-2.gcast";
    static final String SIGNED = "version-2-signed.gcast";

    @TempDir
    Path root;

    /** Writes a release, with enough files that never change for them to be a kept set. */
    static Path release(Path folder, int number) throws IOException {
        Files.createDirectories(folder.resolve("kept"));
        for (int file = 0; file < 70; file++) {
            Files.writeString(folder.resolve("kept/" + file), "file " + file);
        }
        Files.createSymbolicLink(folder.resolve("kept/link"), Path.of("0"));
        byte[] program = new byte[5000];
        new Random(0).nextBytes(program);
        for (int release = 1; release <= number; release++) {
            new Random(release).ints(20, 0, program.length).forEach(at -> program[at]++);
        }
        Files.write(folder.resolve("program-" + number), program);
        Files.writeString(folder.resolve("log " + number), log(number));
        if (number < 3) {
            Files.writeString(Files.createDirectory(folder.resolve("kind")).resolve("x"), "in a folder");
        } else {
            Files.createSymbolicLink(folder.resolve("kind"), Path.of("kept"));
            Files.createLink(folder.resolve("same program"), folder.resolve("program-3"));
        }
        for (Listing.Item item : Listing.of(folder)) {
            if (item.status().kind() != Kind.LINK) {
                Status.setMode(folder.resolve(item.path()), item.isFile() ? 0644 : 0755);
            }
        }
        Trees.date(folder, 1_000_000_000 + number);
        return folder;
    }

    private static String log(int number) {
        return new Random(number)
                .ints(600, 0, 10)
                .mapToObj(digit -> "" + (char) ('a' + 5 * number + digit % 5))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theNamelessStreamUpdatesBothReleases(int number) throws IOException {
        assertThat(unpack(NAMELESS, number, UnpackOptions.defaults()).release()).hasValue("" + number);
    }

    @Test
    void theSignedStreamIsTrustedAndUnpacks() throws IOException {
        Path key = Files.write(root.resolve("key"), StoredFormatsTest.sample("version-2.pub"));

        unpack(SIGNED, 2, UnpackOptions.defaults().withName("r").withTrusted(List.of(SigningKeys.readPublic(key))));

        assertThat(root.resolve("r/.groupcast-serial")).hasContent("42");
        Manifest manifest = ManifestReader.read(
                        new FrameReader(Scene.channel(StoredFormatsTest.sample(SIGNED))), name -> true)
                .manifest();
        assertThat(manifest.pieces()).anyMatch(Piece::isDeflated);
        assertThat(manifest.versions().bundles()).isNotEmpty();
        assertThat(manifest.kept()).flatMap(Kept::owners).containsOnly(new Attributes.Owner("root", 0, "root", 0));
    }

    @Test
    void anUnknownExtensionIsSkippedIfItsNumberIsOddAndRefusedIfEven() throws IOException {
        List<byte[]> frames = Forgery.framesOf(StoredFormatsTest.sample(NAMELESS), 1);
        IntFunction<byte[]> extended = number -> ByteBuffer.allocate(frames.get(0).length + 4)
                .put(new byte[] {1, 0, 1, (byte) number, 2, 7, 7})
                .put(frames.get(0), 3, frames.get(0).length - 3)
                .array();
        Path folder = release(root.resolve("r"), 2);
        UnpackOptions options = UnpackOptions.defaults().withDelete(true);

        assertThatThrownBy(() -> Unpacker.unpack(
                        Scene.channel(Forgery.version2(List.of(extended.apply(4), frames.get(1)), 1)),
                        folder,
                        options,
                        Progress.NONE))
                .hasMessageContainingAll("extension 4", "newer Groupcast");
        assertThat(Unpacker.unpack(
                                Scene.channel(Forgery.version2(List.of(extended.apply(5), frames.get(1)), 1)),
                                folder,
                                options,
                                Progress.NONE)
                        .isVerified())
                .isTrue();
    }

    private UnpackReport unpack(String sample, int held, UnpackOptions options) throws IOException {
        Path folder = release(root.resolve("r"), held);
        UnpackReport report = Unpacker.unpack(
                Scene.channel(StoredFormatsTest.sample(sample)), folder, options.withDelete(true), Progress.NONE);
        assertThat(report.isVerified()).isTrue();
        Map<String, String> found = Trees.describe(folder);
        // The named receiver wants no folder that these lie in, so they are not the stream's to remove.
        if (sample.equals(SIGNED)) {
            assertThat(found).containsKeys(".groupcast-serial", "log 2", "program-2");
            found.keySet().removeAll(List.of(".groupcast-serial", "log 2", "program-2"));
        }
        assertThat(found).isEqualTo(Trees.describe(release(root.resolve("expected"), 3)));
        return report;
    }
}

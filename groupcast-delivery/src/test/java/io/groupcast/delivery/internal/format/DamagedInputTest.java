package io.groupcast.delivery.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.Inventory;
import io.groupcast.delivery.Progress;
import io.groupcast.delivery.Scene;
import io.groupcast.delivery.UnpackOptions;
import io.groupcast.delivery.Unpacker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any bytes are refused as bad input or handled, and touch nothing outside the folder. Checksums would stop nearly every
 * mutation at the door, so each input is also tried as content, under checksums that are right. {@link ReadersFuzzer}
 * searches further.
 */
class DamagedInputTest {
    /** Unpacking costs a new folder each time, so most damaged copies are only read. */
    private static final int UNPACKED = 30;

    private interface Check {
        void run(byte[] bytes) throws IOException;
    }

    @ParameterizedTest
    @MethodSource("streams")
    void damagedStreams(byte[] sample) throws IOException {
        damage(sample, UNPACKED, DamagedInputTest::checkAsStream);
    }

    @ParameterizedTest
    @MethodSource("manifests")
    void damagedManifestsOfVersion2(byte[] sample) throws IOException {
        damage(sample, UNPACKED, DamagedInputTest::checkAsManifest);
        damage(sample, 2 * sample.length, manifest -> isAccepted(withSampleBody(manifest)));
    }

    @ParameterizedTest
    @MethodSource("inventories")
    void damagedInventories(byte[] sample) throws IOException {
        damage(sample, UNPACKED, DamagedInputTest::checkAsInventory);
    }

    /** Checks a sample, and copies of it in which a byte has become any other, or one more or less. */
    private static void damage(byte[] sample, int copies, Check check) throws IOException {
        check.run(sample);
        SplittableRandom random = new SplittableRandom(copies);
        for (int left = copies; left > 0; left--) {
            byte[] bytes = sample.clone();
            bytes[random.nextInt(bytes.length)] +=
                    (byte) (random.nextBoolean() ? random.nextInt() : 2 * random.nextInt(2) - 1);
            check.run(bytes);
        }
    }

    /** The content form of a stream is a byte for the length of its data, the data, and then the manifest. */
    static Stream<Arguments> streams() throws IOException {
        Stream.Builder<Arguments> seeds = Stream.builder();
        for (String name : StoredFormatsTest.STREAMS) {
            byte[] stream = StoredFormatsTest.sample(name);
            FrameReader frames = new FrameReader(Scene.channel(stream));
            int salt = ManifestReader.read(frames, any -> true).salt();
            byte[] data = contentOfNextFrame(frames, salt);
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            content.write(data.length);
            content.write(data);
            content.write(sectionOf(stream));
            seeds.add(Arguments.of((Object) stream)).add(Arguments.of((Object) content.toByteArray()));
        }
        return seeds.build();
    }

    static Stream<Arguments> inventories() throws IOException {
        byte[] inventory = StoredFormatsTest.sample("version-1.inventory");
        return Stream.of(Arguments.of((Object) inventory), Arguments.of((Object) sectionOf(inventory)));
    }

    static void checkAsStream(byte[] bytes) throws IOException {
        unpack(bytes);
        int end = bytes.length == 0 ? 0 : 1 + Byte.toUnsignedInt(bytes[0]);
        if (end < bytes.length) {
            unpack(Forgery.stream("stream", Arrays.copyOfRange(bytes, 1, end), (Object)
                    Arrays.copyOfRange(bytes, end, bytes.length)));
        }
    }

    /** The content form of version 2 is the manifest alone, which is followed by the body of a sample. */
    static Stream<Arguments> manifests() throws IOException {
        return Stream.of(
                Arguments.of((Object) sectionOf(StoredFormatsTest.sample(StoredVersion2Test.NAMELESS))),
                Arguments.of((Object) sectionOf(StoredFormatsTest.sample(StoredVersion2Test.SIGNED))));
    }

    static void checkAsManifest(byte[] manifest) throws IOException {
        if (manifest.length > 0) {
            unpack(withSampleBody(manifest), folder -> StoredVersion2Test.release(folder, 2));
        }
    }

    private static byte[] withSampleBody(byte[] manifest) throws IOException {
        boolean signed = (manifest[0] & 8) != 0;
        String sample = signed ? StoredVersion2Test.SIGNED : StoredVersion2Test.NAMELESS;
        List<byte[]> frames = Forgery.framesOf(StoredFormatsTest.sample(sample), signed ? 2 : 1);
        frames.set(0, manifest);
        return Forgery.version2(frames, signed ? 2 : 1);
    }

    static void checkAsInventory(byte[] bytes) throws IOException {
        for (byte[] input : new byte[][] {bytes, Forgery.section("inventory", (Object) bytes)}) {
            Inventory inventory;
            try {
                inventory = Inventory.read(Scene.channel(input));
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).contains("inventory");
                continue;
            }
            ByteArrayOutputStream written = new ByteArrayOutputStream();
            inventory.writeTo(Channels.newChannel(written));
            assertThat(Inventory.read(Scene.channel(written.toByteArray())).bytes())
                    .isEqualTo(inventory.bytes());
        }
    }

    private interface Filling {
        void fill(Path folder) throws IOException;
    }

    private static void unpack(byte[] stream) throws IOException {
        unpack(stream, StoredFormatsTest::fillAsReceiver);
    }

    /** Says whether the manifest is good and has a part for "r". */
    private static boolean isAccepted(byte[] stream) throws IOException {
        try {
            return !ManifestReader.read(new FrameReader(Scene.channel(stream)), "r"::equals)
                    .manifest()
                    .receivers()
                    .isEmpty();
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).contains("stream");
            return false;
        }
    }

    private static void unpack(byte[] stream, Filling filling) throws IOException {
        if (!isAccepted(stream)) {
            return;
        }
        Path root = Files.createTempDirectory("groupcast-fuzz-");
        try {
            Path folder = Files.createDirectories(root.resolve("above/r"));
            filling.fill(folder);
            try {
                Unpacker.unpack(
                        Scene.channel(stream),
                        folder,
                        UnpackOptions.defaults().withName("r").withDelete(true),
                        Progress.NONE);
            } catch (IOException refusal) {
                assertThat(refusal).hasMessageContaining("an unknown release");
            }
            assertThat(root.toFile().list()).containsExactly("above");
            assertThat(folder.getParent().toFile().list()).containsExactly("r");
        } finally {
            try (Stream<Path> paths = Files.walk(root)) {
                paths.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private static byte[] sectionOf(byte[] file) throws IOException {
        int signatureEnd = 0;
        while (file[signatureEnd] != '\n') {
            signatureEnd++;
        }
        return contentOfNextFrame(
                new FrameReader(Scene.channel(Arrays.copyOfRange(file, signatureEnd + 1, file.length))), 0);
    }

    private static byte[] contentOfNextFrame(FrameReader frames, int salt) throws IOException {
        Frame frame = new Frame();
        assertThat(frames.read(frame, salt) && frame.open()).isTrue();
        return Arrays.copyOf(frame.content(frame.length()), frame.length());
    }
}

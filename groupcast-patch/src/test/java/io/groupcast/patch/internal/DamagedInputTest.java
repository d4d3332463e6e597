package io.groupcast.patch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.deflate.DeflateSetting;
import io.groupcast.patch.internal.format.BadPatchException;
import io.groupcast.patch.internal.format.BundleReader;
import io.groupcast.patch.internal.format.LaneWriter;
import io.groupcast.patch.internal.format.Patch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes are refused as a bad patch or handled, in the module's small heap. {@link PatchFuzzer} searches further. */
class DamagedInputTest {
    private static final int TRIES = 25;
    private static final List<Examples.Pair> PAIRS = pairs();

    /** Compression would stop most mutations at the door, so each patch is also a seed with its lanes stored. */
    static Stream<Arguments> bundles() throws IOException {
        Stream.Builder<Arguments> seeds = Stream.<Arguments>builder().add(Arguments.of(0, Examples.storedBundle()));
        for (int i = 0; i < PAIRS.size(); i++) {
            LaneWriter stored = new LaneWriter();
            for (byte[] lane : PAIRS.get(i).diff().lanes()) {
                stored.number(2L * lane.length);
                stored.write(lane);
            }
            seeds.add(Arguments.of(i, stored.toByteArray()));
        }
        return seeds.build();
    }

    static Stream<Arguments> files() throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            out.putNextEntry(new ZipEntry("A.class"));
            out.write(Examples.classFile(0), 0, 200);
        }
        return Stream.of(
                Arguments.of(zip.toByteArray(), Examples.gzip(zip.toByteArray(), new DeflateSetting(6, false))),
                Arguments.of(
                        Arrays.copyOf(Examples.program(true, 0), 1500), Arrays.copyOf(Examples.program(true, 1), 1500)),
                Arguments.of(
                        Examples.resource("woken-at-the-end-of-a-copy.base"),
                        Examples.resource("woken-at-the-end-of-a-copy.output")));
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void damagedBundles(int example, byte[] sample) throws IOException {
        for (byte[] bytes : withDamagedCopies(sample)) {
            checkAsBundle(example, bytes);
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void damagedFiles(byte[] base, byte[] sample) throws IOException {
        for (byte[] output : withDamagedCopies(sample)) {
            checkAsFiles(base, output);
        }
    }

    private static List<byte[]> withDamagedCopies(byte[] sample) {
        Random random = new Random(1);
        List<byte[]> all = new ArrayList<>(List.of(sample));
        while (all.size() <= TRIES) {
            byte[] bytes = sample.clone();
            bytes[random.nextInt(bytes.length)] += (byte) (random.nextBoolean() ? random.nextInt() : 1);
            all.add(bytes);
        }
        return all;
    }

    static void checkAsBundle(int example, byte[] bytes) throws IOException {
        List<Content> inputs = PAIRS.get(Math.floorMod(example, PAIRS.size())).contents();
        try {
            Patch patch = new BundleReader(bytes).next(inputs.size());
            Applier.apply(patch, inputs, OutputStream.nullOutputStream());
        } catch (BadPatchException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }

    /** The sender looks into whatever claims to be an archive or a program. */
    static void checkAsFiles(byte[] base, byte[] output) throws IOException {
        Examples.checkedSize(new Examples.Pair("damaged", List.of(base), output));
    }

    private static List<Examples.Pair> pairs() {
        try {
            return Examples.stored();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package io.groupcast.patch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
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
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any bytes are refused as a bad patch or handled, in the module's small heap. The build replays the samples; to search,
 * run one method with {@code JAZZER_FUZZ=1}.
 */
class PatchFuzzTest {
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
                        Arrays.copyOf(Examples.program(true, 0), 1500),
                        Arrays.copyOf(Examples.program(true, 1), 1500)));
    }

    @MethodSource("bundles")
    @FuzzTest(maxDuration = "1m")
    void bundle(int example, byte[] bytes) throws IOException {
        List<Content> inputs = PAIRS.get(Math.floorMod(example, PAIRS.size())).contents();
        try {
            Patch patch = new BundleReader(Objects.requireNonNullElse(bytes, new byte[0])).next(inputs.size());
            Applier.apply(patch, inputs, OutputStream.nullOutputStream());
        } catch (BadPatchException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }

    /** The sender looks into whatever claims to be an archive or a program. */
    @MethodSource("files")
    @FuzzTest(maxDuration = "1m")
    void files(byte[] base, byte[] output) throws IOException {
        if (base != null && output != null) {
            Examples.checkedSize(new Examples.Pair("fuzzed", List.of(base), output));
        }
    }

    private static List<Examples.Pair> pairs() {
        try {
            return Examples.stored();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package io.groupcast.patch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.patch.internal.deflate.DeflateSetting;
import io.groupcast.patch.internal.format.BundleReader;
import io.groupcast.patch.internal.format.PatchHeader;
import io.groupcast.patch.internal.predict.Predictor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PatchTest {
    @Test
    void theStoredBundleStillGivesItsFiles() throws IOException {
        BundleReader reader = new BundleReader(Examples.storedBundle());
        for (Examples.Pair pair : Examples.stored()) {
            assertThat(Examples.apply(reader.next(pair.inputs().size()), pair.contents()))
                    .as(pair.name())
                    .isEqualTo(pair.output());
        }
    }

    /** In the programs and the class, hundreds of references change, so a byte for each would be too much. */
    @ParameterizedTest
    @MethodSource("io.groupcast.patch.internal.Examples#stored")
    void aSmallChangeGivesASmallPatch(Examples.Pair pair) throws IOException {
        assertThat(Examples.checkedSize(pair)).isLessThan(500);
    }

    @Test
    void anyEditsComeBackExactly() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 150; round++) {
            int length = random.nextInt(1 << random.nextInt(16));
            byte[] base = switch (round % 4) {
                case 0 -> Examples.text(round, length);
                case 1 -> Examples.random(round, length);
                case 2 -> Arrays.copyOf(Examples.program(round % 8 == 2, 0), length);
                default -> new byte[length];
            };
            byte[] output = base;
            for (int edits = random.nextInt(30); edits > 0; edits--) {
                int at = random.nextInt(output.length + 1);
                int removed = Math.min(random.nextInt(6), output.length - at);
                int from = random.nextInt(length + 1);
                byte[] added = random.nextBoolean()
                        ? Examples.random(edits, removed)
                        : Arrays.copyOfRange(base, from, from + random.nextInt(90));
                output = Examples.splice(output, at, removed, added);
            }
            Examples.checkedSize(new Examples.Pair("round " + round, List.of(base), output));
        }
    }

    @Test
    void aChangeThatIsForeseenStillWakesThePredictor() throws IOException {
        byte[] base = Examples.random(1, 400_000);
        byte[] output = base.clone();
        for (int at = 0; at < base.length; at += at < 2000 ? 40 : 2 * Predictor.AWAKE_BYTES) {
            ByteBuffer.wrap(base).putLong(at, 0x0102030405060708L);
            ByteBuffer.wrap(output).putLong(at, 0x0102030409060708L);
        }
        assertThat(Examples.checkedSize(new Examples.Pair("far apart", List.of(base), output)))
                .isLessThan(200);
    }

    @Test
    void aZipIsPatchedExpandedAndOnlyWhereItChanged() throws IOException {
        Examples.Pair pair = new Examples.Pair("zip", List.of(zip("old")), zip("newer"));
        assertThat(Examples.checkedSize(pair)).isLessThan(300);
        PatchHeader header =
                new BundleReader(Examples.bundle(List.of(pair.diff()))).next(1).header();
        assertThat(header.layers())
                .singleElement()
                .satisfies(layer -> assertThat(layer.deflated()).hasSize(1));
    }

    @Test
    void aChangeIsSeenBeyondHeadersThatShowThroughAStream() throws IOException {
        byte[] noise = Examples.splice(Examples.random(1, 60_000), 100, 0, new byte[] {'P', 'K', 1, 2});
        DeflateSetting usual = new DeflateSetting(6, false);
        byte[] base = Examples.gzip(Examples.splice(Examples.text(1, 20_000), 0, 0, noise), usual);
        byte[] output = Examples.gzip(Examples.splice(Examples.text(1, 20_000), 0, 50, noise), usual);
        assertThat(Examples.checkedSize(new Examples.Pair("tar", List.of(base), output)))
                .isLessThan(200);
    }

    @Test
    void aStreamFromAnotherCompressorStaysAsBytes() throws IOException {
        ByteArrayOutputStream flushed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(flushed, true)) {
            out.write(Examples.text(1, 3000));
            out.flush();
        }
        byte[] base = Examples.gzip(Examples.text(1, 2900), new DeflateSetting(6, false));
        Examples.Pair pair = new Examples.Pair("flushed", List.of(base), flushed.toByteArray());
        Examples.checkedSize(pair);
        assertThat(new BundleReader(Examples.bundle(List.of(pair.diff())))
                        .next(1)
                        .header()
                        .layers())
                .isEmpty();
    }

    private static byte[] zip(String word) throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            for (int i = 0; i < 20; i++) {
                ZipEntry entry = new ZipEntry("entry-" + i);
                entry.setTime(1_700_000_000_000L + word.length() * 100_000_000L);
                out.putNextEntry(entry);
                out.write((i == 5 ? word : "").getBytes(StandardCharsets.US_ASCII));
                out.write(Examples.text(i, 5000));
            }
        }
        return zip.toByteArray();
    }
}

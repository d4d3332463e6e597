package io.groupcast.patch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.patch.internal.deflate.DeflateSetting;
import io.groupcast.patch.internal.deflate.PinnedDeflate;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PinnedDeflateTest {
    private static final byte[] SAMPLE = sample();

    /** Every kind of block, several slides of the window, and a run of zeros at the end, as a tar file has. */
    private static byte[] sample() {
        byte[] text = Examples.text(1, 150_000);
        byte[] mixed = Examples.splice(
                Examples.splice(text, 90_000, 0, Examples.random(2, 40_000)), 20_000, 0, Examples.program(false, 0));
        return Arrays.copyOf(mixed, mixed.length + 700);
    }

    /** The checksums are of what zlib 1.2.13 wrote for the first nine settings, and GNU gzip 1.12 for the others. */
    @ParameterizedTest
    @CsvSource({
        "0, 12f1b194",
        "1, bfd48f50",
        "2, f422006d",
        "3, 5b364b2c",
        "4, 8017f955",
        "5, 94f9038a",
        "6, c15c0ea4",
        "7, d0763b79",
        "8, 916b81f2",
        "9, 211f65d4",
        "10, 3cbf8004",
        "11, 205c9d18",
        "12, 15553b37",
        "13, 45987ef0",
        "14, ddefd60f",
        "15, cc012fa5",
        "16, 4c899a73",
        "17, 5ecfa34b"
    })
    void givesTheStoredBytesHoweverWritesAreCut(int setting, String checksum) throws IOException {
        Random random = new Random(setting);
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = PinnedDeflate.compressing(compressed, DeflateSetting.numbered(setting))) {
            for (int at = 0; at < SAMPLE.length; ) {
                int count = Math.min(SAMPLE.length - at, random.nextInt(1 << random.nextInt(18)));
                out.write(SAMPLE, at, count);
                at += count;
            }
        }
        CRC32 crc = new CRC32();
        crc.update(compressed.toByteArray());
        assertThat(Long.toHexString(crc.getValue())).isEqualTo(checksum);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 300, 65_274, 65_536, 65_537})
    void inflatesToItsInput(int length) throws IOException {
        byte[] input = Arrays.copyOf(SAMPLE, length);
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = PinnedDeflate.compressing(compressed, 6)) {
            out.write(input);
        }
        assertThat(new InflaterInputStream(new ByteArrayInputStream(compressed.toByteArray()), new Inflater(true)))
                .hasBinaryContent(input);
    }
}

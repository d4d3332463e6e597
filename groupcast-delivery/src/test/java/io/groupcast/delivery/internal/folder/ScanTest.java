package io.groupcast.delivery.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.internal.Sha256;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanTest {
    @TempDir
    Path folder;

    /** The first seam lies in noise, where cuts soon agree; the second in zeros, where they never do. */
    @Test
    void aFileCutInSegmentsHasTheChunksThatTheFormatDefines() throws IOException {
        byte[] data = new byte[2 * Scan.SEGMENT_BYTES + 500_000];
        new SplittableRandom(1).nextBytes(data);
        Arrays.fill(data, 2 * Scan.SEGMENT_BYTES - 200_000, data.length - 100_000, (byte) 0);
        Files.write(folder.resolve("file"), data);
        long[] gear = IntStream.range(0, 256)
                .mapToLong(value ->
                        Long.reverseBytes(new BigInteger(Sha256.create().digest(new byte[] {(byte) value}), 0, 8)
                                .longValue()))
                .toArray();

        Chunks chunks = Scan.of(
                        new Folder(folder), Listing.of(folder), List.of(), new Meter((done, total) -> {}, () -> false))
                .files()
                .get(0)
                .chunks();

        int start = 0;
        for (int chunk = 0; chunk < chunks.count(); chunk++) {
            int end = Math.min(data.length, start + 4096);
            for (long hash = 0; end < Math.min(data.length, start + 65_536); ) {
                hash = 2 * hash + gear[data[end++] & 0xFF];
                if (hash >>> 51 == 0) {
                    break;
                }
            }
            assertThat(chunks.length(chunk)).isEqualTo(end - start);
            assertThat(chunks.hash(chunk)).isEqualTo(Sha256.create().digest(Arrays.copyOfRange(data, start, end)));
            start = end;
        }
        assertThat(start).isEqualTo(data.length);
        assertThat(data.length / chunks.count()).isBetween(11_500, 13_000);
    }

    @Test
    void aFileThatChangesAfterItWasListedIsNotRecorded() throws IOException {
        Files.write(folder.resolve("grows"), new byte[10]);
        Files.write(folder.resolve("vanishes"), new byte[10]);
        List<Listing.Item> items = Listing.of(folder);
        Files.write(folder.resolve("grows"), new byte[20]);
        Files.delete(folder.resolve("vanishes"));

        Scan scan = Scan.of(new Folder(folder), items, List.of(), new Meter((done, total) -> {}, () -> false));

        assertThat(scan.files()).isEmpty();
        assertThat(scan.failures()).containsOnlyKeys("grows", "vanishes");
    }
}

package io.groupcast.delivery.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlierScanTest {
    @Test
    void knowsRunsOfWholeChunksUntilTheFileIsWritten(@TempDir Path root) throws IOException, InterruptedException {
        byte[] bytes = new byte[100_000];
        new Random(1).nextBytes(bytes);
        Path file = Files.write(root.resolve("held"), bytes);
        Folder folder = new Folder(root);
        // A stamp says nothing until the file system's clock has moved on.
        Thread.sleep(Status.of(file).changed().getNano() == 0 ? 2100 : 30);
        List<ScannedFile> files = Scan.of(
                        folder, Listing.of(root), List.of(), new Meter((done, total) -> {}, () -> false))
                .files();
        EarlierScan scan = new EarlierScan(files);
        int cut = files.get(0).chunks().length(0);

        try (FileChannel channel = FileChannel.open(file)) {
            assertThat(scan.digest(folder, "held", cut, bytes.length - cut))
                    .contains(Chunker.digest(channel, cut, bytes.length - cut));
        }
        assertThat(scan.digest(folder, "held", 1, cut - 1)).isEmpty();
        assertThat(scan.digest(folder, "other", 0, cut)).isEmpty();
        Files.write(file, new byte[bytes.length]);
        assertThat(scan.digest(folder, "held", 0, cut)).isEmpty();
    }
}

package io.groupcast.delivery.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.Delivery;
import io.groupcast.delivery.Fleet;
import io.groupcast.delivery.Inventory;
import io.groupcast.delivery.Progress;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.Scene;
import io.groupcast.delivery.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of version 1 must be readable for ever. If one of these tests fails, mend the code and not the file. */
class StoredFormatsTest {
    static final List<String> STREAMS = List.of("version-1.gcast", "version-1-every-feature.gcast");

    @TempDir
    Path root;

    static byte[] sample(String name) throws IOException {
        try (InputStream in = StoredFormatsTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    /** Writes what receiver "r" of the sample streams holds. */
    static void fillAsReceiver(Path folder) throws IOException {
        Files.writeString(folder.resolve("b"), "snow\n");
        Files.writeString(folder.resolve("elsewhere"), "...hail\nfog\n");
    }

    /** This is the example in docs/stream-format.md. */
    @Test
    void theSmallStreamUnpacks() throws IOException {
        assertThat(unpack("version-1.gcast").delivered()).containsExactly("a");
        assertThat(root.resolve("a")).hasContent("sunshine\n");
    }

    @Test
    void aStreamWithEveryKindOfBlockAndEntryUnpacks() throws IOException {
        Receipt receipt = unpack("version-1-every-feature.gcast");

        assertThat(receipt.failures()).isEmpty();
        for (String block :
                List.of("plain", "xor", "mds-256", "mds-65536", "explicit-2", "explicit-256", "explicit-65536")) {
            assertThat(root.resolve("blocks").resolve(block)).hasContent("sent as " + block + "\n");
        }
        assertThat(root.resolve("mixed")).hasContent("hail\nfog\nsnow\nhail\n");
        assertThat(Files.getPosixFilePermissions(root.resolve("mixed")))
                .isEqualTo(PosixFilePermissions.fromString("rwxr-x---"));
        assertThat(Files.getLastModifiedTime(root.resolve("mixed")).toInstant())
                .isEqualTo(Instant.ofEpochSecond(1_000_000_000, 5));
        assertThat(Files.readSymbolicLink(root.resolve("link"))).isEqualTo(Path.of("blocks/xor"));
        assertThat(root.resolve("empty")).isEmptyFile();
    }

    /** The planner finds nothing to send only if today's chunks are still those of the stored inventory. */
    @Test
    void theInventoryStillDescribesItsFile() throws IOException {
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);
        Files.write(root.resolve("noise"), noise);
        Inventory inventory = Inventory.read(Scene.channel(sample("version-1.inventory")));

        Fleet fleet =
                Fleet.builder(root).receiver("r", List.of("noise"), inventory).build();

        assertThat(inventory.fileCount()).isEqualTo(2);
        assertThat(inventory.bytes()).isEqualTo(100_005);
        assertThat(Delivery.plan(fleet, Duration.ZERO, Progress.NONE).multicastBytes())
                .isZero();
    }

    private Receipt unpack(String name) throws IOException {
        fillAsReceiver(root);
        return Unpacker.unpack(Scene.channel(sample(name)), "r", root, Progress.NONE);
    }
}

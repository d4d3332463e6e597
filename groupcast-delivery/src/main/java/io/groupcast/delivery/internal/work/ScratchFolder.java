package io.groupcast.delivery.internal.work;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that only its owner can enter. Closing removes it, with all that it holds. */
public final class ScratchFolder implements Closeable {
    private final Path path;

    /** Makes one in Java's temporary folder. */
    public ScratchFolder(String purpose) throws IOException {
        path = Files.createTempDirectory("groupcast-" + purpose + "-");
    }

    public Path path() {
        return path;
    }

    /** Removes a folder inside it early. */
    public void remove(String name) throws IOException {
        removeAll(path.resolve(name));
    }

    @Override
    public void close() throws IOException {
        removeAll(path);
    }

    private static void removeAll(Path folder) throws IOException {
        try (Stream<Path> contents = Files.walk(folder)) {
            for (Path item : contents.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(item);
            }
        }
    }
}

package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Frame;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** A short text that a receiver keeps in its folder between runs. It is replaced by a single rename. */
record StateFile(Folder folder, String name) {
    Path path() {
        return folder.root().resolve(name);
    }

    /** Returns its text if it exists. Anything but a regular file has the empty text. */
    Optional<String> read() throws IOException {
        Optional<Status> status = Folder.statusOf(path());
        return status.isPresent() && status.get().kind() == Kind.FILE
                ? Optional.of(new String(Files.readAllBytes(path()), StandardCharsets.UTF_8))
                : status.map(other -> "");
    }

    /** The empty text removes it. */
    void write(String text, Staging staging, FolderChanges changes) throws IOException {
        Path written = staging.scratch(name);
        changes.beforeChanging(folder.root());
        if (text.isEmpty()) {
            Files.deleteIfExists(path());
            return;
        }
        try (FileChannel file = staging.open(name)) {
            Frame.writeFully(file, StandardCharsets.UTF_8.encode(text));
            file.force(true);
        }
        Files.move(written, path(), StandardCopyOption.ATOMIC_MOVE);
    }
}

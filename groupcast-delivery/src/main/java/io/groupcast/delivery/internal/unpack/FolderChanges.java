package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.internal.text.Failures;
import io.groupcast.delivery.internal.folder.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The folders whose content is being changed. Read-only ones are opened to their owner meanwhile, and all are synced. */
final class FolderChanges implements Closeable {
    /** What a file system says when it has no way to sync a folder, as against having tried and failed. */
    private static final Set<String> UNSUPPORTED = Set.of("Invalid argument", "Operation not supported");

    private final Path root;
    private final OpenedFolders opened;
    private final Set<Path> unsynced = new LinkedHashSet<>();

    FolderChanges(Folder folder) {
        this.root = folder.root();
        this.opened = new OpenedFolders(folder);
    }

    OpenedFolders opened() {
        return opened;
    }

    /** Makes ready to add or remove a name in a folder, which may itself be missing still. */
    void beforeChanging(Path folder) {
        for (Path at = folder; at != null && at.startsWith(root); at = at.getParent()) {
            unsynced.add(at);
            if (Files.exists(at, LinkOption.NOFOLLOW_LINKS)) {
                opened.open(at);
                return;
            }
        }
    }

    /** Is told of a folder that is gone, since a link in its place must not get its mode. */
    void forget(Path folder) {
        opened.forget(folder);
        unsynced.remove(folder);
    }

    /** Removes one of the receiver's own folders, unless something is in it. */
    void removeIfEmpty(Path own) {
        beforeChanging(root);
        try {
            Files.deleteIfExists(own);
        } catch (IOException inUse) {
            // Files were kept there, or another run has moved in.
        }
    }

    /** Gets the changes so far onto the disk, and returns the reason for each folder where that failed. */
    Map<Path, String> sync() {
        Map<Path, String> failures = new LinkedHashMap<>();
        for (Path folder : unsynced) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            } catch (AccessDeniedException | NoSuchFileException notOpened) {
                // Windows opens no folder, and one that could not be made has failed already.
            } catch (IOException failure) {
                if (!UNSUPPORTED.contains(Failures.reason(failure))) {
                    failures.put(folder, "it could not be written to the disk: " + Failures.reason(failure));
                }
            }
        }
        unsynced.clear();
        return failures;
    }

    /** Gives the opened folders their modes back. The object may be used again. */
    @Override
    public void close() throws IOException {
        opened.shutAll();
    }
}

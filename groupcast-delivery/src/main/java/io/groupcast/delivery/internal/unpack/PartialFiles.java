package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.function.Predicate;

/**
 * What unfinished runs had built, for a receiver that resumes. It waits in a folder that an inventory lists like any
 * other, so every sender counts its intact chunks as held, and nothing else in it is ever trusted. Each file is named as
 * it was staged, with a number, since a run that is killed has not yet copied what the runs before it left.
 */
public final class PartialFiles {
    private static final String NAME = ".groupcast-partial";

    private final Path home;
    private final Path root;
    private final Staging staging;
    private final FolderChanges changes;

    PartialFiles(Folder folder, Staging staging, FolderChanges changes) {
        this.home = folder.root();
        this.root = home.resolve(NAME);
        this.staging = staging;
        this.changes = changes;
    }

    /** Says whether a path in a receiver's folder is that of one of them, or of the folder that they lie in. */
    public static boolean covers(String path) {
        return path.equals(NAME) || Folder.parent(path).equals(NAME);
    }

    /** Adds what is left in a receiver's staging folder. It stays there too, for the command that built it to finish. */
    public static void salvage(Path receiver) {
        try {
            Folder folder = new Folder(Folder.real(receiver));
            try (FolderChanges changes = new FolderChanges(folder);
                    Staging staging = new Staging(folder, changes, false)) {
                staging.keepAll(true);
                PartialFiles partial = new PartialFiles(folder, staging, changes);
                for (Path staged : staging.leftovers()) {
                    partial.add(staged);
                }
            }
        } catch (IOException e) {
            // That costs only time. If the folder is in use or cannot be written, unpacking will say so.
        }
    }

    /** Removes those whose staged names pass the test, and their folder if they were all. */
    void discard(Predicate<String> stagedNames) throws IOException {
        if (!exist()) {
            return;
        }
        staging.lock();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(root)) {
            for (Path file : files) {
                if (stagedNames.test(file.getFileName().toString().replaceFirst("\\.\\d+$", ""))) {
                    Files.deleteIfExists(file);
                }
            }
        }
        changes.removeIfEmpty(root);
    }

    private boolean exist() {
        return Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS);
    }

    private void add(Path staged) throws IOException {
        if (!Files.isRegularFile(staged, LinkOption.NOFOLLOW_LINKS) || Files.size(staged) == 0) {
            return;
        }
        if (!exist()) {
            changes.beforeChanging(home);
            Status.setMode(Files.createDirectory(root), Status.OWNERS_ACCESS);
        }
        int number = 1;
        for (; Files.exists(place(staged, number), LinkOption.NOFOLLOW_LINKS); number++) {
            if (Files.isSameFile(staged, place(staged, number))) {
                return;
            }
        }
        try {
            Files.createLink(place(staged, number), staged);
        } catch (FileSystemException | UnsupportedOperationException noHardLink) {
            Files.move(staged, place(staged, number));
        }
    }

    private Path place(Path staged, int number) {
        return root.resolve(staged.getFileName() + "." + number);
    }
}

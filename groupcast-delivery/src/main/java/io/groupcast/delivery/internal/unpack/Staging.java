package io.groupcast.delivery.internal.unpack;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.StagingLock;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.folder.Status.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The private folder where files are built, made only when one is, and locked against a second unpack. A run that was
 * killed while it renamed leaves finished files here which the next run could no longer decode, so those are kept until
 * a run gets to its end.
 */
final class Staging implements Closeable {
    private static final String JOURNAL = "opened-folders";

    private final Path home;
    private final Path root;
    private final FolderChanges changes;
    private final Set<String> kept = new HashSet<>();
    private @Nullable StagingLock lock;
    private boolean keepingAll;

    /** Takes over what an earlier run left, if anything; or, for a dry run, only looks at it. */
    Staging(Folder folder, FolderChanges changes, boolean dryRun) throws IOException {
        this.home = folder.root();
        this.root = home.resolve(Folder.STAGING);
        this.changes = changes;
        if (Folder.statusOf(root).isPresent()) {
            requireFolder();
            if (dryRun) {
                noteLeftovers();
            } else {
                acquire();
            }
        }
    }

    Folder folder() {
        return new Folder(root);
    }

    Path pathOf(Target target) {
        return root.resolve(target.stagedName());
    }

    synchronized boolean hasLeftover(Target target) {
        return kept.contains(target.stagedName());
    }

    synchronized List<Path> leftovers() {
        return kept.stream().map(root::resolve).toList();
    }

    boolean has(String stagedName) {
        return Files.exists(root.resolve(stagedName), NOFOLLOW_LINKS);
    }

    /** Makes ready to build this target from nothing. */
    void clear(Target target) throws IOException {
        scratch(target.stagedName());
    }

    /** Keeps other runs out of the receiver's folder until it is closed. */
    synchronized void lock() throws IOException {
        if (lock == null) {
            acquire();
        }
    }

    /** Returns a place for a new file. */
    synchronized Path scratch(String name) throws IOException {
        lock();
        if (kept.remove(name)) {
            Files.deleteIfExists(root.resolve(name));
        }
        return root.resolve(name);
    }

    /** Has the names of the staged files synced with the next changes, since the next run may depend on them. */
    void syncWithChanges() {
        if (lock != null) {
            changes.beforeChanging(root);
        }
    }

    FileChannel open(String stagedName) throws IOException {
        return FileChannel.open(root.resolve(stagedName), CREATE, READ, WRITE, NOFOLLOW_LINKS);
    }

    /** Lets closing delete what earlier runs left. */
    void releaseLeftovers() {
        kept.clear();
    }

    /** Says whether closing leaves even unfinished files, as a kill would. */
    void keepAll(boolean enabled) {
        keepingAll = enabled;
    }

    boolean isKeepingAll() {
        return keepingAll;
    }

    /** Leaves a finished file for the next run. */
    void keep(Target target) {
        kept.add(target.stagedName());
    }

    @Override
    public void close() throws IOException {
        StagingLock held = lock;
        if (held == null) {
            return;
        }
        try (held;
                DirectoryStream<Path> files = Files.newDirectoryStream(root)) {
            changes.close();
            changes.opened().dropJournal();
            for (Path file : files) {
                String name = file.getFileName().toString();
                if (!keepingAll && !kept.contains(name) && !name.equals(StagingLock.NAME)) {
                    Files.deleteIfExists(file);
                }
            }
        }
        changes.removeIfEmpty(root);
    }

    private void acquire() throws IOException {
        if (Folder.statusOf(root).isEmpty()) {
            changes.beforeChanging(home);
            Files.createDirectories(root);
            Status.setMode(root, Status.OWNERS_ACCESS);
        }
        requireFolder();
        StagingLock taken = StagingLock.acquire(root);
        try {
            // Another run may also have come and been killed since this one began.
            changes.opened().useJournal(root.resolve(JOURNAL));
            noteLeftovers();
        } catch (IOException | RuntimeException | Error failure) {
            taken.close();
            throw failure;
        }
        lock = taken;
    }

    private void noteLeftovers() throws IOException {
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(root)) {
            leftovers.forEach(file -> kept.add(file.getFileName().toString()));
        }
    }

    private void requireFolder() throws IOException {
        if (Status.of(root).kind() != Kind.FOLDER) {
            throw new IOException(root + ": not a folder, and unpack needs this name");
        }
    }
}

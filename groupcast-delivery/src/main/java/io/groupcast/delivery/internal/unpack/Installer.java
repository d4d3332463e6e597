package io.groupcast.delivery.internal.unpack;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.format.Manifest.Entry;
import io.groupcast.delivery.internal.unpack.Target.State;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Moves finished files into place, each in one rename. A file whose old content helps to build others is replaced last,
 * and not at all while running the same command again could still deliver one of those others.
 */
final class Installer {
    private final Folder folder;
    private final Staging staging;
    private final List<Target> targets;
    private final Set<Path> changedFolders = new HashSet<>();

    private interface Action {
        void run(Target target) throws IOException;
    }

    Installer(Folder folder, Staging staging, List<Target> targets) {
        this.folder = folder;
        this.staging = staging;
        this.targets = targets;
    }

    /** Installs what is staged. {@code sources} are the files whose present content was used for other files. */
    void install(Set<String> sources) {
        forEach(target -> target.is(State.MISSING) && target.is(Status.Kind.LINK), this::stageLink);
        forEach(target -> target.is(State.MISSING) && target.is(Status.Kind.FOLDER), this::makeFolder);
        forEach(target -> target.is(State.STAGED) && !sources.contains(target.path()), this::move);
        if (targets.stream().anyMatch(target -> target.is(State.POSTPONED))) {
            forEach(target -> target.is(State.STAGED), target -> {
                target.fail(State.POSTPONED, "held back, since files that were not delivered may need its old content");
            });
        }
        syncFolders();
        List<Target> last =
                targets.stream().filter(target -> target.is(State.STAGED)).toList();
        forEach(target -> target.is(State.STAGED), this::move);
        staging.releaseLeftovers();
        last.stream().filter(Target::hasFailed).forEach(staging::keep);
        forEach(target -> !target.hasFailed() && !target.is(Status.Kind.LINK), this::restoreAttributes);
        syncFolders();
    }

    private void forEach(Predicate<Target> test, Action action) {
        for (Target target : targets) {
            try {
                if (test.test(target)) {
                    action.run(target);
                }
            } catch (IOException failure) {
                target.postpone(failure);
            }
        }
    }

    private void stageLink(Target target) throws IOException {
        staging.clear(target);
        Files.createSymbolicLink(staging.pathOf(target), Survey.linkTarget(target, folder));
        Status.setModified(staging.pathOf(target), target.entry().modified());
        target.become(State.STAGED);
    }

    private void makeFolder(Target target) throws IOException {
        Path path = folder.makeWay(target.path());
        if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectory(path);
        }
        noteChange(path);
        target.become(State.DELIVERED);
    }

    private void move(Target target) throws IOException {
        Path path = folder.makeWay(target.path());
        try {
            Files.move(staging.pathOf(target), path, ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException otherFileSystem) {
            copyAcross(target, path);
        }
        noteChange(path);
        target.become(State.DELIVERED);
    }

    /** Serves a part of the folder that is mounted from elsewhere, where no rename reaches. */
    private void copyAcross(Target target, Path path) throws IOException {
        Path beside = path.resolveSibling("." + target.stagedName());
        try {
            Files.copy(
                    staging.pathOf(target),
                    beside,
                    StandardCopyOption.REPLACE_EXISTING,
                    StandardCopyOption.COPY_ATTRIBUTES,
                    LinkOption.NOFOLLOW_LINKS);
            if (target.is(Status.Kind.FILE)) {
                sync(beside);
            }
            Files.move(beside, path, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(beside);
        }
    }

    /** Folders come last, since filling them changes their time, and stay open to their owner for the next delivery. */
    private void restoreAttributes(Target target) throws IOException {
        Entry entry = target.entry();
        Path path = folder.resolve(target.path());
        Status status = Status.of(path);
        int mode = target.is(Status.Kind.FOLDER) ? entry.mode() | 0700 : entry.mode();
        if (status.kind() == entry.kind() && status.modified() != entry.modified()) {
            Status.setModified(path, entry.modified());
        }
        if (status.kind() == entry.kind() && status.mode() != mode) {
            Status.setMode(path, mode);
        }
    }

    private void noteChange(Path path) {
        Path parent = path.getParent();
        while (parent != null && parent.startsWith(folder.root()) && changedFolders.add(parent)) {
            parent = parent.getParent();
        }
    }

    private void syncFolders() {
        for (Path changed : changedFolders) {
            try {
                sync(changed);
            } catch (IOException unsupported) {
                // Not every system can sync a folder, and each file is whole either way.
            }
        }
        changedFolders.clear();
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }
}

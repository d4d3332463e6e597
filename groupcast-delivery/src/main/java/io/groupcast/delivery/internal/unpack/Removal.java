package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.internal.text.Failures;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Versions.Held;
import io.groupcast.delivery.internal.unpack.Target.State;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a mirror removes: those of the obsolete items that are still as the sender knew them. A folder goes only if
 * nothing else is in it.
 */
final class Removal {
    private final Folder folder;

    /** In reverse order, which has a folder's content before the folder. */
    private final Set<String> doomed = new TreeSet<>(Comparator.reverseOrder());

    /** The doomed items as they were checked, which may be long before they go. */
    private final Map<String, Status> checked = new HashMap<>();

    private final List<String> removed = new ArrayList<>();

    /** Removes nothing. */
    Removal(Folder folder) {
        this.folder = folder;
    }

    static Removal of(List<Held> obsolete, DigestedFolder into, List<Target> targets, List<String> warnings)
            throws IOException {
        Removal removal = new Removal(into.folder());
        Map<String, List<Target>> byFoldedPath =
                targets.stream().collect(Collectors.groupingBy(target -> folded(target.path())));
        Set<String> changed = new TreeSet<>();
        for (Held held : obsolete.stream()
                .sorted(Comparator.comparing(Held::path).reversed())
                .toList()) {
            Optional<Status> status = into.status(held.path());
            if (status.isEmpty()
                    || byFoldedPath.getOrDefault(folded(held.path()), List.of()).stream()
                            .anyMatch(target -> standsAt(target, held.path(), status.get()))) {
                continue;
            }
            if (!HeldSurvey.isIn(into, held)) {
                changed.add(held.path());
            } else if (held.kind() != Kind.FOLDER || removal.empties(held.path())) {
                removal.doomed.add(held.path());
                removal.checked.put(held.path(), status.get());
            }
        }
        changed.stream()
                .filter(path -> !removal.doomed.contains(path))
                .forEach(path -> warnings.add(path + ": not removed, since it is not as the sender knew it"));
        return removal;
    }

    /** Says whether a path will be free: it goes, or so does what stands in the place of one of its folders. */
    boolean frees(String path) {
        return doomed.contains(path) || Folder.above(path).stream().anyMatch(doomed::contains);
    }

    /** Returns what has been removed, or with {@code planned} also what is still to be, in order of path. */
    List<String> paths(boolean planned) {
        return Stream.concat(removed.stream(), planned ? doomed.stream() : Stream.empty())
                .sorted()
                .toList();
    }

    /** Removes the items that pass the test, and returns the failures. */
    List<Target> remove(Predicate<String> test, FolderChanges changes) {
        List<Target> failures = new ArrayList<>();
        for (String path : doomed.stream().filter(test).toList()) {
            try {
                Path file = folder.resolve(path);
                requireUnedited(path);
                changes.beforeChanging(Objects.requireNonNull(file.getParent()));
                folder.delete(path);
                changes.forget(file);
                removed.add(path);
            } catch (IOException failure) {
                failures.add(
                        Target.failed(path, State.POSTPONED, "it could not be removed: " + Failures.reason(failure)));
            }
            doomed.remove(path);
        }
        return failures;
    }

    /** Removing another name of a file changes the rest of its status. */
    private void requireUnedited(String path) throws IOException {
        Status then = Objects.requireNonNull(checked.get(path));
        Status now = folder.status(path).orElse(then);
        if (now.kind() != then.kind()
                || (now.kind() != Kind.FOLDER && (now.size() != then.size() || now.modified() != then.modified()))) {
            throw new IOException("it changed during the update");
        }
    }

    /** A wanted item may stand there already, also under a name that differs in case on a system that ignores case. */
    private static boolean standsAt(Target target, String path, Status status) {
        return target.obstacle().isEmpty()
                && (target.path().equals(path)
                        || (!status.isHardLinked()
                                && target.found().filter(status::equals).isPresent()));
    }

    private static String folded(String path) {
        return path.toLowerCase(Locale.ROOT);
    }

    private boolean empties(String path) throws IOException {
        try (Stream<Path> children = Files.list(folder.resolve(path))) {
            return children.allMatch(child -> doomed.contains(path + "/" + child.getFileName()));
        } catch (AccessDeniedException unknown) {
            return false;
        }
    }
}

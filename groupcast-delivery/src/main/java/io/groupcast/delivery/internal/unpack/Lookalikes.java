package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.format.Versions.Held;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Things of a nameless receiver's own that are just what another release had at their paths. Once updated, a folder no
 * longer shows which release it held, and the next mirror would take them for what that other release left behind. So
 * a mirror that finds any notes their paths, for as long as they are there.
 */
record Lookalikes(StateFile file, Set<String> paths) {
    private static final String NAME = ".groupcast-own";
    private static final String SEPARATOR = "\0";

    /** Returns those that are noted. */
    static Lookalikes in(Folder folder) throws IOException {
        StateFile file = new StateFile(folder, NAME);
        return new Lookalikes(
                file,
                new TreeSet<>(
                        file.read().map(text -> List.of(text.split(SEPARATOR))).orElse(List.of())));
    }

    /** Returns some of the held items, without the obsolete ones in whose place the receiver's own things lie. */
    BitSet takeFrom(BitSet some, List<Held> items) {
        BitSet rest = (BitSet) some.clone();
        some.stream()
                .filter(item -> items.get(item).obsolete()
                        && paths.contains(items.get(item).path()))
                .forEach(rest::clear);
        return rest;
    }

    /** Returns those of a folder that has the {@code found} items, and of which only some are its release's. */
    Lookalikes among(BitSet found, BitSet ofRelease, List<Held> items) {
        Set<String> own = new TreeSet<>();
        found.stream()
                .filter(item -> items.get(item).obsolete() && !ofRelease.get(item))
                .forEach(item -> own.add(items.get(item).path()));
        return new Lookalikes(file, own);
    }

    void note(Staging staging, FolderChanges changes) throws IOException {
        if (!equals(in(file.folder()))) {
            file.write(String.join(SEPARATOR, paths), staging, changes);
        }
    }
}

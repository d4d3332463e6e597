package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.folder.Chunks;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.folder.Stamps;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.work.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Each receiver's folder beside the library, file by file.
 *
 * @param digests of each wanted item's content
 * @param standings one for all the receivers that are alike
 * @param standingOf for each receiver of the fleet
 */
record FolderComparison(List<Digest> digests, List<Standing> standings, int[] standingOf) {
    /**
     * Where a receiver stands. The sets are of wanted items, also those that only others want.
     *
     * @param everything whether it wants the library as a whole
     * @param right those that it has in their place, with the right content
     * @param rightAttributes those of them that are known to have the right mode and time too
     * @param others all else that it has
     */
    record Standing(BitSet wants, boolean everything, BitSet right, BitSet rightAttributes, List<Other> others) {}

    /** A file, folder or link that is not what the library wants at its path. */
    record Other(String path, Kind kind, Digest digest, long size) {
        private static final Digest NO_CONTENT = new Chunks().digest();

        static Other of(ScannedFile file) {
            return new Other(
                    file.path(),
                    file.kind(),
                    file.chunks().digest(),
                    file.chunks().bytes());
        }

        static Other folder(String path) {
            return new Other(path, Kind.FOLDER, NO_CONTENT, 0);
        }
    }

    static FolderComparison of(Planning planning) throws IOException {
        Snapshot snapshot = planning.snapshot();
        Map<String, Integer> positions = new HashMap<>();
        snapshot.wanted().forEach(item -> positions.put(item.path(), positions.size()));
        // A large fleet repeats itself, so equal things are kept once.
        Map<Other, Other> others = new ConcurrentHashMap<>();
        Map<Standing, Standing> alike = new ConcurrentHashMap<>();
        Standing[] all = new Standing[snapshot.receivers().size()];
        Parallel.forEach(all.length, receiver -> {
            Standing standing = compare(snapshot, snapshot.receivers().get(receiver), positions, others);
            all[receiver] = alike.computeIfAbsent(standing, same -> same);
            planning.heartbeat().run();
        });
        Map<Standing, Integer> numbers = new LinkedHashMap<>();
        int[] standingOf = Arrays.stream(all)
                .mapToInt(standing -> numbers.computeIfAbsent(standing, unused -> numbers.size()))
                .toArray();
        List<Digest> digests = snapshot.wanted().stream()
                .map(item -> snapshot.chunks(item).digest())
                .toList();
        return new FolderComparison(digests, List.copyOf(numbers.keySet()), standingOf);
    }

    private static Standing compare(
            Snapshot snapshot,
            Snapshot.ResolvedReceiver receiver,
            Map<String, Integer> positions,
            Map<Other, Other> known)
            throws IOException {
        Standing standing =
                new Standing(receiver.wants(), receiver.everything(), new BitSet(), new BitSet(), new ArrayList<>());
        Set<String> seen = new HashSet<>();
        Set<String> parents = new HashSet<>();
        for (ScannedFile file : receiver.holdings().load()) {
            if (Folder.isReserved(file.path()) || !seen.add(file.path())) {
                continue;
            }
            Integer position = positions.get(file.path());
            if (position != null && isRight(file, snapshot, snapshot.wanted().get(position))) {
                standing.right.set(position);
                standing.rightAttributes.set(
                        position,
                        Stamps.showsAttributesOf(file.stamp(), snapshot.wanted().get(position)));
            } else {
                standing.others.add(known.computeIfAbsent(Other.of(file), same -> same));
            }
            parents.add(Folder.parent(file.path()));
        }
        for (String folder : unlistedFolders(parents, seen)) {
            Integer position = positions.get(folder);
            if (position != null && snapshot.wanted().get(position).status().kind() == Kind.FOLDER) {
                standing.right.set(position);
            } else {
                standing.others.add(known.computeIfAbsent(Other.folder(folder), same -> same));
            }
        }
        return standing;
    }

    /** Inventories of the first release list files alone, and so may patterns. Their folders are there all the same. */
    private static SortedSet<String> unlistedFolders(Set<String> parents, Set<String> listed) {
        SortedSet<String> unlisted = new TreeSet<>();
        for (String parent : parents) {
            for (String folder = parent;
                    !folder.isEmpty() && !listed.contains(folder);
                    folder = Folder.parent(folder)) {
                unlisted.add(folder);
            }
        }
        return unlisted;
    }

    /** Of a link's target, an inventory has only the stamp to tell. */
    private static boolean isRight(ScannedFile file, Snapshot snapshot, Listing.Item item) {
        return file.kind() == item.status().kind()
                && file.chunks().isSame(snapshot.chunks(item))
                && (file.kind() != Kind.LINK || Stamps.showsAttributesOf(file.stamp(), item));
    }
}

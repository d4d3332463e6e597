package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.format.Versions.Group;
import io.groupcast.delivery.internal.pack.FolderComparison.Standing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Shares digests among the versions that entries have. A file that cannot be made holds back the others of its group, so
 * groups are as small as their cost allows.
 */
final class DigestGroups {
    /** So many digests are always worth their bytes: in a small update, each file has its own. */
    private static final int LEAST_GROUPS = 24;

    /** Beyond those, a digest for this many bytes of patches: under one percent. */
    private static final int PATCH_BYTES_PER_GROUP = 2000;

    /** A receiver can check a group only if it has all of it, and files that nobody changes hold nothing back. */
    private record Key(BitSet wanters, boolean changes) {}

    private DigestGroups() {}

    static List<Group> of(Stocktaking stock, Entries entries, long patchBytes) {
        int[] ofEntry = stock.catalogue().ofEntry();
        Map<Integer, BitSet> wanters = new LinkedHashMap<>();
        entries.byVersion().stream().forEach(entry -> wanters.putIfAbsent(ofEntry[entry], new BitSet()));
        BitSet changing = new BitSet();
        List<Standing> standings = stock.comparison().standings();
        for (int number = 0; number < standings.size(); number++) {
            Standing standing = standings.get(number);
            for (int entry : BitSets.toArray(BitSets.intersection(standing.wants(), entries.byVersion()))) {
                Objects.requireNonNull(wanters.get(ofEntry[entry])).set(number);
                if (!standing.right().get(entry)) {
                    changing.set(ofEntry[entry]);
                }
            }
        }
        long allowed = Math.max(LEAST_GROUPS, patchBytes / PATCH_BYTES_PER_GROUP);
        long size = (changing.cardinality() + allowed - 1) / allowed;

        List<List<Integer>> groups = new ArrayList<>();
        Map<Key, List<Integer>> open = new HashMap<>();
        wanters.forEach((version, who) -> {
            Key key = new Key(who, changing.get(version));
            List<Integer> group = open.get(key);
            if (group == null || (key.changes && group.size() == size)) {
                group = new ArrayList<>();
                groups.add(group);
                open.put(key, group);
            }
            group.add(version);
        });
        return groups.stream().map(group -> groupOf(group, stock.catalogue())).toList();
    }

    private static Group groupOf(List<Integer> versions, Catalogue catalogue) {
        return new Group(
                versions.stream().mapToInt(version -> version).toArray(),
                Digest.ofAll(versions.stream()
                        .map(version -> catalogue.sources().get(version).digest())
                        .toList()));
    }
}

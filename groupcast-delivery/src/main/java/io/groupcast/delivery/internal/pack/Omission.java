package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.format.Attributes;
import io.groupcast.delivery.internal.format.Kept;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Sketch;
import io.groupcast.delivery.internal.pack.FolderComparison.Standing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The wanted items that a manifest need not name, since everyone who wants them has them, and the sets that stand for them.
 *
 * @param omitted positions among the wanted items
 * @param setOf for each standing, one of the {@code sets} or {@link Manifest#NONE}
 */
record Omission(BitSet omitted, List<Kept> sets, int[] setOf) {
    /** Naming fewer items than this for each set costs little more than the set does, and tells a receiver more. */
    private static final int WORTHWHILE_ITEMS = 64;

    /** Room for a few of a receiver's own files, and in a large tree for more, up to 800 bytes. */
    private static final int LEAST_NAMES = 16;

    private static final int ITEMS_PER_NAME = 32;
    private static final int MOST_NAMES = 100;

    /** A folder that differs from a release in more files than this is rather another release. */
    private static final int CONTENTS = 8;

    /** Times that change no more often than this are all stated, which also mends those that a copy has lost. */
    private static final int FEW_TIMES = 64;

    private record Reach(BitSet members, boolean everywhere) {}

    static Omission of(Snapshot snapshot, FolderComparison comparison, Scope scope, AttributeReader attributes)
            throws IOException {
        BitSet omitted = unchanged(snapshot, comparison, scope);
        Map<Reach, Integer> reaches = new LinkedHashMap<>();
        int[] setOf = new int[comparison.standings().size()];
        for (int standing = 0; standing < setOf.length; standing++) {
            Standing own = comparison.standings().get(standing);
            Reach reach = new Reach(BitSets.intersection(omitted, own.wants()), own.everything());
            setOf[standing] =
                    reach.members.isEmpty() ? Manifest.NONE : reaches.computeIfAbsent(reach, unused -> reaches.size());
        }
        if (omitted.cardinality() < (long) WORTHWHILE_ITEMS * reaches.size()) {
            Arrays.fill(setOf, Manifest.NONE);
            return new Omission(new BitSet(), List.of(), setOf);
        }
        BitSet doubtful = doubtfulAttributes(snapshot, comparison, scope, omitted);
        List<Kept> sets = new ArrayList<>();
        for (Reach reach : reaches.keySet()) {
            sets.add(describe(reach, snapshot, comparison, doubtful, attributes));
        }
        return new Omission(omitted, sets, setOf);
    }

    /** An inventory does not show hard links, so those are always named. */
    private static BitSet unchanged(Snapshot snapshot, FolderComparison comparison, Scope scope) {
        BitSet unchanged = BitSets.upTo(snapshot.wanted().size());
        int[] firstNames = Entries.firstNames(snapshot);
        for (int entry = 0; entry < firstNames.length; entry++) {
            if (firstNames[entry] != Manifest.NONE) {
                unchanged.clear(entry);
                unchanged.clear(firstNames[entry]);
            }
        }
        for (Standing standing : comparison.standings()) {
            standing.wants().stream()
                    .filter(entry -> unchanged.get(entry)
                            && !(standing.right().get(entry)
                                    && scope.isInWantedFolder(
                                            standing,
                                            snapshot.wanted().get(entry).path())))
                    .forEach(unchanged::clear);
        }
        return unchanged;
    }

    /** Returns the items whose attributes may be wrong somewhere, now or once their content has changed. */
    private static BitSet doubtfulAttributes(
            Snapshot snapshot, FolderComparison comparison, Scope scope, BitSet omitted) {
        BitSet doubtful = new BitSet();
        Set<String> disturbed = new HashSet<>();
        for (int entry = omitted.nextClearBit(0);
                entry < snapshot.wanted().size();
                entry = omitted.nextClearBit(entry + 1)) {
            disturbed.add(Folder.parent(snapshot.wanted().get(entry).path()));
        }
        for (Standing standing : comparison.standings()) {
            doubtful.or(BitSets.difference(standing.wants(), standing.rightAttributes()));
            standing.others().forEach(other -> disturbed.add(Folder.parent(other.path())));
        }
        disturbed.stream()
                .mapToInt(scope::entryAt)
                .filter(entry -> entry != Manifest.NONE)
                .forEach(doubtful::set);
        return doubtful;
    }

    private static Kept describe(
            Reach reach, Snapshot snapshot, FolderComparison comparison, BitSet doubtful, AttributeReader reader)
            throws IOException {
        List<Integer> members = reach.members.stream()
                .boxed()
                .sorted(Comparator.comparing(
                        entry -> snapshot.wanted().get(entry).path(), Kept.ORDER))
                .toList();
        int[] keys = new int[members.size()];
        List<Digest> hashes = new ArrayList<>();
        List<Attributes> attributes = new ArrayList<>();
        for (int entry : members) {
            Listing.Item item = snapshot.wanted().get(entry);
            keys[hashes.size()] = Kept.key(item.path());
            hashes.add(Kept.hash(item, () -> comparison.digests().get(entry)));
            attributes.add(reader.of(item));
        }
        long timeChanges = IntStream.range(1, keys.length)
                .filter(i ->
                        attributes.get(i).modified() != attributes.get(i - 1).modified())
                .filter(i -> !doubtful.get(members.get(i)))
                .count();
        int[] stated = IntStream.range(0, keys.length)
                .filter(i -> timeChanges <= FEW_TIMES
                        || doubtful.get(members.get(i))
                        || attributes.get(i).mode() > Status.PERMISSIONS)
                .toArray();
        int capacity = Math.min(MOST_NAMES, Math.max(LEAST_NAMES, keys.length / ITEMS_PER_NAME));
        return new Kept(
                reach.everywhere,
                keys.length,
                Digest.ofAll(hashes),
                Sketch.of(keys, i -> 1, capacity),
                Sketch.of(keys, i -> Sketch.elementOf(hashes.get(i)), CONTENTS),
                stated,
                Arrays.stream(stated).mapToObj(attributes::get).toList(),
                attributes.stream()
                        .flatMap(each -> Stream.ofNullable(each.owner()))
                        .toList());
    }
}

package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Receiver;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.format.Versions;
import io.groupcast.delivery.internal.format.Versions.Held;
import io.groupcast.delivery.internal.pack.FolderComparison.Other;
import io.groupcast.delivery.internal.pack.FolderComparison.Standing;
import io.groupcast.delivery.internal.route.Cohort;
import io.groupcast.delivery.internal.route.Replay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a manifest says that receivers have: the versions that they will use, and what a mirror would remove. Of a release
 * it also says what lies at every named path, which is how a folder is known to hold it.
 *
 * @param ofStanding for each standing, the items that {@link Receiver#held} lists
 */
record HeldItems(List<Held> items, int tagBytes, List<BitSet> ofStanding) {
    private record Sighting(String path, Kind kind, Digest digest, boolean obsolete) {
        static Sighting of(int entry, Stocktaking stock) {
            return new Sighting(
                    stock.snapshot().wanted().get(entry).path(),
                    Kind.FILE,
                    stock.comparison().digests().get(entry),
                    false);
        }

        static Sighting of(Other other, boolean obsolete) {
            return new Sighting(other.path(), other.kind(), other.digest(), obsolete);
        }
    }

    static HeldItems of(Stocktaking stock, Entries entries, List<List<Step>> bundles) {
        List<Standing> standings = stock.comparison().standings();
        Map<Sighting, BitSet> seenBy = new LinkedHashMap<>();
        for (int standing = 0; standing < standings.size(); standing++) {
            for (Sighting sighting : sightings(stock, entries, bundles, standing)) {
                seenBy.computeIfAbsent(sighting, unused -> new BitSet()).set(standing);
            }
        }
        BitSet useful = stock.catalogue().versionsOf(entries.byVersion());
        bundles.stream()
                .flatMap(List::stream)
                .flatMapToInt(step -> Arrays.stream(step.inputs()))
                .forEach(useful::set);
        int tagBytes = tagBytes(stock, seenBy.keySet());

        List<Held> items = new ArrayList<>();
        List<BitSet> ofStanding =
                Stream.generate(BitSet::new).limit(standings.size()).toList();
        seenBy.entrySet().stream()
                .sorted(Comparator.comparing(seen -> seen.getKey().path))
                .forEachOrdered(seen -> {
                    Sighting item = seen.getKey();
                    if (item.obsolete || stock.header().nameless()) {
                        seen.getValue().stream()
                                .forEach(standing -> ofStanding.get(standing).set(items.size()));
                    }
                    int version = stock.catalogue().numberOf(item.digest);
                    items.add(new Held(
                            item.path,
                            item.kind,
                            item.digest.cut(stock.header().tagLength(tagBytes, item.kind, item.obsolete)),
                            version != Manifest.NONE && useful.get(version) ? version : Manifest.NONE,
                            item.obsolete));
                });
        return new HeldItems(items, tagBytes, ofStanding);
    }

    /** Returns what must be said of a standing in any case, and one place for each further version that it reads. */
    private static List<Sighting> sightings(Stocktaking stock, Entries entries, List<List<Step>> bundles, int number) {
        Standing standing = stock.comparison().standings().get(number);
        Catalogue catalogue = stock.catalogue();
        BitSet wantedWhole = BitSets.intersection(standing.wants(), entries.byVersion());
        List<Sighting> sightings = certain(stock, entries, standing, wantedWhole);
        BitSet unplaced = used(catalogue.cohorts().get(number), catalogue.versionsOf(wantedWhole), bundles);
        sightings.forEach(sighting -> strike(catalogue.numberOf(sighting.digest), unplaced));
        for (int entry : BitSets.toArray(standing.right())) {
            if (strike(catalogue.ofEntry()[entry], unplaced)) {
                sightings.add(Sighting.of(entry, stock));
            }
        }
        for (Other other : standing.others()) {
            if (!unplaced.isEmpty() && strike(catalogue.numberOf(other.digest()), unplaced)) {
                sightings.add(Sighting.of(other, false));
            }
        }
        return sightings;
    }

    private static List<Sighting> certain(Stocktaking stock, Entries entries, Standing standing, BitSet wantedWhole) {
        boolean release = stock.header().nameless();
        List<Sighting> certain = new ArrayList<>();
        for (int entry : BitSets.toArray(standing.right())) {
            boolean stated = wantedWhole.get(entry) || (release && entries.names(entry));
            if (stated && stock.catalogue().ofEntry()[entry] != Manifest.NONE) {
                certain.add(Sighting.of(entry, stock));
            }
        }
        for (Other other : standing.others()) {
            boolean obsolete = stock.scope().isObsolete(standing, other);
            boolean evidence = release
                    && other.kind() == Kind.FILE
                    && entries.names(stock.scope().entryAt(other.path()));
            if (obsolete || evidence) {
                certain.add(Sighting.of(other, obsolete));
            }
        }
        return certain;
    }

    /** Takes a version, which may be none, out of a set, and says whether it was in it. */
    private static boolean strike(int version, BitSet versions) {
        boolean member = version != Manifest.NONE && versions.get(version);
        if (member) {
            versions.clear(version);
        }
        return member;
    }

    /** Returns the held versions that a receiver reads, having checked that its patches make all the others. */
    private static BitSet used(Cohort cohort, BitSet wanted, List<List<Step>> bundles) {
        BitSet needed = BitSets.difference(wanted, cohort.holds());
        Replay replay = Replay.plan(bundles, cohort.holds(), needed);
        if (!replay.reachable().equals(needed)) {
            throw new IllegalStateException("the patches leave a receiver without a file that it needs");
        }
        BitSet used = BitSets.intersection(wanted, cohort.holds());
        used.or(replay.inputs());
        return used;
    }

    /** Returns how much of a digest tells apart all that is known to lie at the same path. */
    private static int tagBytes(Stocktaking stock, Set<Sighting> sightings) {
        Map<String, Set<Digest>> atPath = new HashMap<>();
        for (Sighting sighting : sightings) {
            Set<Digest> digests = atPath.computeIfAbsent(sighting.path, unused -> new HashSet<>());
            int entry = stock.scope().entryAt(sighting.path);
            if (entry != Manifest.NONE) {
                digests.add(stock.comparison().digests().get(entry));
            }
        }
        stock.comparison().standings().stream()
                .flatMap(standing -> standing.others().stream())
                .filter(other -> atPath.containsKey(other.path()))
                .forEach(other ->
                        Objects.requireNonNull(atPath.get(other.path())).add(other.digest()));
        int length = Versions.LEAST_TAG_BYTES;
        for (Set<Digest> digests : atPath.values()) {
            while (distinctStarts(digests, length) < digests.size()) {
                length++;
            }
        }
        return length;
    }

    private static long distinctStarts(Set<Digest> digests, int length) {
        return digests.stream().map(digest -> digest.cut(length)).distinct().count();
    }
}

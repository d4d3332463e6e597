package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.fleet.Library;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.pack.FolderComparison.Standing;
import io.groupcast.delivery.internal.route.Cohort;
import io.groupcast.delivery.internal.route.FileVersion;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The versions that patches can make or start from: the content of each wanted file, and whatever receivers hold that the
 * sender has too. Empty files are none.
 *
 * @param sources where the sender has each version
 * @param ofEntry each wanted item's version, or {@link Manifest#NONE}
 * @param cohorts for each standing
 * @param needed the versions that somebody wants and holds nowhere
 */
record Catalogue(
        List<Source> sources, Map<Digest, Integer> numbers, int[] ofEntry, List<Cohort> cohorts, BitSet needed) {
    record Source(Folder folder, Listing.Item item, Digest digest) {}

    static Catalogue of(Snapshot snapshot, FolderComparison comparison, Meter scanning) throws IOException {
        Map<Digest, Source> found = new LinkedHashMap<>();
        for (int entry = 0; entry < snapshot.wanted().size(); entry++) {
            Listing.Item item = snapshot.wanted().get(entry);
            Digest digest = comparison.digests().get(entry);
            if (item.isFile() && item.status().size() > 0) {
                found.putIfAbsent(digest, new Source(snapshot.folder(), item, digest));
            }
        }
        findBases(snapshot, comparison, found, scanning);
        List<Source> sources = found.values().stream()
                .sorted(Comparator.comparing(source -> source.item.path()))
                .toList();
        Map<Digest, Integer> numbers = new HashMap<>();
        sources.forEach(source -> numbers.put(source.digest, numbers.size()));
        int[] ofEntry = comparison.digests().stream()
                .mapToInt(digest -> numbers.getOrDefault(digest, Manifest.NONE))
                .toArray();

        List<Cohort> cohorts = new ArrayList<>();
        BitSet needed = new BitSet();
        for (Standing standing : comparison.standings()) {
            BitSet holds = BitSets.renumbered(standing.right(), ofEntry);
            standing.others().stream()
                    .map(other -> numbers.get(other.digest()))
                    .filter(Objects::nonNull)
                    .forEach(holds::set);
            BitSet needs = BitSets.difference(BitSets.renumbered(standing.wants(), ofEntry), holds);
            needed.or(needs);
            cohorts.add(new Cohort(holds, needs));
        }
        return new Catalogue(sources, numbers, ofEntry, cohorts, needed);
    }

    List<FileVersion> versions() throws IOException {
        List<FileVersion> versions = new ArrayList<>();
        for (Source source : sources) {
            String path = source.item.path();
            versions.add(new FileVersion(
                    path, source.folder.resolve(path), source.item.status().size()));
        }
        return versions;
    }

    int numberOf(Digest digest) {
        return numbers.getOrDefault(digest, Manifest.NONE);
    }

    BitSet versionsOf(BitSet entries) {
        return BitSets.renumbered(entries, ofEntry);
    }

    /** Throws if a file that patches may have been made from is no longer as it was scanned. */
    void requireUnchanged() throws IOException {
        for (Source source : sources) {
            Snapshot.requireUnchanged(source.folder, source.item);
        }
    }

    /** Reads only the files whose size is that of something held and not yet found. */
    private static void findBases(
            Snapshot snapshot, FolderComparison comparison, Map<Digest, Source> found, Meter scanning)
            throws IOException {
        Map<Digest, Long> sought = new HashMap<>();
        comparison.standings().stream()
                .flatMap(standing -> standing.others().stream())
                .filter(other -> other.size() > 0 && !found.containsKey(other.digest()))
                .forEach(other -> sought.put(other.digest(), other.size()));
        for (Library.View base : snapshot.bases()) {
            Set<Long> sizes = new HashSet<>(sought.values());
            List<Listing.Item> candidates = base.items().stream()
                    .filter(item ->
                            item.isFile() && sizes.contains(item.status().size()))
                    .toList();
            List<ScannedFile> scanned = base.scan(candidates, scanning);
            for (int i = 0; i < candidates.size(); i++) {
                Digest digest = scanned.get(i).chunks().digest();
                if (sought.remove(digest) != null) {
                    found.put(digest, new Source(base.folder(), candidates.get(i), digest));
                }
            }
        }
    }
}

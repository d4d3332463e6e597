package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.patch.internal.archive.Archives;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.FileContents;
import io.groupcast.patch.internal.format.PatchLimits;
import io.groupcast.patch.internal.match.Features;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Finds the versions that share content with another, by their {@link Features}. Reading is rationed, so that a small change to
 * a huge library stays quick: what is not read can still be a base by its name.
 */
final class Kinship {
    /** A larger file that has a namesake is taken to come from it alone. */
    private static final long LARGE_BYTES = 64 << 20;

    /** How much of the candidates is read, apart from those that are known to have a base somewhere. */
    private static final long CANDIDATE_BYTES = 256 << 20;

    /** Of held versions, this much is read and {@link #HELD_PER_CANDIDATE_BYTE} for each byte of the candidates. */
    private static final long HELD_BYTES = 32 << 20;

    private static final int HELD_PER_CANDIDATE_BYTE = 8;

    /** For the candidates, and again for held versions. Each takes twelve bytes. */
    private static final long MAX_FEATURES = 2 << 20;

    /** A feature that more versions have is boilerplate. */
    private static final int COMMON = 64;

    private final Map<Integer, Features> byVersion = new ConcurrentHashMap<>();

    /** Each has a feature in its high half, and a version that has it in the low. They are sorted. */
    private final long[] postings;

    /** A version, and how many features it shares with another. */
    record Relative(int version, int shared) {}

    Kinship(VersionIndex index, List<PatchCandidate> candidates, Workshop workshop) throws IOException {
        List<Integer> read = worthReading(index, candidates);
        Parallel.forEach(read.size(), i -> {
            try (FileContents files = new FileContents()) {
                Content file = files.open(index.version(read.get(i)).file());
                long memory = Archives.isArchive(file) ? PatchLimits.EXPANDED_BYTES : 0;
                byVersion.put(
                        read.get(i),
                        workshop.withRoom(
                                memory, () -> Features.of(Archives.recognisable(file), workshop.heartbeat())));
            }
        });
        postings = new long[byVersion.values().stream().mapToInt(Features::size).sum()];
        int filled = 0;
        for (int version : read) {
            for (int feature : features(version).features()) {
                postings[filled++] = (long) feature << Integer.SIZE | version;
            }
        }
        Arrays.sort(postings);
    }

    /** Returns none for a version that was not read. */
    Features features(int version) {
        return byVersion.getOrDefault(version, new Features(new int[0]));
    }

    /** Returns the versions that have some of these features, the closest first. */
    List<Relative> relatives(Features sought) {
        Map<Integer, int[]> counts = new HashMap<>();
        for (int feature : sought.features()) {
            int found = Arrays.binarySearch(postings, (long) feature << Integer.SIZE);
            int first = found >= 0 ? found : -found - 1;
            if (!has(first + COMMON, feature)) {
                for (int at = first; has(at, feature); at++) {
                    counts.computeIfAbsent((int) postings[at], unused -> new int[1])[0]++;
                }
            }
        }
        return counts.entrySet().stream()
                .map(count -> new Relative(count.getKey(), count.getValue()[0]))
                .sorted(Comparator.comparingInt(Relative::shared).reversed().thenComparingInt(Relative::version))
                .toList();
    }

    private boolean has(int at, int feature) {
        return at < postings.length && postings[at] >> Integer.SIZE == feature;
    }

    private static List<Integer> worthReading(VersionIndex index, List<PatchCandidate> candidates) {
        if (index.held().findAny().isEmpty()) {
            return List.of();
        }
        List<PatchCandidate> open = candidates.stream()
                .filter(candidate -> index.size(candidate.version()) <= LARGE_BYTES
                        || index.namesakes(candidate.version()).isEmpty())
                .sorted(Comparator.comparingLong(candidate -> index.size(candidate.version())))
                .toList();
        List<Integer> read = new ArrayList<>(within(
                index,
                open.stream().filter(PatchCandidate::sharesChunks).map(PatchCandidate::version),
                Long.MAX_VALUE));
        read.addAll(within(
                index,
                open.stream().filter(candidate -> !candidate.sharesChunks()).map(PatchCandidate::version),
                CANDIDATE_BYTES));
        long[] sizes = read.stream().mapToLong(index::size).sorted().toArray();
        if (sizes.length > 0) {
            // A renamed file keeps about its size.
            Stream<Integer> bySize =
                    index.held().boxed().sorted(Comparator.comparingDouble(held -> sizeGap(index.size(held), sizes)));
            Stream<Integer> byName = read.stream().flatMap(version -> index.namesakes(version).stream());
            read.addAll(within(
                    index,
                    Stream.concat(byName, bySize).distinct(),
                    HELD_BYTES + HELD_PER_CANDIDATE_BYTE * Arrays.stream(sizes).sum()));
        }
        return read.stream().distinct().toList();
    }

    /** Takes versions in order, and passes over those that no longer fit. */
    private static List<Integer> within(VersionIndex index, Stream<Integer> versions, long maxBytes) {
        List<Integer> taken = new ArrayList<>();
        long bytes = 0;
        long features = 0;
        for (int version : versions.toList()) {
            long size = index.size(version);
            if (size <= maxBytes - bytes && features + Features.featuresOf(size) <= MAX_FEATURES) {
                taken.add(version);
                bytes += size;
                features += Features.featuresOf(size);
            }
        }
        return taken;
    }

    private static double sizeGap(long size, long[] sorted) {
        int found = Arrays.binarySearch(sorted, size);
        int above = Math.min(found >= 0 ? found : -found - 1, sorted.length - 1);
        return (double) Math.min(Math.abs(sorted[above] - size), Math.abs(sorted[Math.max(0, above - 1)] - size))
                / (size + 1);
    }
}

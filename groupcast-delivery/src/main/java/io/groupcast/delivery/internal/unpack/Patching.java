package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Attributes;
import io.groupcast.delivery.internal.format.Manifest.Entry;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.format.Versions;
import io.groupcast.delivery.internal.route.Replay;
import io.groupcast.delivery.internal.unpack.DigestedFolder.Copy;
import io.groupcast.delivery.internal.unpack.Target.State;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The patches that lead from the versions that a receiver has to those that it needs. */
final class Patching {
    private final Versions versions;
    private final Map<Integer, Copy> available;
    private final Replay replay;
    private final BitSet reachable;
    private final Map<Integer, List<Step>> makers = new HashMap<>();
    private final Map<Integer, List<String>> places = new HashMap<>();
    private final Set<String> recognised = new HashSet<>();

    /**
     * What the patches have made, unchecked.
     *
     * @param files the name of each version in the staging folder
     * @param failures why there is none
     */
    record Result(Map<Integer, String> files, Map<Integer, String> failures) {}

    /** Only the {@code expected} held items are blamed for a version that cannot be made. */
    Patching(Versions versions, Map<Integer, Copy> available, BitSet needed, IntPredicate expected) {
        this.versions = versions;
        this.available = Map.copyOf(available);
        BitSet held = new BitSet();
        available.keySet().forEach(held::set);
        this.replay = Replay.plan(versions.bundles(), held, needed);
        this.reachable = replay.reachable();
        steps().forEach(step -> makers.computeIfAbsent(step.output(), unused -> new ArrayList<>())
                .add(step));
        IntStream.range(0, versions.held().size())
                .filter(expected)
                .mapToObj(versions.held()::get)
                .forEach(item -> places.computeIfAbsent(item.version(), unused -> new ArrayList<>())
                        .add(item.path()));
        available.values().forEach(copy -> recognised.add(copy.path()));
    }

    boolean makes(int version) {
        return reachable.get(version);
    }

    boolean hasStepTo(int version) {
        return makers.containsKey(version);
    }

    /** Returns a file to stage for each bundle that must be read, by the bundle's number. */
    Map<Integer, Target> bundles(List<Piece> pieces) {
        Map<Integer, Target> bundles = new TreeMap<>();
        replay.bundles().stream().forEach(bundle -> {
            int[] piece = {pieces.size() - versions.bundles().size() + bundle};
            Entry entry = new Entry(Folder.STAGING + "/" + bundle, Kind.FILE, new Attributes(0600, 0, null), piece, "");
            bundles.put(bundle, Target.of(entry, pieces, null));
        });
        return bundles;
    }

    Result run(Map<Integer, Target> bundles, Staging staging, Meter meter) throws IOException {
        Map<Integer, String> failures = new HashMap<>(replay.run(new StagedStore(bundles, staging), meter));
        Optional<Target> lost =
                bundles.values().stream().filter(Target::hasFailed).findFirst();
        lost.ifPresent(bundle -> failures.replaceAll((version, reason) -> bundle.reason()));
        Map<Integer, String> files = new HashMap<>();
        reachable.stream()
                .filter(version -> !failures.containsKey(version))
                .forEach(version -> files.put(version, nameOf(version)));
        return new Result(files, failures);
    }

    /** Returns the held files that go into any file but the one that replaces them. */
    Set<String> sources(Map<Integer, List<Target>> targets) {
        BitSet inputs = replay.inputs();
        BitSet read = new BitSet();
        steps().forEach(step -> Arrays.stream(step.inputs()).forEach(read::set));
        Set<String> sources = new HashSet<>();
        steps().forEach(step -> Arrays.stream(step.inputs()).filter(inputs::get).forEach(input -> {
            String path = Objects.requireNonNull(available.get(input)).path();
            if (read.get(step.output())
                    || targets.getOrDefault(step.output(), List.of()).stream()
                            .anyMatch(target -> !target.path().equals(path))) {
                sources.add(path);
            }
        }));
        return sources;
    }

    /**
     * Returns the likeliest path of a held file for lack of which a version, wanted at {@code own}, cannot be made. Other
     * receivers' bases are missing too, so one that exists, with the wrong content, comes first.
     */
    String missingBase(int version, String own, Predicate<String> exists) {
        Set<Integer> seen = new HashSet<>(List.of(version));
        List<String> suspects = new ArrayList<>();
        for (Deque<Integer> waiting = new ArrayDeque<>(seen); !waiting.isEmpty(); ) {
            int lacking = waiting.remove();
            suspects.addAll(places.getOrDefault(lacking, List.of()));
            makers.getOrDefault(lacking, List.of()).stream()
                    .flatMapToInt(step -> Arrays.stream(step.inputs()))
                    .filter(input -> !available.containsKey(input) && seen.add(input))
                    .forEach(waiting::add);
        }
        suspects.removeAll(recognised);
        return suspects.stream()
                .min(Comparator.comparing((String path) -> !exists.test(path)).thenComparing(path -> !path.equals(own)))
                .orElse(own);
    }

    private Stream<Step> steps() {
        return versions.bundles().stream().flatMap(List::stream);
    }

    private static String nameOf(int version) {
        return "version-" + version;
    }

    private final class StagedStore implements Replay.Store {
        private final Map<Integer, Target> bundles;
        private final Staging staging;

        StagedStore(Map<Integer, Target> bundles, Staging staging) {
            this.bundles = bundles;
            this.staging = staging;
        }

        @Override
        public Path available(int version) throws IOException {
            Copy copy = Objects.requireNonNull(available.get(version));
            return copy.folder().resolve(copy.path());
        }

        @Override
        public Optional<Path> bundle(int index) {
            return Optional.ofNullable(bundles.get(index))
                    .filter(bundle -> bundle.is(State.STAGED))
                    .map(staging::pathOf);
        }

        @Override
        public Path output(int version) throws IOException {
            return staging.scratch(nameOf(version));
        }

        @Override
        public Path scratch(int version) throws IOException {
            return staging.scratch("step-" + version);
        }
    }
}

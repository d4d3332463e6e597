package io.groupcast.delivery.internal.route;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The patches that one receiver runs. Each version is made by the first step, in the stream's order, whose inputs the
 * receiver has or can make by then; of those steps it runs the ones that lead to a needed version. This takes time in
 * proportion to the steps, and trusts nothing about them.
 */
public final class Replay {
    private final List<List<Step>> steps;

    /** For each bundle, the places of the steps to run. */
    private final List<BitSet> chosen = new ArrayList<>();

    private final BitSet available;
    private final BitSet reachable = new BitSet();
    private final BitSet inputs = new BitSet();

    /** Where a receiver keeps its files. */
    public interface Store {
        Path available(int version) throws IOException;

        /** Returns nothing if the bundle was lost. */
        Optional<Path> bundle(int index) throws IOException;

        /** Returns where a needed version goes. */
        Path output(int version) throws IOException;

        /** Returns where a version goes that is only on the way to another. */
        Path scratch(int version) throws IOException;
    }

    private Replay(List<List<Step>> steps, BitSet available) {
        this.steps = steps;
        this.available = BitSets.copy(available);
    }

    public static Replay plan(List<List<Step>> bundles, BitSet available, BitSet needed) {
        Replay replay = new Replay(bundles, available);
        replay.chooseMakers(needed);
        replay.dropUnused();
        return replay;
    }

    /** Returns the needed versions that it can make. */
    public BitSet reachable() {
        return BitSets.copy(reachable);
    }

    /** Returns the bundles that it must read. */
    public BitSet bundles() {
        BitSet bundles = new BitSet();
        IntStream.range(0, chosen.size())
                .filter(bundle -> !chosen.get(bundle).isEmpty())
                .forEach(bundles::set);
        return bundles;
    }

    /** Returns the available versions that it will read. */
    public BitSet inputs() {
        return BitSets.copy(inputs);
    }

    /**
     * Makes the reachable versions, and returns a reason for each one that it could not make. The others are unchecked: a
     * wrong base may give wrong bytes. No scratch file is left.
     *
     * @param meter counts the steps
     */
    public Map<Integer, String> run(Store store, Meter meter) throws IOException {
        List<Step> all = IntStream.range(0, steps.size())
                .boxed()
                .flatMap(bundle -> chosen.get(bundle).stream().mapToObj(steps.get(bundle)::get))
                .toList();
        meter.expect(all.size());
        try (ReplayRun run = new ReplayRun(all, available, reachable, store, meter)) {
            for (int bundle : bundles().stream().toArray()) {
                run.run(bundle, steps.get(bundle), chosen.get(bundle));
            }
            return run.failures();
        }
    }

    private void chooseMakers(BitSet needed) {
        BitSet made = new BitSet();
        for (List<Step> bundle : steps) {
            BitSet places = new BitSet();
            for (int place = 0; place < bundle.size(); place++) {
                Step step = bundle.get(place);
                boolean useful =
                        !made.get(step.output()) && (needed.get(step.output()) || !available.get(step.output()));
                if (useful && Arrays.stream(step.inputs()).allMatch(input -> available.get(input) || made.get(input))) {
                    places.set(place);
                    made.set(step.output());
                }
            }
            chosen.add(places);
        }
        reachable.or(made);
        reachable.and(needed);
    }

    private void dropUnused() {
        BitSet wanted = reachable();
        for (int bundle = steps.size() - 1; bundle >= 0; bundle--) {
            BitSet places = chosen.get(bundle);
            for (int place = places.length() - 1; place >= 0; place = places.previousSetBit(place - 1)) {
                Step step = steps.get(bundle).get(place);
                if (wanted.get(step.output())) {
                    Arrays.stream(step.inputs()).forEach(input -> (available.get(input) ? inputs : wanted).set(input));
                } else {
                    places.clear(place);
                }
            }
        }
    }
}

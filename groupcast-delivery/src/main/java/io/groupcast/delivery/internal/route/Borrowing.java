package io.groupcast.delivery.internal.route;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.patch.internal.match.Features;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives patches further inputs, for code that has moved between files or is in several. A patch may read whatever all
 * who run it hold, or have made by then. Inputs are picked greedily by their {@link Features}, and kept if the patch shrinks.
 */
final class Borrowing {
    /** Each is one more file that must be intact, and that the search for copies has to index. */
    private static final int MAX_EXTRA_INPUTS = 3;

    /** An input must have so many of the features that the others lack, and one in {@link #LEAST_PART} of them. */
    private static final int LEAST_SHARED = 6;

    private static final int LEAST_PART = 32;

    /** What an input must save if a receiver reads or makes it anyway. It pays for its number in the manifest. */
    private static final int LEAST_GAIN = 100;

    /** And if not: the update then fails for a user who has edited that file. */
    private static final int LEAST_GAIN_OF_BYSTANDER = 512;

    private final VersionIndex index;
    private final Kinship kinship;

    /** The cohorts that have made each version so far. */
    private final Map<Integer, BitSet> makers = new HashMap<>();

    private final BitSet involved = new BitSet();

    private Borrowing(VersionIndex index, Kinship kinship) {
        this.index = index;
        this.kinship = kinship;
    }

    /** Returns the same legs in the same order, some with more inputs. */
    static List<Leg> improve(List<Leg> legs, VersionIndex index, Kinship kinship, Workshop workshop)
            throws IOException {
        Borrowing borrowing = new Borrowing(index, kinship);
        List<Integer> places = new ArrayList<>();
        List<Step> wider = new ArrayList<>();
        for (int place = 0; place < legs.size(); place++) {
            Leg leg = legs.get(place);
            Step step = borrowing.widen(leg);
            if (step.inputs().length > leg.step().inputs().length) {
                places.add(place);
                wider.add(step);
            }
            borrowing.note(leg);
        }
        List<Leg> improved = new ArrayList<>(legs);
        List<Optional<TrialPatch>> trials = workshop.make(wider);
        for (int i = 0; i < trials.size(); i++) {
            int place = places.get(i);
            Leg leg = legs.get(place);
            trials.get(i)
                    .filter(trial -> borrowing.pays(leg.patch(), trial))
                    .ifPresent(trial -> improved.set(place, new Leg(trial, leg.cohorts())));
        }
        return improved;
    }

    private Step widen(Leg leg) {
        int output = leg.step().output();
        List<Integer> inputs = new ArrayList<>();
        Features lacking = kinship.features(output);
        for (int input : leg.step().inputs()) {
            inputs.add(input);
            lacking = lacking.without(kinship.features(input));
        }
        for (int extra = 0; extra < MAX_EXTRA_INPUTS && leg.patch().cost() > LEAST_GAIN; extra++) {
            int least = Math.max(LEAST_SHARED, lacking.size() / LEAST_PART);
            Optional<Kinship.Relative> best = kinship.relatives(lacking).stream()
                    .takeWhile(relative -> relative.shared() >= least)
                    .filter(relative -> relative.version() != output && allHave(leg.cohorts(), relative.version()))
                    .findFirst();
            if (best.isEmpty()) {
                break;
            }
            inputs.add(best.get().version());
            lacking = lacking.without(kinship.features(best.get().version()));
        }
        return new Step(output, inputs.stream().mapToInt(Integer::intValue).toArray());
    }

    private void note(Leg leg) {
        makers.computeIfAbsent(leg.step().output(), unused -> new BitSet()).or(leg.cohorts());
        involved.set(leg.step().output());
        Arrays.stream(leg.step().inputs()).forEach(involved::set);
    }

    private boolean allHave(BitSet cohorts, int version) {
        return BitSets.isSubset(
                BitSets.difference(cohorts, index.holders(version)), makers.getOrDefault(version, new BitSet()));
    }

    private boolean pays(TrialPatch narrow, TrialPatch wide) {
        int price = Arrays.stream(wide.step().inputs())
                .skip(narrow.step().inputs().length)
                .map(input -> involved.get(input) ? LEAST_GAIN : LEAST_GAIN_OF_BYSTANDER)
                .sum();
        return wide.cost() + price < narrow.cost();
    }
}

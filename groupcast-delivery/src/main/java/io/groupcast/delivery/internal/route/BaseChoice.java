package io.groupcast.delivery.internal.route;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.patch.internal.match.Features;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some of the cohorts that need a version, and the base that they all hold for it.
 *
 * @param base a version, or {@link #NO_BASE}
 */
record BaseChoice(int base, BitSet cohorts) {
    static final int NO_BASE = -1;

    /** A base under another name must spare more than it costs to name: about so many features. */
    private static final int LEAST_SHARED = 4;

    /** A version may have this many bases whatever its size, and more while they come to {@link #MAX_BASE_BYTES}. */
    private static final int MAX_BASES = 16;

    private static final long MAX_BASE_BYTES = 1 << 30;

    // How many times a feature counts if it is shared with a namesake.
    private static final int SAME_PATH_FAVOUR = 3;
    private static final int LIKE_PATH_FAVOUR = 2;

    /** Gives each cohort that needs a version its closest relative. If one has none, all start from nothing. */
    static List<BaseChoice> allFor(int version, VersionIndex index, Kinship kinship) {
        List<BaseChoice> choices = new ArrayList<>();
        BitSet waiting = BitSets.copy(index.needers(version));
        for (int base : closestFirst(version, index, kinship)) {
            BitSet served = BitSets.intersection(index.holders(base), waiting);
            if (!served.isEmpty()) {
                choices.add(new BaseChoice(base, served));
                waiting.andNot(served);
            }
        }
        boolean affordable = choices.size() <= MAX_BASES || choices.size() * index.size(version) <= MAX_BASE_BYTES;
        return waiting.isEmpty() && affordable ? choices : List.of(new BaseChoice(NO_BASE, index.needers(version)));
    }

    Step stepTo(int output) {
        return new Step(output, base == NO_BASE ? new int[0] : new int[] {base});
    }

    /**
     * A namesake is about to be replaced, while a user may have edited any other file. So another goes first only if it
     * is far closer.
     */
    private static List<Integer> closestFirst(int version, VersionIndex index, Kinship kinship) {
        Features own = kinship.features(version);
        Map<Integer, Integer> scores = new LinkedHashMap<>();
        for (int namesake : index.namesakes(version)) {
            Features theirs = kinship.features(namesake);
            int shared = theirs.size() == 0
                    ? own.size()
                    : own.size() - own.without(theirs).size();
            boolean samePath =
                    index.version(namesake).path().equals(index.version(version).path());
            scores.put(namesake, (samePath ? SAME_PATH_FAVOUR : LIKE_PATH_FAVOUR) * shared + LEAST_SHARED);
        }
        kinship.relatives(own).stream()
                .filter(relative -> relative.shared() >= LEAST_SHARED)
                .forEach(relative -> scores.putIfAbsent(relative.version(), relative.shared()));
        return scores.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}

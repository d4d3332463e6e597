package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.format.Step;
import io.groupcast.patch.internal.match.Features;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some of the positions that need a version, and the base that they all hold for it.
 *
 * @param base a version, or {@link #NO_BASE}
 */
record Start(int base, BitSet positions) {
    static final int NO_BASE = -1;

    /** A base under another name must spare more than it costs to name: about so many features. */
    private static final int LEAST_SHARED = 4;

    /** A version may have this many bases whatever its size, and more while they come to {@link #MAX_BASE_BYTES}. */
    private static final int MAX_BASES = 16;

    private static final long MAX_BASE_BYTES = 1 << 30;

    /** Gives each position that needs a version its closest relative. If one has none, all start from nothing. */
    static List<Start> allFor(int version, Census census, Kinship kinship) {
        List<Start> starts = new ArrayList<>();
        BitSet waiting = census.needers(version);
        for (int base : candidates(version, census, kinship)) {
            BitSet served = census.holders(base);
            served.and(waiting);
            if (!served.isEmpty()) {
                starts.add(new Start(base, served));
                waiting.andNot(served);
            }
        }
        boolean affordable = starts.size() <= MAX_BASES || starts.size() * census.size(version) <= MAX_BASE_BYTES;
        return waiting.isEmpty() && affordable ? starts : List.of(new Start(NO_BASE, census.needers(version)));
    }

    Step stepTo(int output) {
        return new Step(output, base == NO_BASE ? new int[0] : new int[] {base});
    }

    /**
     * A namesake is about to be replaced, while a user may have edited any other file. So another goes first only if it
     * is far closer.
     */
    private static List<Integer> candidates(int version, Census census, Kinship kinship) {
        Features sketch = kinship.sketch(version);
        Map<Integer, Integer> scores = new LinkedHashMap<>();
        for (int namesake : census.namesakes(version)) {
            Features theirs = kinship.sketch(namesake);
            int shared = theirs.size() == 0
                    ? sketch.size()
                    : sketch.size() - sketch.without(theirs).size();
            boolean samePath = census.version(namesake)
                    .path()
                    .equals(census.version(version).path());
            scores.put(namesake, (samePath ? 3 : 2) * shared + LEAST_SHARED);
        }
        kinship.relatives(sketch).stream()
                .filter(relative -> relative.shared() >= LEAST_SHARED)
                .forEach(relative -> scores.putIfAbsent(relative.version(), relative.shared()));
        return scores.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}

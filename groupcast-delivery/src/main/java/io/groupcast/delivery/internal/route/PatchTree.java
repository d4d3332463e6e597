package io.groupcast.delivery.internal.route;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The routes to one version from all its bases. Each base has one patch: straight to the version, or to a base that is
 * nearer to it, whose patch it then shares. Nearness is the cost of the direct patch, so releases need no known order,
 * and no route is a cycle. Each base takes its cheapest patch, which gives the cheapest tree of those that were tried.
 */
final class PatchTree {
    /** What a step costs in the manifest. */
    private static final int STEP_BYTES = 4;

    /** A receiver writes the whole file at each step. That must save a byte of the stream for so many. */
    private static final int WRITTEN_PER_BYTE_SAVED = 1 << 14;

    /** Bounds a receiver's time. */
    private static final int MAX_DEPTH = 8;

    /** Small files are tried against more of the nearer bases: their costs are too alike to give the order. */
    private static final int SMALL_BYTES = 1 << 19;

    private static final int HOPS_OF_SMALL = 3;

    private final PatchCandidate candidate;
    private final long size;

    /** The nearest first. */
    private final List<Leg> direct;

    private final List<TrialPatch> chosen = new ArrayList<>();

    /** For each base, the one that it steps to, or -1. */
    private final int[] next;

    private final int[] depths;

    PatchTree(PatchCandidate candidate, long size, List<Leg> direct) {
        this.candidate = candidate;
        this.size = size;
        this.direct = direct.stream()
                .sorted(Comparator.comparingLong(leg -> leg.patch().cost()))
                .toList();
        this.direct.forEach(leg -> chosen.add(leg.patch()));
        next = new int[direct.size()];
        depths = new int[direct.size()];
        Arrays.fill(next, -1);
    }

    PatchCandidate candidate() {
        return candidate;
    }

    List<Leg> direct() {
        return direct;
    }

    /** Returns the steps between bases that are worth a try. One saves about the nearer base's patch at best. */
    List<Step> hops() {
        List<Step> hops = new ArrayList<>();
        for (int from = 1; from < direct.size(); from++) {
            for (int to = Math.max(0, from - (size <= SMALL_BYTES ? HOPS_OF_SMALL : 1)); to < from; to++) {
                if (direct.get(to).patch().cost() > toll()) {
                    hops.add(new Step(base(to), new int[] {base(from)}));
                }
            }
        }
        return hops;
    }

    /** Takes a hop if it is its base's cheapest patch so far. Hops must come in the order of {@link #hops}. */
    void consider(TrialPatch hop) {
        int from = placeOf(hop.step().inputs()[0]);
        int to = placeOf(hop.step().output());
        long toBeat = chosen.get(from).cost() - (next[from] < 0 ? toll() : 0);
        if (hop.cost() < toBeat && depths[to] + 1 < MAX_DEPTH) {
            chosen.set(from, hop);
            next[from] = to;
            depths[from] = depths[to] + 1;
        }
    }

    long cost() {
        return chosen.stream().mapToLong(trial -> trial.cost() + STEP_BYTES).sum();
    }

    long rawBytes() {
        return chosen.stream().mapToLong(TrialPatch::rawBytes).sum();
    }

    /** Returns the patches in an order in which they can run. */
    List<Leg> legs() {
        List<BitSet> cohorts =
                direct.stream().map(leg -> BitSets.copy(leg.cohorts())).toList();
        List<Leg> legs = new ArrayList<>();
        for (int from = direct.size() - 1; from >= 0; from--) {
            legs.add(new Leg(chosen.get(from), cohorts.get(from)));
            if (next[from] >= 0) {
                cohorts.get(next[from]).or(cohorts.get(from));
            }
        }
        return legs;
    }

    private long toll() {
        return size / WRITTEN_PER_BYTE_SAVED;
    }

    private int base(int place) {
        return direct.get(place).step().inputs()[0];
    }

    private int placeOf(int base) {
        return IntStream.range(0, direct.size())
                .filter(place -> base(place) == base)
                .findFirst()
                .orElseThrow();
    }
}

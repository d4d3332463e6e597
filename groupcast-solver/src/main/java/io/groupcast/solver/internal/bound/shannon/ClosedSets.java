package io.groupcast.solver.internal.bound.shannon;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.symmetry.Automorphisms;
import io.groupcast.solver.internal.symmetry.Orbits;
import io.groupcast.solver.internal.symmetry.Symmetry;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The sets of a small problem's packets, as masks, and which of them have the same entropy: those that decode the same
 * packets, and, on average over all renumberings of a code, those that a symmetry exchanges. It keeps a table of all 2^n
 * sets for the decoding, and one for each generator of the symmetries.
 */
final class ClosedSets {
    /** The charge for filling in one set of one table. */
    private static final long STEPS_PER_ENTRY = 20;

    private final int packets;
    private final int[] closure;
    private final List<int[]> symmetries = new ArrayList<>();
    private final Orbits orbits;

    /**
     * An inequality of the programme, read as a {@link Term} is.
     *
     * @param a a set
     * @param b another, which has one packet that {@code a} lacks
     */
    record Pair(int a, int b) {
        boolean isNested() {
            return (a & ~b) == 0;
        }
    }

    ClosedSets(Problem problem, Budget budget) {
        this.packets = problem.packets();
        this.closure = closures(problem);
        this.orbits = new Orbits(closure.length);
        for (Symmetry symmetry : Automorphisms.generators(problem, budget)) {
            int[] images = images(symmetry.packets());
            symmetries.add(images);
            orbits.add(images);
        }
        budget.spend(STEPS_PER_ENTRY * closure.length * (1 + symmetries.size()));
    }

    int packets() {
        return packets;
    }

    /** Returns the set with all that can be decoded from it and the broadcast. */
    int closure(int set) {
        return closure[set];
    }

    /** Returns the one closed set that stands for all with this one's entropy. */
    int representative(int set) {
        return orbits.least(closure[set]);
    }

    int[] representatives() {
        return IntStream.range(0, closure.length)
                .filter(set -> representative(set) == set)
                .toArray();
    }

    /** Returns all that the symmetries make of an inequality. */
    List<Pair> orbit(Pair pair) {
        List<Pair> orbit = new ArrayList<>(List.of(pair));
        Set<Pair> seen = new HashSet<>(orbit);
        for (int next = 0; next < orbit.size(); next++) {
            for (int[] images : symmetries) {
                int a = images[orbit.get(next).a];
                int b = images[orbit.get(next).b];
                if (!seen.contains(new Pair(b, a)) && seen.add(new Pair(a, b))) {
                    orbit.add(new Pair(a, b));
                }
            }
        }
        return orbit;
    }

    /** First gathers what each set decodes at once. Larger sets then come first, so one step leads to a set that is done. */
    private static int[] closures(Problem problem) {
        int[] closure = new int[1 << problem.packets()];
        for (int receiver = 0; receiver < problem.receivers(); receiver++) {
            closure[(int) problem.hasMask(receiver)] |= (int) problem.needsMask(receiver);
        }
        for (int bit = 1; bit < closure.length; bit <<= 1) {
            for (int set = bit; set < closure.length; set = (set + 1) | bit) {
                closure[set] |= closure[set ^ bit];
            }
        }
        for (int set = closure.length - 1; set >= 0; set--) {
            int grown = set | closure[set];
            closure[set] = grown == set ? set : closure[grown];
        }
        return closure;
    }

    private static int[] images(int[] permutation) {
        int[] images = new int[1 << permutation.length];
        for (int set = 1; set < images.length; set++) {
            images[set] = images[set & (set - 1)] | 1 << permutation[Integer.numberOfTrailingZeros(set)];
        }
        return images;
    }
}

package io.groupcast.solver.internal.bound.shannon;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.bound.shannon.ClosedSets.Pair;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns the weights that {@link PolymatroidLp} gives its inequalities into whole numbers. Each weight is shared out over
 * the inequality's orbit, so the proof needs no word of symmetry. The bound is what the whole numbers prove, and so holds
 * whatever the rounding.
 */
final class RoundedDual {
    /** How far the solver's rounding may leave a weight from its fraction. */
    static final double TOLERANCE = 1e-9;

    /** For weights that are no simple fractions: fine enough to lose little, and small enough for sums in a long. */
    private static final long FALLBACK_DENOMINATOR = 1 << 24;

    /** Beyond this, a denominator that fits within the tolerance may fit by chance. */
    private static final int MAX_DUAL_DENOMINATOR = 20_000;

    /** The charge for finding and weighing one inequality of an orbit. */
    private static final long STEPS_PER_TERM = 1000;

    private final ClosedSets sets;
    private final List<Term> terms = new ArrayList<>();

    /** What is left of each closed set's entropy when the terms are taken from the objective. */
    private final Map<Integer, Long> reducedCosts = new HashMap<>();

    private long rightSide;

    /** A weight, and the inequalities that it is shared out over. */
    private record Share(List<Pair> orbit, double dual) {}

    private RoundedDual(ClosedSets sets) {
        this.sets = sets;
    }

    static ShannonSum of(ClosedSets sets, int receivers, Map<Pair, Double> duals, Budget budget) {
        List<Share> shares = new ArrayList<>();
        duals.forEach((pair, dual) -> shares.add(new Share(sets.orbit(pair), dual)));
        long orbitSizes = 1;
        for (Share share : shares) {
            orbitSizes = Math.min(FALLBACK_DENOMINATOR, ShannonSum.commonMultiple(orbitSizes, share.orbit.size()));
            budget.spend(STEPS_PER_TERM * share.orbit.size());
        }
        long denominator = Math.min(FALLBACK_DENOMINATOR, orbitSizes * commonDenominator(duals.values()));
        RoundedDual rounded = new RoundedDual(sets);
        rounded.charge(0, denominator);
        for (Share share : shares) {
            long weight = Math.round(share.dual * denominator / share.orbit.size());
            share.orbit.forEach(image -> rounded.add(image, weight));
        }
        return new ShannonSum(
                IntStream.range(0, receivers).toArray(),
                BitSets.ofMask((1 << sets.packets()) - 1),
                rounded.value(),
                denominator,
                rounded.terms);
    }

    /** Says whether the sum's weights were simple fractions, so that rounding lost nothing. */
    static boolean isExact(ShannonSum sum) {
        return sum.denominator() < FALLBACK_DENOMINATOR;
    }

    private void add(Pair pair, long weight) {
        if (weight == 0) {
            return;
        }
        terms.add(new Term(BitSets.ofMask(pair.a()), BitSets.ofMask(pair.b()), weight));
        charge(pair.a(), -weight);
        charge(pair.a() | pair.b(), weight);
        if (pair.isNested()) {
            rightSide -= weight;
        } else {
            charge(pair.b(), -weight);
            charge(pair.a() & pair.b(), weight);
        }
    }

    private void charge(int set, long weight) {
        reducedCosts.merge(sets.closure(set), weight, Long::sum);
    }

    /** By weak duality this is a bound, since each reduced cost is charged at the end of its range that hurts most. */
    private long value() {
        long value = rightSide;
        for (Map.Entry<Integer, Long> cost : reducedCosts.entrySet()) {
            value += Math.min(cost.getValue() * Integer.bitCount(cost.getKey()), cost.getValue() * sets.packets());
        }
        return value;
    }

    /** A vertex of the dual is rational, usually with a small denominator; finding it makes the bound come out exact. */
    private static long commonDenominator(Collection<Double> duals) {
        long common = 1;
        for (double dual : duals) {
            int factor = 1;
            while (Math.abs(dual * common * factor - Math.rint(dual * common * factor)) > TOLERANCE * common * factor) {
                factor++;
            }
            common *= factor;
            if (common > MAX_DUAL_DENOMINATOR) {
                return FALLBACK_DENOMINATOR;
            }
        }
        return common;
    }
}

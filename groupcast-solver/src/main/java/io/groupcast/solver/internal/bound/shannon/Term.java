package io.groupcast.solver.internal.bound.shannon;

import io.groupcast.core.internal.BitSets;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A Shannon inequality in a weighted sum: that each packet adds at most one, if {@code a} lies within {@code b}, and
 * otherwise submodularity. The sets are shared, so callers must not change them.
 *
 * @param a a set of packets
 * @param b another
 * @param weight over the sum's denominator
 */
public record Term(BitSet a, BitSet b, long weight) {
    /** Returns the inequality that says something of these sets' union and intersection, unless one holds the other. */
    static Optional<Term> crossing(BitSet a, BitSet b, long weight) {
        return BitSets.isSubset(a, b) || BitSets.isSubset(b, a)
                ? Optional.empty()
                : Optional.of(new Term(a, b, weight));
    }

    /** Returns the inequality that takes the packets of {@code b} as given besides {@code a}, unless there are none. */
    static Optional<Term> growing(BitSet a, BitSet b, long weight) {
        return BitSets.isSubset(b, a) ? Optional.empty() : Optional.of(new Term(a, BitSets.union(a, b), weight));
    }

    /** Returns the same inequality on other sets, unless it says nothing there. The map must keep unions and intersections. */
    Optional<Term> mapped(UnaryOperator<BitSet> map, long factor) {
        return BitSets.isSubset(a, b)
                ? growing(map.apply(a), map.apply(b), weight * factor)
                : crossing(map.apply(a), map.apply(b), weight * factor);
    }
}

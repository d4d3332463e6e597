package io.groupcast.solver.internal.bound.shannon;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.model.Part;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A bound as a search claims it, on the problem that is left to some receivers when all but some packets are given.
 * Nothing here is checked. The arrays and sets are shared, so callers must not change them.
 *
 * @param receivers whose decoding it relies on
 * @param packets those that are not given
 * @param numerator of the bound
 * @param denominator of the bound, and of the terms' weights
 * @param terms on sets of those packets; with none, the receivers decode the packets from nothing
 */
public record ShannonSum(int[] receivers, BitSet packets, long numerator, long denominator, List<Term> terms) {
    /** Returns the bound, rounded. */
    public double value() {
        return (double) numerator / denominator;
    }

    /** Renumbers a sum for a piece as a sum for the whole. */
    public ShannonSum lifted(Part piece) {
        return mapped(
                piece.liftReceivers(receivers),
                set -> BitSets.of(piece.liftPackets(set.stream().toArray())));
    }

    /** Takes more packets as given. The claim stays, though the terms may now prove one less for each that they decoded. */
    public ShannonSum without(BitSet given) {
        return mapped(receivers, set -> BitSets.difference(set, given));
    }

    /** Returns the least common multiple of two denominators. */
    public static long commonMultiple(long a, long b) {
        return Math.multiplyExact(
                a, b / BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue());
    }

    private ShannonSum mapped(int[] newReceivers, UnaryOperator<BitSet> map) {
        List<Term> images =
                terms.stream().flatMap(term -> term.mapped(map, 1).stream()).toList();
        return new ShannonSum(newReceivers, map.apply(packets), numerator, denominator, images);
    }
}

package io.groupcast.solver.internal.model;

import java.util.BitSet;

/** Operations on sets that leave their arguments as they are. Each returns a new set. */
public final class Sets {
    private Sets() {}

    public static BitSet of(int... members) {
        BitSet set = new BitSet();
        for (int member : members) {
            set.set(member);
        }
        return set;
    }

    public static BitSet ofMask(long mask) {
        return BitSet.valueOf(new long[] {mask});
    }

    public static BitSet union(BitSet a, BitSet b) {
        BitSet union = (BitSet) a.clone();
        union.or(b);
        return union;
    }

    public static BitSet intersection(BitSet a, BitSet b) {
        BitSet intersection = (BitSet) a.clone();
        intersection.and(b);
        return intersection;
    }

    /** Returns the members of the first that the second lacks. */
    public static BitSet difference(BitSet a, BitSet b) {
        BitSet difference = (BitSet) a.clone();
        difference.andNot(b);
        return difference;
    }

    public static boolean isWithin(BitSet inner, BitSet outer) {
        return difference(inner, outer).isEmpty();
    }
}

package io.groupcast.delivery.internal.schedule;

import java.util.BitSet;

/** Operations on bit sets that leave their arguments alone. */
final class Sets {
    private Sets() {}

    static BitSet copy(BitSet set) {
        return (BitSet) set.clone();
    }

    static BitSet both(BitSet a, BitSet b) {
        BitSet both = copy(a);
        both.and(b);
        return both;
    }

    static BitSet minus(BitSet a, BitSet b) {
        BitSet rest = copy(a);
        rest.andNot(b);
        return rest;
    }

    static boolean isSubset(BitSet part, BitSet whole) {
        for (int i = part.nextSetBit(0); i >= 0; i = part.nextSetBit(i + 1)) {
            if (!whole.get(i)) {
                return false;
            }
        }
        return true;
    }

    static int[] toArray(BitSet set) {
        int[] members = new int[set.cardinality()];
        int member = -1;
        for (int i = 0; i < members.length; i++) {
            member = set.nextSetBit(member + 1);
            members[i] = member;
        }
        return members;
    }
}

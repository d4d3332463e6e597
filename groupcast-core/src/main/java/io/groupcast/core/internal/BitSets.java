package io.groupcast.core.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Operations on bit sets that change none of them. */
public final class BitSets {
    /** A word with more members than this is quicker to handle by the numbers that it leaves out. */
    private static final int DENSE_BITS = 44;

    private BitSets() {}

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

    /** Returns the numbers below {@code count}. */
    public static BitSet upTo(int count) {
        BitSet all = new BitSet();
        all.set(0, count);
        return all;
    }

    public static BitSet copy(BitSet set) {
        return (BitSet) set.clone();
    }

    public static BitSet union(BitSet a, BitSet b) {
        BitSet union = copy(a);
        union.or(b);
        return union;
    }

    public static BitSet intersection(BitSet a, BitSet b) {
        BitSet intersection = copy(a);
        intersection.and(b);
        return intersection;
    }

    /** Returns the members of the first that the second lacks. */
    public static BitSet difference(BitSet a, BitSet b) {
        BitSet rest = copy(a);
        rest.andNot(b);
        return rest;
    }

    public static boolean isSubset(BitSet part, BitSet whole) {
        for (int i = part.nextSetBit(0); i >= 0; i = part.nextSetBit(i + 1)) {
            if (!whole.get(i)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the members under new numbers, without those whose new number is negative. */
    public static BitSet renumbered(BitSet set, int[] numbers) {
        BitSet renumbered = new BitSet();
        set.stream()
                .map(member -> numbers[member])
                .filter(number -> number >= 0)
                .forEach(renumbered::set);
        return renumbered;
    }

    /** Adds a set to a list of disjoint ones, merging it with those that it meets, and returns the merged set. */
    public static BitSet absorb(List<BitSet> disjoint, BitSet set) {
        BitSet merged = copy(set);
        disjoint.stream().filter(set::intersects).forEach(merged::or);
        disjoint.removeIf(set::intersects);
        disjoint.add(merged);
        return merged;
    }

    /** Returns, for each number below {@code count}, the positions of the sets that contain it. */
    public static BitSet[] transpose(List<BitSet> sets, int count) {
        BitSet[] transposed = new BitSet[count];
        Arrays.setAll(transposed, member -> new BitSet());
        for (int position = 0; position < sets.size(); position++) {
            BitSet set = sets.get(position);
            for (int member = set.nextSetBit(0); member >= 0 && member < count; member = set.nextSetBit(member + 1)) {
                transposed[member].set(position);
            }
        }
        return transposed;
    }

    /** Returns, for each member of {@code among}, how many of the sets leave it out; and zero for any other number. */
    public static int[] absences(List<BitSet> sets, BitSet among) {
        int[] absences = new int[among.length()];
        long[] members = among.toLongArray();
        among.stream().forEach(member -> absences[member] = sets.size());
        for (BitSet set : sets) {
            long[] words = set.toLongArray();
            for (int word = 0; word < Math.min(words.length, members.length); word++) {
                for (long bits = words[word] & members[word]; bits != 0; bits &= bits - 1) {
                    absences[word * Long.SIZE + Long.numberOfTrailingZeros(bits)]--;
                }
            }
        }
        return absences;
    }

    /** Adds an amount to the sum of each member of a set. */
    public static void add(long amount, BitSet set, long[] sums) {
        long[] words = set.toLongArray();
        for (int word = 0; word < words.length; word++) {
            int first = word * Long.SIZE;
            // Where nearly all are members, it is quicker to add to all, on vectors, and take back from the others.
            if (Long.bitCount(words[word]) > DENSE_BITS && first + Long.SIZE <= sums.length) {
                for (int member = first; member < first + Long.SIZE; member++) {
                    sums[member] += amount;
                }
                add(-amount, ~words[word], sums, first);
            } else {
                add(amount, words[word], sums, first);
            }
        }
    }

    private static void add(long amount, long word, long[] sums, int first) {
        for (long bits = word; bits != 0; bits &= bits - 1) {
            sums[first + Long.numberOfTrailingZeros(bits)] += amount;
        }
    }

    public static int[] toArray(BitSet set) {
        int[] members = new int[set.cardinality()];
        int member = -1;
        for (int i = 0; i < members.length; i++) {
            member = set.nextSetBit(member + 1);
            members[i] = member;
        }
        return members;
    }
}

package io.groupcast.solver.internal.bound;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.model.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What a search for an acyclic order must know: who needs and who holds each packet, and what each packet weighs. Sets of
 * packets are arrays of words, so that it takes a few bits for each receiver and packet at most.
 */
public final class OrderTable {
    private final Row[] needs;
    private final Row[] touched;
    private final long[] weights;
    private final boolean unweighted;

    /** The words of a set that are not zero, and their positions, so that a sparse row is quick to go through. */
    private record Row(int[] positions, long[] words) {
        static Row of(BitSet set) {
            long[] all = set.toLongArray();
            int[] positions =
                    IntStream.range(0, all.length).filter(at -> all[at] != 0).toArray();
            return new Row(
                    positions, Arrays.stream(positions).mapToLong(at -> all[at]).toArray());
        }
    }

    /** Takes the packets that each receiver needs and has, and each packet's weight. */
    public OrderTable(BitSet[] needs, BitSet[] has, long[] weights) {
        this.needs = Arrays.stream(needs).map(Row::of).toArray(Row[]::new);
        this.touched = new Row[needs.length];
        Arrays.setAll(touched, receiver -> Row.of(BitSets.union(needs[receiver], has[receiver])));
        this.weights = weights;
        this.unweighted = Arrays.stream(weights).allMatch(weight -> weight == 1);
    }

    /** Gives every packet weight one. */
    static OrderTable of(Problem problem) {
        BitSet[] needs = new BitSet[problem.receivers()];
        BitSet[] has = new BitSet[problem.receivers()];
        Arrays.setAll(needs, receiver -> BitSets.of(problem.needs(receiver)));
        Arrays.setAll(has, receiver -> BitSets.of(problem.has(receiver)));
        long[] ones = new long[problem.packets()];
        Arrays.fill(ones, 1);
        return new OrderTable(needs, has, ones);
    }

    int receivers() {
        return needs.length;
    }

    int packets() {
        return weights.length;
    }

    long totalWeight() {
        return Arrays.stream(weights).sum();
    }

    /** Returns the share of the weight that receivers touch which they need: about what a random order gains. */
    double neededShare() {
        long[] all = allPackets();
        double needed = 0;
        double either = 0;
        for (int receiver = 0; receiver < receivers(); receiver++) {
            needed += (double) needed(receiver, all);
            either += (double) touched(receiver, all);
        }
        return needed / Math.max(1, either);
    }

    long[] allPackets() {
        BitSet all = new BitSet();
        all.set(0, packets());
        return all.toLongArray();
    }

    /** Returns the weight of the open packets that the receiver needs. */
    long needed(int receiver, long[] open) {
        return weigh(needs[receiver], open);
    }

    /** Returns the weight of the open packets that the receiver needs or has. */
    long touched(int receiver, long[] open) {
        return weigh(touched[receiver], open);
    }

    /** Returns the open packets that the receiver neither needs nor has. */
    long[] untouched(int receiver, long[] open) {
        long[] left = open.clone();
        Row row = touched[receiver];
        for (int i = 0; i < row.words.length; i++) {
            left[row.positions[i]] &= ~row.words[i];
        }
        return left;
    }

    /** Returns how many single weights are added up in weighing these packets for every receiver: none if bits are counted. */
    long weightsRead(long[] open) {
        long read = 0;
        for (int receiver = 0; !unweighted && receiver < touched.length; receiver++) {
            read += count(touched[receiver], open);
        }
        return read;
    }

    private long weigh(Row row, long[] open) {
        if (unweighted) {
            return count(row, open);
        }
        long weight = 0;
        for (int i = 0; i < row.words.length; i++) {
            int first = row.positions[i] * Long.SIZE;
            for (long bits = row.words[i] & open[row.positions[i]]; bits != 0; bits &= bits - 1) {
                weight += weights[first + Long.numberOfTrailingZeros(bits)];
            }
        }
        return weight;
    }

    private static int count(Row row, long[] open) {
        int count = 0;
        for (int i = 0; i < row.words.length; i++) {
            count += Long.bitCount(row.words[i] & open[row.positions[i]]);
        }
        return count;
    }
}

package io.groupcast.delivery.internal.schedule.greedy;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.schedule.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The bytes that {@link MdsLayers} has yet to put in a layer, and who lacks how many of them. Demands are known by position. */
final class Unlayered {
    private final List<Demand> demands;
    private final BitSet receivers;
    private final long[] left;
    private final long[] lacking;
    private final PriorityQueue<Integer> longestFirst;
    private long total;

    Unlayered(List<Demand> demands) {
        this.demands = demands;
        this.receivers = Demand.waitingFor(demands);
        this.left = demands.stream().mapToLong(Demand::bytes).toArray();
        this.lacking = Demand.lackedOf(demands);
        this.total = Demand.bytesOf(demands);
        this.longestFirst = new PriorityQueue<>(Comparator.comparingLong(demand -> -left[demand]));
        IntStream.range(0, left.length).forEach(longestFirst::add);
    }

    Demand demand(int demand) {
        return demands.get(demand);
    }

    long left(int demand) {
        return left[demand];
    }

    BitSet lackers(int demand) {
        return BitSets.difference(receivers, demands.get(demand).holders());
    }

    long total() {
        return total;
    }

    /** Returns the bytes that each receiver lacks. The array is not the caller's to change. */
    long[] lacking() {
        return lacking;
    }

    long mostLacking() {
        return Arrays.stream(lacking).max().orElse(0);
    }

    /** Returns how many demands have bytes left, and are not drawn. */
    int count() {
        return longestFirst.size();
    }

    List<Integer> all() {
        return List.copyOf(longestFirst);
    }

    /** Takes out up to this many demands, the longest first, until they are {@linkplain #putBack put back}. */
    List<Integer> draw(int most) {
        List<Integer> drawn = new ArrayList<>();
        while (drawn.size() < most && !longestFirst.isEmpty()) {
            drawn.add(longestFirst.poll());
        }
        return drawn;
    }

    /** Counts up to this many bytes of a drawn demand as sent. */
    void send(int demand, long most) {
        long bytes = Math.min(most, left[demand]);
        left[demand] -= bytes;
        total -= bytes;
        BitSets.add(-bytes, lackers(demand), lacking);
    }

    void putBack(List<Integer> drawn) {
        drawn.stream().filter(demand -> left[demand] > 0).forEach(longestFirst::add);
    }
}

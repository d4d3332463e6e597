package io.groupcast.delivery.internal.schedule.model;

import io.groupcast.core.internal.BitSets;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The bytes of a packet for which the same receivers still wait. */
public record Demand(int packet, long bytes, BitSet waiting, BitSet holders, double plainCost) {
    public static long bytesOf(List<Demand> demands) {
        return demands.stream().mapToLong(Demand::bytes).sum();
    }

    public static List<Demand> largestFirst(List<Demand> demands) {
        return demands.stream()
                .sorted(Comparator.comparingLong(demand -> -demand.bytes))
                .toList();
    }

    /** Returns how many bytes of these each receiver lacks, or zero for one that waits for none of them. */
    public static long[] lackedOf(List<Demand> demands) {
        BitSet receivers = waitingFor(demands);
        long[] lacked = new long[receivers.length()];
        demands.forEach(demand -> BitSets.add(demand.bytes, BitSets.difference(receivers, demand.holders), lacked));
        return lacked;
    }

    /** Returns the receivers that wait for any of these. */
    public static BitSet waitingFor(List<Demand> demands) {
        BitSet receivers = new BitSet();
        demands.forEach(demand -> receivers.or(demand.waiting));
        return receivers;
    }
}

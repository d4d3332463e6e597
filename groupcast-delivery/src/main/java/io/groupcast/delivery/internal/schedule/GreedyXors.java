package io.groupcast.delivery.internal.schedule;

import io.groupcast.delivery.internal.format.Code;
import io.groupcast.delivery.internal.format.Limits;
import io.groupcast.delivery.internal.schedule.Pattern.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * One greedy pass of XORs. Demands that many wait for have the fewest partners, so they go first and are taken first.
 * An XOR runs until its shortest member ends, and the others then look for new partners.
 */
final class GreedyXors {
    /** A remainder below this is cheaper to pad over, or to send plain, than to describe in a block of its own. */
    private static final int CRUMB_BYTES = 16;

    /** Keeps the pass linear in the number of demands. */
    private static final int MAX_CANDIDATES = 8192;

    private final List<Demand> demands;
    private final int[][] waiting;
    private final long[] left;
    private final BitSet[] heldBy;
    private final BitSet open = new BitSet();
    private final boolean partly;

    private GreedyXors(List<Demand> unsorted, boolean partly) {
        this.partly = partly;
        this.demands = unsorted.stream()
                .sorted(Comparator.<Demand>comparingInt(
                                demand -> -demand.waiting().cardinality())
                        .thenComparingLong(demand -> -demand.bytes()))
                .toList();
        this.waiting =
                demands.stream().map(demand -> Sets.toArray(demand.waiting())).toArray(int[][]::new);
        this.left = demands.stream().mapToLong(Demand::bytes).toArray();
        this.heldBy = Users.heldBy(demands);
        for (int demand = 0; demand < left.length; demand++) {
            open.set(demand, left[demand] >= CRUMB_BYTES);
        }
    }

    /**
     * Returns XORs that each do the work of more than {@code leastGain} plain bytes with every byte.
     *
     * @param partly whether an XOR may serve only some of those who wait for a member
     */
    static List<Run> find(List<Demand> demands, double leastGain, boolean partly, Deadline deadline) {
        GreedyXors pass = new GreedyXors(demands, partly);
        List<Run> runs = new ArrayList<>();
        for (int seed = pass.open.nextSetBit(0); seed >= 0 && !deadline.isOver(); seed = pass.open.nextSetBit(seed)) {
            pass.runFrom(seed, leastGain, runs);
        }
        return runs;
    }

    private void runFrom(int seed, double leastGain, List<Run> runs) {
        Clique clique = new Clique(seed);
        clique.addWhole();
        if (partly) {
            clique.addParts();
        }
        long shortest =
                clique.members.stream().mapToLong(member -> left[member]).min().orElseThrow();
        long length = clique.members.stream()
                .mapToLong(member -> left[member])
                .filter(bytes -> bytes < shortest + CRUMB_BYTES)
                .max()
                .orElseThrow();
        if (clique.members.size() == 1 || clique.gain <= leastGain) {
            open.clear(seed);
            return;
        }
        Code code = new Code.Separable(clique.members.size(), 1);
        runs.add(new Run(
                new Pattern(code, clique.members.stream().map(demands::get).toList(), clique.served), length));
        for (int member : clique.members) {
            left[member] -= length;
            open.set(member, left[member] >= CRUMB_BYTES);
        }
    }

    private final class Clique {
        private final List<Integer> members = new ArrayList<>();
        private final List<BitSet> served = new ArrayList<>();

        /** The open demands that everyone served so far holds. */
        private final BitSet candidates = Sets.copy(open);

        /** The receivers that hold every member. */
        private final BitSet holders;

        private double gain;

        Clique(int seed) {
            holders = Sets.copy(demands.get(seed).holders());
            add(seed, demands.get(seed).waiting());
        }

        void addWhole() {
            int tries = MAX_CANDIDATES;
            for (int next = candidates.nextSetBit(0); next >= 0 && tries > 0; next = candidates.nextSetBit(next + 1)) {
                int[] receivers = waiting[next];
                int able = 0;
                while (able < receivers.length && holders.get(receivers[able])) {
                    able++;
                }
                if (able == receivers.length && members.size() < Limits.SYMBOLS) {
                    add(next, demands.get(next).waiting());
                } else {
                    tries--;
                }
            }
        }

        void addParts() {
            while (members.size() < Limits.SYMBOLS) {
                int best = -1;
                double bestShare = 0;
                int tries = MAX_CANDIDATES / 8;
                for (int next = candidates.nextSetBit(0);
                        next >= 0 && tries-- > 0;
                        next = candidates.nextSetBit(next + 1)) {
                    int able = 0;
                    for (int receiver : waiting[next]) {
                        able += holders.get(receiver) ? 1 : 0;
                    }
                    if (able > bestShare * waiting[next].length) {
                        best = next;
                        bestShare = (double) able / waiting[next].length;
                    }
                }
                if (best < 0) {
                    return;
                }
                add(best, Sets.both(demands.get(best).waiting(), holders));
            }
        }

        private void add(int member, BitSet receivers) {
            members.add(member);
            served.add(receivers);
            gain += demands.get(member).plainCost() * receivers.cardinality() / waiting[member].length;
            holders.and(demands.get(member).holders());
            Arrays.stream(Sets.toArray(receivers)).forEach(receiver -> candidates.and(heldBy[receiver]));
        }
    }
}

package io.groupcast.delivery.internal.schedule.greedy;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the members of an XOR for {@link GreedyXors}. This is the planner's hot loop on a large fleet, so sets of
 * receivers are rows of flat word arrays. A demand can join if everyone served so far holds it, and serves those of its
 * own receivers who hold every member so far.
 */
final class XorPartners {
    /** These keep a pass linear in the number of demands. */
    private static final int MAX_EXAMINED = 8192;

    private static final int MAX_CANDIDATES = 1024;

    /** What it costs, in the budget's steps, to test a demand against one word of receivers. */
    private static final long STEPS_PER_WORD = 6;

    private final GreedyXors.Settings settings;
    private final long[] left;
    private final int words;
    private final long[] waiting;
    private final long[] holders;
    private final int[] waitingCount;
    private final double[] prices;
    private final BitSet[] heldBy;

    private final long[] served;
    private final long[] holdingAll;
    private final int[] candidates = new int[MAX_CANDIDATES];
    private final int[] remaining = new int[MAX_CANDIDATES];
    private final int[] members = new int[MAX_CANDIDATES + 1];
    private int memberCount;
    private long tests;

    /** The demands come dearest first, and {@code left} is read afresh at each call. */
    XorPartners(List<Demand> demands, PacketPrices prices, long[] left, GreedyXors.Settings settings) {
        this.settings = settings;
        this.left = left;
        this.heldBy = UserIndex.heldBy(demands);
        this.words = (heldBy.length + Long.SIZE - 1) / Long.SIZE;
        this.waiting = rows(demands.stream().map(Demand::waiting).toList());
        this.holders = rows(demands.stream().map(Demand::holders).toList());
        this.waitingCount = demands.stream()
                .mapToInt(demand -> demand.waiting().cardinality())
                .toArray();
        this.prices = demands.stream().mapToDouble(prices::of).toArray();
        this.served = new long[words];
        this.holdingAll = new long[words];
    }

    private long[] rows(List<BitSet> sets) {
        long[] rows = new long[sets.size() * words];
        for (int row = 0; row < sets.size(); row++) {
            long[] set = sets.get(row).toLongArray();
            System.arraycopy(set, 0, rows, row * words, Math.min(set.length, words));
        }
        return rows;
    }

    /** Returns the seed, whose receivers are all served, and its partners among the open demands. */
    int[] bestWith(int seed, BitSet open, Budget budget) {
        tests = 0;
        BitSet held = BitSets.copy(open);
        BitSet.valueOf(Arrays.copyOfRange(waiting, seed * words, (seed + 1) * words)).stream()
                .forEach(receiver -> held.and(heldBy[receiver]));
        start(seed);
        int count = 0;
        int next = held.nextSetBit(0);
        for (int examined = 0; next >= 0 && examined < MAX_EXAMINED && count < MAX_CANDIDATES; examined++) {
            if (share(next) == 1) {
                candidates[count++] = next;
            }
            next = held.nextSetBit(next + 1);
        }
        int[] best = {seed};
        double bestWorth = 0;
        for (int first = 0; first < Math.min(count, settings.tries()) && best.length <= count; first++) {
            start(seed);
            double worth = grow(first == 0 ? dearest(candidates, count) : candidates[first], count, false);
            if (worth > bestWorth) {
                best = Arrays.copyOf(members, memberCount);
                bestWorth = worth;
            }
        }
        int[] chosen = settings.partly() ? topUp(best, held) : best;
        budget.spend(STEPS_PER_WORD * words * tests);
        return chosen;
    }

    /** Adds demands of whose receivers only some can be served. The others wait for a later pass. */
    private int[] topUp(int[] whole, BitSet held) {
        start(whole[0]);
        for (int i = 1; i < whole.length; i++) {
            add(whole[i]);
        }
        BitSet.valueOf(served).stream().forEach(receiver -> held.and(heldBy[receiver]));
        int count = 0;
        for (int next = held.nextSetBit(0);
                next >= 0 && count + whole.length <= MAX_CANDIDATES;
                next = held.nextSetBit(next + 1)) {
            if (share(next) > 0) {
                candidates[count++] = next;
            }
        }
        grow(dearest(candidates, count), count, true);
        return Arrays.copyOf(members, memberCount);
    }

    private void start(int seed) {
        Arrays.fill(served, 0);
        Arrays.fill(holdingAll, -1);
        memberCount = 0;
        add(seed);
    }

    /** Adds the first partner, then always the dearest that still fits, and returns what they are worth together. */
    private double grow(int first, int candidateCount, boolean partly) {
        double worth = 0;
        int[] from = candidates;
        int count = candidateCount;
        for (int next = first; count > 0; next = dearest(remaining, count)) {
            worth += worth(next);
            add(next);
            int kept = 0;
            for (int i = 0; i < count; i++) {
                if (fits(from[i], partly)) {
                    remaining[kept++] = from[i];
                }
            }
            from = remaining;
            count = kept;
        }
        return worth;
    }

    private int dearest(int[] list, int count) {
        int best = -1;
        double bestWorth = 0;
        for (int i = 0; i < count && prices[list[i]] > bestWorth; i++) {
            double worth = worth(list[i]);
            if (worth > bestWorth) {
                best = list[i];
                bestWorth = worth;
            }
        }
        return best;
    }

    private void add(int demand) {
        members[memberCount++] = demand;
        for (int word = 0, at = demand * words; word < words; word++, at++) {
            served[word] |= waiting[at] & holdingAll[word];
            holdingAll[word] &= holders[at];
        }
    }

    private boolean fits(int demand, boolean partly) {
        tests++;
        long clash = 0;
        long able = 0;
        long unable = 0;
        for (int word = 0, at = demand * words; word < words; word++, at++) {
            clash |= served[word] & ~holders[at];
            able |= waiting[at] & holdingAll[word];
            unable |= waiting[at] & ~holdingAll[word];
        }
        return clash == 0 && able != 0 && (partly || unable == 0);
    }

    /** Discounts a demand that would leave receivers waiting, or end the block so early that describing it hardly pays. */
    private double worth(int demand) {
        double share = share(demand);
        return prices[demand] * share * share * left[demand] / (left[demand] + GreedyXors.CRUMB_BYTES);
    }

    /** Returns the part of a demand's receivers that hold every member. */
    private double share(int demand) {
        tests++;
        int able = 0;
        for (int word = 0, at = demand * words; word < words; word++, at++) {
            able += Long.bitCount(waiting[at] & holdingAll[word]);
        }
        return (double) able / waitingCount[demand];
    }
}

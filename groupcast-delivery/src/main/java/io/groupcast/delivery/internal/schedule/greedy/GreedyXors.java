package io.groupcast.delivery.internal.schedule.greedy;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.Backlog;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * One greedy pass of XORs, for fleets of any size. The dearest demand goes first and takes the dearest partners that
 * {@link XorPartners} finds. An XOR runs until its shortest member ends, and the others then look for new partners.
 *
 * <p>This is a greedy clique cover, with no guarantee but that every XOR decodes. Each XOR looks at a bounded number of
 * demands.
 */
public final class GreedyXors {
    /** A remainder below this is cheaper to pad over, or to send plain, than to describe in a block of its own. */
    static final int CRUMB_BYTES = 16;

    /** What it costs, in the budget's steps, to sort a demand into a pass, or to give a symbol its range. */
    private static final long STEPS_PER_DEMAND = 1500;

    private GreedyXors() {}

    /**
     * How a pass chooses.
     *
     * @param leastGain an XOR must do the work of more plain bytes than this with each of its own
     * @param partly whether an XOR may serve only some of those who wait for a member
     * @param tries how many XORs are tried for each that is taken
     */
    public record Settings(double leastGain, boolean partly, int tries) {
        /** Takes the first XOR that gains at all. */
        public static final Settings QUICKEST = new Settings(1, false, 1);
    }

    /** Adds a pass to a backlog, and further passes for as long as XORs that serve partly leave something to them. */
    public static void commit(Backlog backlog, PacketPrices prices, Settings settings, Budget budget) {
        List<Run> runs;
        do {
            runs = find(backlog.open(), prices, settings, budget);
            backlog.commit(runs);
        } while (settings.partly() && !runs.isEmpty());
    }

    public static List<Run> find(List<Demand> unsorted, PacketPrices prices, Settings settings, Budget budget) {
        List<Demand> demands = unsorted.stream()
                .sorted(Comparator.<Demand>comparingDouble(demand -> -prices.of(demand))
                        .thenComparingLong(demand -> -demand.bytes()))
                .toList();
        long[] left = demands.stream().mapToLong(Demand::bytes).toArray();
        BitSet open = new BitSet();
        for (int demand = 0; demand < left.length; demand++) {
            open.set(demand, left[demand] >= CRUMB_BYTES);
        }
        XorPartners partners = new XorPartners(demands, prices, left, settings);
        budget.spend(STEPS_PER_DEMAND * demands.size());
        List<Run> runs = new ArrayList<>();
        for (int seed = open.nextSetBit(0); seed >= 0 && !budget.isOver(); seed = open.nextSetBit(seed)) {
            int[] members = partners.bestWith(seed, open, budget);
            budget.spend(STEPS_PER_DEMAND * members.length);
            BlockPattern xor = xor(members, demands);
            if (members.length == 1 || gain(xor) <= settings.leastGain) {
                open.clear(seed);
                continue;
            }
            long length = length(members, left);
            runs.add(new Run(xor, length));
            for (int member : members) {
                left[member] -= length;
                open.set(member, left[member] >= CRUMB_BYTES);
            }
        }
        return runs;
    }

    private static BlockPattern xor(int[] members, List<Demand> demands) {
        List<Demand> symbols = new ArrayList<>();
        BitSet lackingOne = new BitSet();
        BitSet holdingAll = new BitSet();
        for (int member : members) {
            symbols.add(demands.get(member));
            holdingAll.or(demands.get(member).waiting());
        }
        for (Demand symbol : symbols) {
            lackingOne.and(symbol.holders());
            lackingOne.or(BitSets.difference(holdingAll, symbol.holders()));
            holdingAll.and(symbol.holders());
        }
        List<BitSet> served = symbols.stream()
                .map(symbol -> BitSets.intersection(symbol.waiting(), lackingOne))
                .toList();
        return new BlockPattern(new BlockCode.Separable(symbols.size(), 1), symbols, served);
    }

    private static double gain(BlockPattern xor) {
        double gain = 0;
        for (int i = 0; i < xor.symbols().size(); i++) {
            Demand symbol = xor.symbols().get(i);
            gain += symbol.plainCost()
                    * xor.served().get(i).cardinality()
                    / symbol.waiting().cardinality();
        }
        return gain;
    }

    /** Runs to the end of the shortest member, and on past any that would be left with a crumb. */
    private static long length(int[] members, long[] left) {
        long shortest = Long.MAX_VALUE;
        for (int member : members) {
            shortest = Math.min(shortest, left[member]);
        }
        long length = shortest;
        for (int member : members) {
            length = left[member] < shortest + CRUMB_BYTES ? Math.max(length, left[member]) : length;
        }
        return length;
    }
}

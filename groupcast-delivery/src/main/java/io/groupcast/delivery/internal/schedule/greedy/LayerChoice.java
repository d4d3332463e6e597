package io.groupcast.delivery.internal.schedule.greedy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the symbols of one of {@link MdsLayers}' blocks from a pool, by exponential weights: each is the member whose
 * lackers {@link LayerPace} weighs most. Each batch of symbols costs a pass over the pool, eight receivers at a time.
 */
final class LayerChoice {
    /** How sharply weights follow a receiver's distance from its pace, in symbols. */
    private static final double SHARPNESS = 0.7;

    /** A batch overshoots where a few receivers have all the weight, so its weights are flatter. */
    private static final double BATCH_SHARPNESS = 0.35;

    private final List<BitSet> lackers;

    /** For each eight receivers, those of them who lack each member. */
    private final byte[][] lackersByEights;

    private final int[] copies;
    private final LayerPace pace;

    /** Positions in the pool, once for each symbol, and the rows that they call for. */
    record Layer(int[] members, int rows) {}

    /**
     * Prepares a choice.
     *
     * @param lackers who lacks each member of the pool
     * @param copies how many symbols each member can give
     */
    LayerChoice(List<BitSet> lackers, int[] copies, LayerPace pace) {
        this.lackers = lackers;
        this.lackersByEights = new byte[(pace.receivers() + Byte.SIZE - 1) / Byte.SIZE][copies.length];
        for (int member = 0; member < copies.length; member++) {
            byte[] eights = lackers.get(member).toByteArray();
            for (int eight = 0; eight < eights.length; eight++) {
                lackersByEights[eight][member] = eights[eight];
            }
        }
        this.copies = copies;
        this.pace = pace;
    }

    /**
     * Chooses symbols, and stops where the fewest rows are wasted for each.
     *
     * @param batch how many symbols are chosen by the same weights
     */
    Layer choose(int maxSymbols, int batch) {
        int available = Arrays.stream(copies).sum();
        int[] chosen = new int[Math.min(maxSymbols, available)];
        int least = available <= maxSymbols ? available : maxSymbols / 2;
        double sharpness = batch == 1 ? SHARPNESS : BATCH_SHARPNESS;
        int bestCount = 0;
        int bestRows = 0;
        double leastWaste = Double.POSITIVE_INFINITY;
        for (int count = 0; count < chosen.length; ) {
            double[] weights = weighMembers(pace.weights(count + 1, sharpness));
            for (int member : heaviest(weights, Math.min(batch, chosen.length - count))) {
                chosen[count++] = member;
                copies[member]--;
                pace.add(lackers.get(member));
            }
            if (count >= least) {
                double waste = pace.wastedRows() / count;
                if (waste <= leastWaste) {
                    bestCount = count;
                    bestRows = pace.rows();
                    leastWaste = waste;
                }
            }
        }
        return new Layer(Arrays.copyOf(chosen, bestCount), bestRows);
    }

    /** Returns for each member the summed weight of those who lack it. */
    private double[] weighMembers(double[] ofReceivers) {
        double[] weights = new double[copies.length];
        double[] subsetSums = new double[1 << Byte.SIZE];
        for (int eight = 0; eight < lackersByEights.length; eight++) {
            int first = eight * Byte.SIZE;
            int end = Math.min(first + Byte.SIZE, ofReceivers.length);
            if (!areZero(ofReceivers, first, end)) {
                for (int receiver = first; receiver < end; receiver++) {
                    int bit = 1 << (receiver - first);
                    for (int subset = 0; subset < bit; subset++) {
                        subsetSums[bit + subset] = subsetSums[subset] + ofReceivers[receiver];
                    }
                }
                byte[] subsets = lackersByEights[eight];
                for (int member = 0; member < weights.length; member++) {
                    weights[member] += subsetSums[subsets[member] & 0xFF];
                }
            }
        }
        return weights;
    }

    private static boolean areZero(double[] values, int from, int to) {
        int at = from;
        while (at < to && values[at] == 0) {
            at++;
        }
        return at == to;
    }

    /** Returns up to this many of the members that have a symbol left, each at most once, and the heaviest first. */
    private int[] heaviest(double[] weights, int most) {
        int[] best = new int[most];
        int count = 0;
        for (int member = 0; member < copies.length; member++) {
            if (copies[member] > 0 && (count < most || weights[member] > weights[best[most - 1]])) {
                count = Math.min(count + 1, most);
                int at = count - 1;
                for (; at > 0 && weights[member] > weights[best[at - 1]]; at--) {
                    best[at] = best[at - 1];
                }
                best[at] = member;
            }
        }
        return Arrays.copyOf(best, count);
    }
}

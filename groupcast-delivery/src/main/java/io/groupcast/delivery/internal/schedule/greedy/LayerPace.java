package io.groupcast.delivery.internal.schedule.greedy;

import io.groupcast.core.internal.BitSets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * How each receiver fares while a layer's symbols are chosen. One that lacks more of them than the worst-off decoder should
 * would add rows now; one that lacks less than its share would add rows later. A spared receiver adds none now, and should
 * lack so many that it ends no worse off than the decoders.
 */
final class LayerPace {
    /** The part of its lead over the worst-off decoder that another may give up in one layer. */
    private static final double LEAD_SPENT = 0.25;

    /** A spared receiver is asked to hold at most this much less than that decoder, lest it take over the choice. */
    private static final double MOST_RELIEF = 0.1;

    /** It is asked for so many symbols more, since the decoders' weights pull the other way. */
    private static final double RELIEF_MARGIN = 2;

    /** A weight whose exponent is this far below the greatest counts as none. Among thousands, most are. */
    private static final double NEGLIGIBLE_EXPONENT = 4;

    private final BitSet spared;

    /** What each receiver lacks of all that is left, in symbols. */
    private final double[] lacking;

    /** The share of the symbols that the worst-off decoder lacks. */
    private final double worstShare;

    /** The share of them that each receiver should lack, and by how many symbols it may fall short of that. */
    private final double[] shares;

    private final double[] slack;
    private final long[] lackingHere;

    LayerPace(Unlayered rest, BitSet spared, long length, int symbols) {
        this.spared = spared;
        this.lacking = Arrays.stream(rest.lacking())
                .mapToDouble(bytes -> (double) bytes / length)
                .toArray();
        this.shares = new double[lacking.length];
        this.slack = new double[lacking.length];
        this.lackingHere = new long[lacking.length];
        double total = (double) rest.total() / length;
        double worst = (double) mostAmongDecoders(rest.lacking()) / length;
        this.worstShare = worst / total;
        for (int receiver = 0; receiver < lacking.length; receiver++) {
            double lead = worst - lacking[receiver];
            if (spared.get(receiver)) {
                shares[receiver] = worstShare + Math.min(-lead / symbols, MOST_RELIEF * (1 - worstShare));
                slack[receiver] = -RELIEF_MARGIN;
            } else {
                shares[receiver] = lacking[receiver] / total;
                slack[receiver] = LEAD_SPENT * lead;
            }
        }
    }

    int receivers() {
        return lacking.length;
    }

    /** Notes a chosen symbol, which these receivers lack. */
    void add(BitSet lackers) {
        BitSets.add(1, lackers, lackingHere);
    }

    /** Returns the rows that the symbols so far call for. */
    int rows() {
        return (int) mostAmongDecoders(lackingHere);
    }

    /** Returns the rows less what they take off the worst-off receiver's lack. Sparing can make that negative. */
    double wastedRows() {
        double worstBefore = 0;
        double worstAfter = 0;
        for (int receiver = 0; receiver < lacking.length; receiver++) {
            worstBefore = Math.max(worstBefore, lacking[receiver]);
            worstAfter = Math.max(worstAfter, lacking[receiver] - lackingHere[receiver]);
        }
        return rows() - (worstBefore - worstAfter);
    }

    /**
     * Returns for each receiver how good it would be if it lacked symbol number {@code count}.
     *
     * @param sharpness how sharply a weight follows the receiver's distance from its pace, in symbols
     */
    double[] weights(int count, double sharpness) {
        double farthest = Double.NEGATIVE_INFINITY;
        for (int receiver = 0; receiver < lacking.length; receiver++) {
            farthest = Math.max(farthest, Math.max(behind(receiver, count), ahead(receiver, count)));
        }
        double[] weights = new double[lacking.length];
        for (int receiver = 0; receiver < lacking.length; receiver++) {
            weights[receiver] = exp(sharpness * (behind(receiver, count) - farthest))
                    - exp(sharpness * (ahead(receiver, count) - farthest));
        }
        return weights;
    }

    private double behind(int receiver, int count) {
        return count * shares[receiver] - slack[receiver] - lackingHere[receiver];
    }

    private double ahead(int receiver, int count) {
        return spared.get(receiver) ? Double.NEGATIVE_INFINITY : lackingHere[receiver] - count * worstShare;
    }

    private static double exp(double exponent) {
        return exponent < -NEGLIGIBLE_EXPONENT ? 0 : StrictMath.exp(exponent);
    }

    private long mostAmongDecoders(long[] amounts) {
        long most = 0;
        for (int receiver = 0; receiver < amounts.length; receiver++) {
            most = amounts[receiver] > most && !spared.get(receiver) ? amounts[receiver] : most;
        }
        return most;
    }
}

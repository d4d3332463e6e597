package io.groupcast.patch.internal.predict;

import io.groupcast.patch.internal.format.Change;

/**
 * Scores each rule's proposal with a hashed perceptron, as branch predictors do: the sum of one weight for each of a
 * few features of the site. Above zero, the proposal is more likely right than wrong.
 */
final class Perceptron {
    private static final int FEATURES = 8;
    private static final int WEIGHT_BITS = 18;

    /** A right score nearer to zero than this still trains. */
    private static final int MARGIN = 12;

    private final ChangeSite site;
    private final byte[] weights = new byte[1 << WEIGHT_BITS];
    private final int[] used = new int[Rules.COUNT * FEATURES];
    private final int[] scores = new int[Rules.COUNT];

    Perceptron(ChangeSite site) {
        this.site = site;
    }

    /**
     * Returns the score, and keeps it for {@link #train}.
     *
     * @param support what speaks for the proposal, apart from the site
     */
    int score(int rule, long proposal, int trust, int support) {
        int at = rule * FEATURES;
        int repeats = proposal == site.lastChange ? 1 : 0;
        int score = (trust - Predictor.EVEN) / Predictor.TRUST_PER_POINT;
        score += weigh(at, (trust >> 4 << 1 | site.aligned()) << 1 | repeats);
        score += weigh(at + 1, support << 1 | repeats);
        score += weigh(at + 2, site.before >>> 16);
        score += weigh(at + 3, site.word >>> 16 << 1 | site.aligned());
        score += weigh(at + 4, (site.since << 6 | site.lastSince) << 1 | repeats);
        score += weigh(at + 5, site.word);
        score += weigh(at + 6, site.byteBefore() << 8 | (site.word & 0xFF));
        score += weigh(at + 7, Change.amount(proposal) << 6 | site.since);
        scores[rule] = score;
        return score;
    }

    void train(int rule, boolean right) {
        int sign = right ? 1 : -1;
        if (scores[rule] * sign < MARGIN) {
            for (int at = rule * FEATURES; at < (rule + 1) * FEATURES; at++) {
                weights[used[at]] = (byte) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, weights[used[at]] + sign));
            }
        }
    }

    private int weigh(int feature, int value) {
        used[feature] = ((value * 0x2545F491 + feature) * 0x9E3779B1) >>> (Integer.SIZE - WEIGHT_BITS);
        return weights[used[feature]];
    }
}

package io.groupcast.multicast.internal.transport;

/**
 * Finds the rate that the path to one receiver can take. Loss alone does not tell: a noisy link loses a fifth at any
 * rate, and slowing down for it helps nobody. So new loss starts a trial at a lower rate. If the loss falls, the path was
 * full and the cut stands. If not, that much loss is this receiver's normal, and the rate comes back.
 */
final class Governor {
    private static final int MIN_SAMPLE_DATAGRAMS = 256;
    private static final long MIN_SAMPLE_NANOS = 25_000_000;
    private static final double MIN_NEW_LOSS = 0.03;
    private static final double STANDARD_ERRORS = 3;
    private static final double MIN_ASSUMED_NOISE = 0.01;
    /** Growth speeds up with each sample that shows no new loss, so a cut that was too deep is soon undone. */
    private static final double GROWTH_STEP = 0.015;

    private static final double MAX_GROWTH = 1.5;
    private static final double GENTLEST_CUT = 0.75;
    private static final double DEEPEST_CUT = 0.125;
    private static final double PEAK_DECAY = 0.9;

    private final double maxRate;
    private final int datagramBits;
    private double rate;
    private double growth = 1;
    private double peakOfferedRate;
    private double normalLoss;
    private double loss = Double.NaN;

    private boolean sampling;
    private long sampleSequence;
    private long sampleReceived;
    private long sampleNanos;

    private boolean onTrial;
    private double rateBeforeTrial;
    private double lossIfNoise;

    /** Rates are in bits a second. */
    Governor(double maxRate, int datagramBits) {
        this.maxRate = maxRate;
        this.datagramBits = datagramBits;
        this.rate = maxRate;
    }

    double rate() {
        return rate;
    }

    /** Returns the share lost in the latest sample, or NaN before the first. */
    double loss() {
        return loss;
    }

    void observe(long highestSequence, long received, long nextSequence, long nowNanos) {
        if (sampling) {
            long datagrams = highestSequence - sampleSequence;
            if (datagrams < MIN_SAMPLE_DATAGRAMS || nowNanos - sampleNanos < MIN_SAMPLE_NANOS) {
                return;
            }
            double offeredRate = 1e9 * datagrams * datagramBits / (nowNanos - sampleNanos);
            peakOfferedRate = Math.max(offeredRate, peakOfferedRate * PEAK_DECAY);
            loss = Math.max(0, Math.min(1, 1 - (double) (received - sampleReceived) / datagrams));
            if (adjust(datagrams)) {
                // What was sent at the old rate says nothing about the new one.
                sampling = false;
                sampleSequence = nextSequence;
            }
        }
        if (highestSequence >= sampleSequence) {
            sampling = true;
            sampleSequence = highestSequence;
            sampleReceived = received;
            sampleNanos = nowNanos;
        }
    }

    /** Returns whether it cut the rate. */
    private boolean adjust(long datagrams) {
        if (onTrial && loss > lossIfNoise) {
            onTrial = false;
            normalLoss = loss;
            rate = rateBeforeTrial;
            return false;
        }
        double noise = Math.max(MIN_ASSUMED_NOISE, normalLoss);
        double margin = MIN_NEW_LOSS + STANDARD_ERRORS * Math.sqrt(noise * (1 - noise) / datagrams);
        onTrial = loss > normalLoss + margin;
        if (onTrial) {
            double cut = Math.max(DEEPEST_CUT, Math.min(GENTLEST_CUT, 0.9 * (1 - loss) / (1 - normalLoss)));
            double lossIfFull = Math.max(normalLoss, 1 - (1 - loss) / cut);
            // Doubt counts as noise: that mistake is undone by the next trial, and the other would slow the fleet.
            lossIfNoise = lossIfFull + (loss - lossIfFull) / 4;
            growth = 1;
            rateBeforeTrial = rate;
            rate = Math.max(Pace.MIN_RATE, cut * Math.min(rate, peakOfferedRate));
        } else {
            normalLoss = Math.min(normalLoss, loss + margin / 2);
            growth = Math.min(MAX_GROWTH, growth + GROWTH_STEP);
            rate = Math.min(maxRate, rate * growth);
        }
        return onTrial;
    }
}

package io.groupcast.patch.internal.match;

/** The cheapest known trail that ends on one diagonal. */
final class Contender {
    /** A diagonal is given up once so many of its last 32 bytes were wrong. */
    private static final int HOPELESS_MISMATCHES = 20;

    /** A mismatch among so many last bytes is a reason to look for something better. */
    private static final int TROUBLE_BYTES = 4;

    final long diagonal;
    Trail trail;
    long cost;

    /** A bit for each recent byte, the last one lowest. */
    private int mismatches;

    /** The differences with which the last four runs of mismatches began, a byte each. */
    private int differences;

    private boolean familiar;

    Contender(long diagonal, Trail trail, long cost) {
        this.diagonal = diagonal;
        this.trail = trail;
        this.cost = cost;
    }

    boolean isHopeless() {
        return Integer.bitCount(mismatches) >= HOPELESS_MISMATCHES;
    }

    boolean isInTrouble() {
        return (mismatches & ((1 << TROUBLE_BYTES) - 1)) != 0 && !familiar;
    }

    void match(long count) {
        mismatches = count >= Integer.SIZE ? 0 : mismatches << count;
    }

    /** A difference that was seen lately is cheap, since the predictor will expect it. */
    void mismatch(int difference, Costs costs) {
        if ((mismatches & 1) == 0) {
            familiar = false;
            for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
                familiar |= (byte) (differences >> shift) == (byte) difference;
            }
            differences = differences << Byte.SIZE | (difference & 0xFF);
            cost += familiar ? costs.familiarMismatch() : costs.mismatch();
        } else {
            cost += familiar && (mismatches & 2) == 0 ? costs.familiarMismatch() / 2 : costs.furtherMismatch();
        }
        mismatches = mismatches << 1 | 1;
    }

    /** Leaves its own trail for another one at a position, if that is cheaper. */
    void turnFrom(Trail other, long costThere, long position) {
        if (costThere < cost) {
            trail = other.then(position, diagonal);
            cost = costThere;
        }
    }
}

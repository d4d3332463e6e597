package io.groupcast.delivery.internal.schedule;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells a search when it has stalled, so that planning rarely takes its whole time limit. Small searches stall by their
 * rounds and large ones by the clock; a longer limit makes it more patient.
 */
final class Patience {
    private static final double LEAST_GAIN_IN_ROUNDS = 0.0004;
    private static final double LEAST_GAIN_IN_TIME = 0.004;
    private static final int LEAST_ROUNDS = 3;

    private final int rounds;
    private final long nanos;
    private final List<Mark> marks = new ArrayList<>();

    private record Mark(long nanoTime, double bytes) {}

    Patience(int rounds, Duration time) {
        this.rounds = rounds;
        this.nanos = time.toNanos();
    }

    /** Notes the best result after another round. */
    boolean isExhausted(double bytes) {
        long now = System.nanoTime();
        marks.add(new Mark(now, bytes));
        int round = marks.size() - 1;
        int earlier = round - LEAST_ROUNDS;
        while (earlier >= 0 && now - marks.get(earlier).nanoTime < nanos) {
            earlier--;
        }
        return gainedLessSince(round - rounds, LEAST_GAIN_IN_ROUNDS) || gainedLessSince(earlier, LEAST_GAIN_IN_TIME);
    }

    private boolean gainedLessSince(int round, double share) {
        return round >= 0 && marks.get(marks.size() - 1).bytes > marks.get(round).bytes * (1 - share);
    }
}

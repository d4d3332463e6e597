package io.groupcast.delivery.internal.schedule;

import java.time.Duration;

/**
 * When a search must end.
 *
 * @param heartbeat runs whenever the time is asked for, and throws if planning is cancelled
 */
record Deadline(long nanoTime, Runnable heartbeat) {
    private static final Duration FOR_EVER = Duration.ofDays(36_500);

    static Deadline after(Duration limit, Runnable heartbeat) {
        return new Deadline(
                System.nanoTime() + (limit.compareTo(FOR_EVER) < 0 ? limit : FOR_EVER).toNanos(), heartbeat);
    }

    boolean isOver() {
        return left().isZero();
    }

    Duration left() {
        heartbeat.run();
        return Duration.ofNanos(Math.max(0, nanoTime - System.nanoTime()));
    }

    Deadline laterBy(long nanos) {
        return new Deadline(nanoTime + nanos, heartbeat);
    }

    /** Returns an earlier deadline, after this share of the time that is left. */
    Deadline share(double share) {
        return after(Duration.ofNanos((long) (left().toNanos() * share)), heartbeat);
    }
}

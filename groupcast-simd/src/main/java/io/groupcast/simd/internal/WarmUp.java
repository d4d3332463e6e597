package io.groupcast.simd.internal;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Decides when the block loop takes over from the small ones. Until the JVM has compiled it, it is a thousand times
 * slower than they are, and getting it compiled takes some tenths of a second, which a short command never earns back.
 * So once enough work has gone by, a background thread exercises the loop, and admits it when it wins a race.
 */
final class WarmUp {
    private static final long WORK_BEFORE_STARTING_BYTES = 1L << 30;
    private static final int CALLS_TO_COMPILE = 6_000;
    private static final int RACE_BYTES = 1024;
    private static final int MAX_RACES = 3_000;
    private static final long RACE_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final BlockLoop loop;
    private final AtomicLong workBytes = new AtomicLong();
    private final CompletableFuture<Boolean> won = new CompletableFuture<>();

    WarmUp(BlockLoop loop) {
        this.loop = loop;
    }

    /** Says whether to give the block loop this work, counted in bytes times terms. */
    boolean admits(long bytes) {
        if (won.isDone()) {
            return won.join();
        }
        long before = workBytes.getAndAdd(bytes);
        if (before < WORK_BEFORE_STARTING_BYTES && before + bytes >= WORK_BEFORE_STARTING_BYTES) {
            Thread thread = new Thread(() -> won.complete(exercise()), "groupcast-kernel-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
        return false;
    }

    /** Starts now, and returns whether the block loop won. */
    boolean finish() {
        return admits(WORK_BEFORE_STARTING_BYTES) || won.join();
    }

    private boolean exercise() {
        long[] maps = new long[BlockLoop.OUTPUTS * loop.inputs()];
        Arrays.fill(maps, ByteMaps.times(2));
        Block block = Block.of(loop, 0, 0, maps);
        Ranges in = Ranges.scratch(loop.inputs(), RACE_BYTES);
        Ranges out = Ranges.scratch(BlockLoop.OUTPUTS, RACE_BYTES);
        // Compiling is triggered by counts of calls, so short calls get there soonest.
        for (int call = 0; call < CALLS_TO_COMPILE; call++) {
            int length = call % 64 == 0 ? RACE_BYTES : Lanes.STRIDE;
            block.addByTerms(in, out, 0, length);
            block.addAtOnce(in, out, 0, length);
        }
        long byTermsNanos = Long.MAX_VALUE;
        long atOnceNanos = Long.MAX_VALUE;
        for (int race = 0; race < MAX_RACES; race++) {
            for (int heat = 0; heat < 8; heat++) {
                long start = System.nanoTime();
                block.addByTerms(in, out, 0, RACE_BYTES);
                long middle = System.nanoTime();
                block.addAtOnce(in, out, 0, RACE_BYTES);
                byTermsNanos = Math.min(byTermsNanos, middle - start);
                atOnceNanos = Math.min(atOnceNanos, System.nanoTime() - middle);
            }
            if (atOnceNanos <= byTermsNanos) {
                return true;
            }
            LockSupport.parkNanos(RACE_INTERVAL_NANOS);
        }
        return false;
    }
}

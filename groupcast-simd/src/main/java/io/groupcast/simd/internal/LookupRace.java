package io.groupcast.simd.internal;

import io.groupcast.core.internal.algebra.Arithmetic;
import io.groupcast.core.internal.algebra.Kernel;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Exercises the lookup loops until they outrun scalar code. Until the JVM has compiled them they are a hundred times
 * slower than it, and some JVMs never compile them well.
 */
final class LookupRace {
    /** The JVM compiles a loop after some thousands of calls, so a race this often notices soon after. */
    private static final int CALLS_PER_RACE = 250;

    /** One tile: long enough for the clock to time, and short enough to run uncompiled. */
    private static final int RACE_BYTES = 4096;

    /** Compiled lookups win by ten times or more, and others lose by as much. */
    private static final int WINNING_FACTOR = 2;
    /** By this race the JVM has counted enough calls, as a rule, and the compiler needs the processor more than we do. */
    private static final int FIRST_RESTED_RACE = 22;

    /** Short beside the time of compiling, so that the loops take over soon after it ends. */
    private static final long REST_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** Loops that have not won after twenty seconds of rests will not be compiled well on this JVM. */
    private static final int MAX_RACES = 1_000;

    private final SubmatrixLoop loop;
    private final Kernel scalar;

    private LookupRace(SubmatrixLoop loop, Kernel scalar) {
        this.loop = loop;
        this.scalar = scalar;
    }

    static boolean isWonBy(SubmatrixLoop loop, Kernel scalar) {
        return new LookupRace(loop, scalar).run();
    }

    private boolean run() {
        long[] full = new long[SubmatrixLoop.OUTPUTS * loop.inputs()];
        Arrays.fill(full, ByteMaps.times(2));
        long[] sparse = new long[full.length];
        sparse[0] = full[0];
        sparse[1] = ByteMaps.IDENTITY;
        return outrunsScalarCode(Submatrix.of(loop, 0, 0, sparse), 2)
                && outrunsScalarCode(Submatrix.of(loop, 0, 0, full), full.length);
    }

    private boolean outrunsScalarCode(Submatrix submatrix, int terms) {
        Ranges in = Ranges.scratch(loop.inputs(), RACE_BYTES);
        Ranges out = Ranges.scratch(SubmatrixLoop.OUTPUTS, RACE_BYTES);
        long scalarNanos = Long.MAX_VALUE;
        for (int race = 0; race < MAX_RACES; race++) {
            // Compiling is triggered by counts of calls, so short calls get there soonest.
            for (int call = 0; call < CALLS_PER_RACE; call++) {
                submatrix.add(in, out, 0, Lanes.STRIDE);
                long start = System.nanoTime();
                scalar.multiplyAdd(Arithmetic.GF256, 2, in.buffer(0), 0, out.buffer(0), 0, RACE_BYTES);
                scalarNanos = Math.min(scalarNanos, System.nanoTime() - start);
            }
            long start = System.nanoTime();
            submatrix.add(in, out, 0, RACE_BYTES);
            if (WINNING_FACTOR * (System.nanoTime() - start) <= terms * scalarNanos) {
                return true;
            }
            LockSupport.parkNanos(race >= FIRST_RESTED_RACE ? REST_NANOS : 0);
        }
        return false;
    }
}

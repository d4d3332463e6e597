package io.groupcast.solver.internal.subspace;

import io.groupcast.core.Field;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds one row that serves as many users as it can, taken in the order given. The rows that serve the users so far are
 * one row plus any mixture of some directions; each further user cuts the directions down, or is refused.
 *
 * <p>Over GF(2) a user must get its target exactly once. Over a larger field any amount but zero will do, which is a degree of
 * freedom worth keeping, so the amounts ride along in the vectors' unused slot entries.
 *
 * <p>The row serves every user who joined, but another order might let more join. Trying a user is one Gaussian
 * elimination over the directions that are left.
 */
final class RowBuilder {
    /** A random mixture seldom makes an amount zero by chance, so after this many the zero is taken to be forced. */
    private static final int TRIES_TO_AVOID_ZERO = 6;

    /** The charges for copying and placing a vector, in vector operations, beside any eliminations. */
    private static final long OPERATIONS_PER_DIRECTION = 4;

    private static final int OPERATIONS_PER_VIEW = 5;

    private final Span span;
    private final SlicedVectors vectors;
    private final SplittableRandom random;
    private final int roomForAmounts;

    // While a user is tried: its view of the directions in echelon form, and the mixture behind each view.
    private final long[][] views;
    private final long[][] mixtures;
    private final int[] viewLeads;
    private final long[] scratch;

    private long[][] directions;
    private long[][] nextDirections;
    private long[] row;
    private long[] nextRow;
    private int directionCount;
    private int amounts;
    private long operations;

    RowBuilder(Span span, SplittableRandom random) {
        this.span = span;
        this.vectors = span.vectors;
        this.random = random;
        this.roomForAmounts = vectors.field == Field.GF2 ? 0 : vectors.runs * 64 - span.packets;
        this.views = vectors.zeros(span.packets + 1);
        this.mixtures = vectors.zeros(span.packets + 1);
        this.directions = vectors.zeros(span.packets + 1);
        this.nextDirections = vectors.zeros(span.packets + 1);
        this.viewLeads = new int[span.packets + 1];
        this.scratch = vectors.zero();
        this.row = vectors.zero();
        this.nextRow = vectors.zero();
    }

    /** Starts from all the rows that serve this user. */
    void begin(Residual user) {
        SlicedVectors.copy(row, user.target, span.packetMask);
        amounts = 0;
        directionCount = 0;
        for (int i = 0; i < user.noiseSize(); i++) {
            SlicedVectors.copy(newDirection(), user.noise(i), span.packetMask);
        }
        for (int packet : user.held) {
            if (!span.isPivot(packet)) {
                long[] direction = newDirection();
                Arrays.fill(direction, 0);
                vectors.add(direction, packet, 1);
            }
        }
        operations += OPERATIONS_PER_DIRECTION * directionCount;
    }

    /** Narrows to the rows that serve this user too, or returns false and changes nothing. */
    boolean join(Residual user) {
        boolean anyAmount = amounts < roomForAmounts;
        int seen = 0;
        int kept = 0;
        for (int i = 0; i < directionCount; i++) {
            long[] mixture = mixtures[seen];
            SlicedVectors.copy(mixture, directions[i]);
            int lead = view(user, mixture, views[seen], seen, anyAmount);
            if (lead < span.packets) {
                int scale = vectors.get(views[seen], lead);
                vectors.divide(views[seen], scale);
                vectors.divide(mixture, scale);
                viewLeads[seen++] = lead;
            } else {
                mixtures[seen] = nextDirections[kept];
                nextDirections[kept++] = mixture;
            }
        }
        if (!solveRow(user, seen, anyAmount) || !avoidZeroAmounts(amounts + (anyAmount ? 1 : 0), kept)) {
            return false;
        }
        amounts += anyAmount ? 1 : 0;
        directionCount = kept;
        long[][] spare = directions;
        directions = nextDirections;
        nextDirections = spare;
        long[] spareRow = row;
        row = nextRow;
        nextRow = spareRow;
        return true;
    }

    /** Writes a row that serves all who joined: the plainest one, or that plus one random direction. */
    void finish(long[] into, boolean varied) {
        SlicedVectors.copy(nextRow, row);
        if (varied && directionCount > 0) {
            vectors.subtractScaled(
                    nextRow, directions[random.nextInt(directionCount)], 1 + random.nextInt(vectors.field.size() - 1));
        }
        SlicedVectors.copy(into, hasNoZeroAmount(nextRow, amounts) ? nextRow : row, span.packetMask);
    }

    /** Returns the vector operations done since the last call. */
    long takeOperations() {
        long done = operations;
        operations = 0;
        return done;
    }

    /** Inserts at a random place, since the order decides which of several rows comes out. */
    private long[] newDirection() {
        long[] direction = directions[directionCount];
        int place = random.nextInt(directionCount + 1);
        directions[directionCount++] = directions[place];
        directions[place] = direction;
        return direction;
    }

    /** Moves the row along the directions until the user sees only its target in it. */
    private boolean solveRow(Residual user, int seen, boolean anyAmount) {
        SlicedVectors.copy(nextRow, row);
        SlicedVectors.copy(scratch, user.target, span.packetMask);
        vectors.subtractScaled(nextRow, scratch, anyAmount ? 0 : 1);
        boolean solved = view(user, nextRow, scratch, seen, anyAmount) >= span.packets;
        SlicedVectors.copy(scratch, user.target, span.packetMask);
        vectors.subtractScaled(nextRow, scratch, anyAmount ? 0 : vectors.minusOne);
        return solved;
    }

    /** Reduces the user's view of a mixture by the earlier views, keeps the mixture in step, and returns the view's lead. */
    private int view(Residual user, long[] mixture, long[] view, int seen, boolean anyAmount) {
        user.project(view, mixture);
        if (anyAmount) {
            vectors.add(mixture, span.packets + amounts, user.takeTarget(view));
        }
        vectors.reduceWithShadows(view, mixture, views, mixtures, viewLeads, seen);
        operations += OPERATIONS_PER_VIEW + user.noiseSize() + seen;
        return vectors.next(view, 0);
    }

    private boolean avoidZeroAmounts(int count, int kept) {
        for (int tries = 0; !hasNoZeroAmount(nextRow, count); tries++) {
            if (tries == TRIES_TO_AVOID_ZERO || kept == 0) {
                return false;
            }
            for (int i = 0; i < kept; i++) {
                if (vectors.next(nextDirections[i], span.packets) != SlicedVectors.NONE) {
                    vectors.subtractScaled(nextRow, nextDirections[i], random.nextInt(vectors.field.size()));
                }
            }
            operations += kept;
        }
        return true;
    }

    private boolean hasNoZeroAmount(long[] vector, int count) {
        for (int i = 0; i < count; i++) {
            if (vectors.get(vector, span.packets + i) == 0) {
                return false;
            }
        }
        return true;
    }
}

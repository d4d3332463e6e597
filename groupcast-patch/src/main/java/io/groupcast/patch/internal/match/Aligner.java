package io.groupcast.patch.internal.match;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.PatchLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Covers new bytes with copies of old ones, which may hold mismatches, as in Percival's bsdiff.
 *
 * <p>It is a Viterbi search with a beam. Each of a few diagonals keeps the cheapest trail that ends on it, and one more
 * trail ends in literals; {@link Seeds} proposes new diagonals wherever the best trail is in trouble. The result is
 * cheap under {@link Costs}, with no guarantee. Equal stretches are passed at the speed of comparing memory, so apart
 * from one pass over each file, the time follows what changed.
 */
public final class Aligner {
    private static final int BEAM = 6;

    /** A match this long is taken without looking for a better one inside it. */
    private static final int SURE_BYTES = 24;

    /** How far back a new diagonal may start. It covers the stride of a base of 16 GiB. A power of two. */
    private static final int HISTORY = 1 << 12;

    /** While the best trail is in trouble, {@link AddressTables} is asked once in so many bytes. */
    private static final int TABLE_INTERVAL = 32;

    /** After so many literals in a row, the search passes over one more pair of bytes at each step. */
    private static final int LITERALS_PER_STRIDE = 2048;

    private static final int MAX_STRIDE = 63;
    private static final int HEARTBEAT_BYTES = 1 << 18;
    private static final long UNREACHED = Long.MAX_VALUE / 2;

    private final PageCache base;
    private final PageCache output;
    private final Costs costs;
    private final Seeds seeds;
    private final AddressTables tables;
    private final Contender literal = new Contender(Trail.LITERAL, Trail.EMPTY, 0);
    private final List<Contender> beam = new ArrayList<>();
    private final Trail[] pastTrails = new Trail[HISTORY];
    private final long[] pastCosts = new long[HISTORY];
    private Contender best = literal;
    private long position;
    private long nextTableSearch;

    private Aligner(PageCache base, PageCache output, Runnable heartbeat) throws IOException {
        this.base = base;
        this.output = output;
        costs = Costs.of(output);
        seeds = new Seeds(base, output, costs, heartbeat);
        tables = new AddressTables(base, output);
    }

    /** Returns a cache of a base that suits {@link #align}. */
    public static PageCache cacheOf(Content base) {
        return new PageCache(base, base.size() <= Seeds.CACHE_BYTES ? Seeds.CACHE_BYTES : Seeds.CACHE_BYTES / 4);
    }

    /** Returns the copies in order, or nothing if they would be too many, or leave too many literals. */
    public static Optional<List<Copy>> align(PageCache base, PageCache output, long maxLiterals, Runnable heartbeat)
            throws IOException {
        if (base.size() == 0) {
            return output.size() <= maxLiterals ? Optional.of(List.of()) : Optional.empty();
        }
        return new Aligner(base, output, heartbeat).run(maxLiterals, heartbeat);
    }

    private Optional<List<Copy>> run(long maxLiterals, Runnable heartbeat) throws IOException {
        remember(0);
        offer(0);
        for (long nextBeat = 0; position < output.size(); ) {
            step();
            if (position >= nextBeat || position == output.size()) {
                heartbeat.run();
                nextBeat = position + HEARTBEAT_BYTES;
                if (best.trail.literalsAt(position) > maxLiterals || best.trail.copies() > PatchLimits.COPIES) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(best.trail.finish(position));
    }

    private void step() throws IOException {
        if (best == literal || best.isInTrouble()) {
            search();
        } else if (passEqualBytes()) {
            return;
        }
        if (beam.isEmpty() && best == literal) {
            passLiterals();
        } else {
            passOneByte();
        }
    }

    private void search() throws IOException {
        long source = seeds.find(position, best.trail);
        if (source != Seeds.NONE) {
            offer(source - position);
        }
        Trail last = best == literal ? best.trail.before() : best.trail;
        if (position >= nextTableSearch && last != null && !last.isLiteral() && !beam.isEmpty()) {
            nextTableSearch = position + TABLE_INTERVAL;
            long diagonal = tables.realign(position, last.diagonal());
            if (diagonal != last.diagonal()) {
                offer(diagonal);
            }
        }
    }

    /** Lets a diagonal join the beam, from the point in the recent past where turning to it is cheapest. */
    private void offer(long diagonal) throws IOException {
        Contender worst = null;
        for (Contender contender : beam) {
            if (contender.diagonal == diagonal) {
                return;
            } else if (contender != best && (worst == null || contender.cost > worst.cost)) {
                worst = contender;
            }
        }
        long cheapest = UNREACHED;
        long start = position;
        long since = 0;
        boolean wrong = false;
        for (long at = position; ; at--) {
            long before = pastCosts[slot(at)] + since;
            if (before + costs.copy() < cheapest) {
                long cost = before + pastTrails[slot(at)].costOfTurning(at, diagonal, costs);
                start = cost < cheapest ? at : start;
                cheapest = Math.min(cost, cheapest);
            }
            if (before > cheapest || at == 0 || at + diagonal == 0 || position - at == HISTORY - 1) {
                break;
            }
            boolean wasWrong = wrong;
            wrong = base.get(at - 1 + diagonal) != output.get(at - 1);
            since += !wrong ? 0 : wasWrong ? costs.furtherMismatch() : costs.mismatch();
        }
        if (beam.size() == BEAM) {
            beam.remove(worst);
        }
        beam.add(new Contender(diagonal, pastTrails[slot(start)].then(start, diagonal), cheapest));
    }

    private void passOneByte() throws IOException {
        Trail leader = best.trail;
        long lead = best.cost;
        literal.turnFrom(leader, lead + Costs.LITERAL_RUN, position);
        literal.cost += costs.literal();
        best = literal;
        byte wanted = output.get(position);
        for (int i = beam.size() - 1; i >= 0; i--) {
            Contender contender = beam.get(i);
            long source = position + contender.diagonal;
            if (source >= base.size() || contender.isHopeless()) {
                beam.remove(i);
                continue;
            }
            int difference = wanted - base.get(source);
            if (difference != 0) {
                contender.mismatch(difference, costs);
            } else {
                contender.match(1);
                if (lead + costs.copy() < contender.cost) {
                    contender.turnFrom(
                            leader, lead + leader.costOfTurning(position, contender.diagonal, costs), position);
                }
            }
            best = contender.cost <= best.cost ? contender : best;
        }
        position++;
        remember(1);
    }

    /** Follows the best diagonal through a long match, as far as the rivals that match too. The others drop out. */
    private boolean passEqualBytes() throws IOException {
        if (base.getLong(position + best.diagonal) != output.getLong(position)
                || matchLength(best, SURE_BYTES) < SURE_BYTES) {
            return false;
        }
        long length = HEARTBEAT_BYTES;
        for (int i = beam.size() - 1; i >= 0; i--) {
            Contender contender = beam.get(i);
            long own = matchLength(contender, length);
            if (own < SURE_BYTES) {
                beam.remove(i);
            } else {
                length = own;
                contender.match(own);
            }
        }
        literal.cost = UNREACHED;
        position += length;
        remember(length);
        return true;
    }

    /** Hurries through new data. The stride is odd, so the search still meets the blocks of any long match. */
    private void passLiterals() {
        long stride = Math.min(MAX_STRIDE, (position - literal.trail.start()) / LITERALS_PER_STRIDE * 2 + 1);
        for (long end = Math.min(output.size(), position + stride); position < end; ) {
            literal.cost += costs.literal();
            position++;
            remember(1);
        }
    }

    private long matchLength(Contender contender, long limit) throws IOException {
        return base.commonLength(position + contender.diagonal, output, position, limit);
    }

    /** Notes the best trail at this position, and at those just passed. */
    private void remember(long passed) {
        for (long at = position - Math.max(0, Math.min(passed, HISTORY) - 1); at <= position; at++) {
            pastTrails[slot(at)] = best.trail;
            pastCosts[slot(at)] = best.cost;
        }
    }

    private static int slot(long position) {
        return (int) position & (HISTORY - 1);
    }
}

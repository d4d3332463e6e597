package io.groupcast.solver.internal.exact;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.Arrays;
import java.util.Optional;

/**
 * Decides whether a code of some length exists, by branch and bound. Some user still waits, so the code must contain
 * one of the rows that serve it; the search branches on the user with the fewest, counted modulo the rows chosen so
 * far. The acyclic bound, taken in that quotient, prunes.
 *
 * <p>The method is this project's own, and is exact if it finishes. A user who holds h packets has up to q^h rows over
 * GF(q) to branch on, and the depth is the code's length.
 */
final class MinrankBranching {

    /** The charge for a node's arrays. */
    private static final long STEPS_PER_NODE = 200;

    /** The charge for taking one packet's image into the next quotient. */
    private static final long STEPS_PER_IMAGE = 10;

    /** The charge for looking at a user, besides the elimination of what it holds. */
    private static final long STEPS_PER_USER = 10;

    private final Problem problem;
    private final PackedVectors vectors;
    private final Budget budget;
    private final long[] rows;
    private int used;

    private MinrankBranching(Problem problem, FiniteField field, int length, Budget budget) {
        this.vectors = new PackedVectors(field, problem.packets());
        this.problem = problem;
        this.budget = budget;
        this.rows = new long[length];
    }

    /** Returns a code of at most this length; with none, the verdict says whether that is proven. */
    static Verdict<Code> within(int length, Problem problem, FiniteField field, Budget budget) {
        MinrankBranching search = new MinrankBranching(problem, field, length, budget);
        long[] packets = new long[problem.packets()];
        Arrays.setAll(packets, search.vectors::unit);
        if (!search.extend(packets, 0)) {
            return new Verdict<>(Optional.empty(), !budget.isOver());
        }
        return new Verdict<>(
                Optional.of(Codes.of(
                        field,
                        Arrays.stream(search.rows, 0, search.used)
                                .mapToObj(search.vectors::combination)
                                .toList())),
                true);
    }

    /** Takes each packet's image in the quotient by the first {@code depth} rows. */
    private boolean extend(long[] images, int depth) {
        long[] basis = new long[images.length];
        int user = neediest(images, basis);
        if (user < 0) {
            used = depth;
            return true;
        }
        if (!budget.spend(STEPS_PER_NODE) || needsMoreThan(rows.length - depth, images, user)) {
            return false;
        }
        long choices = vectors.mixtures(heldBasis(user, images, basis));
        long row = images[problem.packetOf(user)];
        for (long gray = 1; budget.spend(STEPS_PER_IMAGE * images.length * vectors.cost()); gray++) {
            rows[depth] = row;
            if (extend(quotient(images.clone(), row), depth + 1)) {
                return true;
            }
            if (gray == choices) {
                break;
            }
            row = vectors.next(row, basis, gray);
        }
        return false;
    }

    /** Each user in turn needs a row of its own, even with all that the ones before it want and hold. */
    private boolean needsMoreThan(int rowsLeft, long[] start, int first) {
        long[] images = start.clone();
        long[] basis = new long[images.length];
        int needed = 0;
        for (int user = first; user >= 0 && ++needed <= rowsLeft; user = neediest(images, basis)) {
            quotient(images, images[problem.packetOf(user)]);
            for (int packet : problem.has(problem.receiverOf(user))) {
                quotient(images, images[packet]);
            }
        }
        return needed > rowsLeft;
    }

    /** Returns the waiting user whose held packets span least, or -1. */
    private int neediest(long[] images, long[] basis) {
        int neediest = -1;
        int least = Integer.MAX_VALUE;
        for (int user = 0; user < problem.users(); user++) {
            if (images[problem.packetOf(user)] != 0) {
                int size = heldBasis(user, images, basis);
                budget.spend(STEPS_PER_USER
                        + (long) problem.has(problem.receiverOf(user)).length * (2 + size) * vectors.cost());
                if (size < least && reduce(images[problem.packetOf(user)], basis, size) != 0) {
                    least = size;
                    neediest = user;
                }
            }
        }
        return neediest;
    }

    private int heldBasis(int user, long[] images, long[] basis) {
        int size = 0;
        for (int packet : problem.has(problem.receiverOf(user))) {
            basis[size] = reduce(images[packet], basis, size);
            size += basis[size] != 0 ? 1 : 0;
        }
        return size;
    }

    private long reduce(long vector, long[] basis, int size) {
        long left = vector;
        for (int i = 0; i < size; i++) {
            left = vectors.reduce(left, basis[i]);
        }
        return left;
    }

    private long[] quotient(long[] images, long row) {
        for (int packet = 0; packet < images.length; packet++) {
            images[packet] = vectors.reduce(images[packet], row);
        }
        return images;
    }
}

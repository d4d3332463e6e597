package io.groupcast.solver.internal.structure;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.blocks.CompatibleUsers;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cliques chosen for their rank, where packets have several users. In the paper's instances it is the groups' XORs that
 * depend on each other. Stray side information adds other cliques, with which a cover can be smaller and yet have higher
 * rank. But a group remains the clique that mixes most packets, so each user proposes the one that it finds greedily. The
 * largest go first, and a user who can decode already adds no row.
 *
 * <p>A user who is compatible with d others costs O(d^2) for each packet of its clique, and at most one elimination.
 */
public final class LargestCliques {
    /** Above this {@link Problem#sizeByUser()}, growing a clique for every user would be slow, and seldom find groups. */
    private static final long MAX_SIZE = 500_000;

    /** The charge for asking whether two users are compatible. */
    private static final long STEPS_PER_PAIR = 8;

    private LargestCliques() {}

    /**
     * With one user for each packet, the cliques of a cover are disjoint, and so independent. Where users hold most
     * packets, chance makes cliques as large as any group.
     */
    public static boolean suits(Problem problem) {
        return problem.users() > problem.packets()
                && problem.sizeByUser() <= Math.min(MAX_SIZE, problem.users() * (1L + problem.packets() / 2));
    }

    /** Returns the code, if it has fewer rows than the limit. */
    public static Optional<Code> code(Problem problem, FiniteField largest, int limit, Budget budget) {
        CompatibleUsers compatible = new CompatibleUsers(problem);
        Combination[] rows = new Combination[problem.users()];
        Arrays.setAll(rows, user -> Combination.sumOf(grow(problem, compatible, user, budget)));
        GrowingCode code = new GrowingCode(problem, Fields.prime(largest), limit, budget);
        IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingInt(user -> -rows[user].size()))
                .takeWhile(user -> !code.hasFailed())
                .forEach(user -> code.serve(user, rows[user]));
        return code.result();
    }

    /** Returns the clique's packets. It grows by the user who keeps most candidates for other packets. */
    private static int[] grow(Problem problem, CompatibleUsers compatible, int user, Budget budget) {
        IntStream.Builder packets = IntStream.builder().add(problem.packetOf(user));
        long pairs = (long) problem.has(problem.receiverOf(user)).length * problem.users() / problem.packets();
        int[] candidates = budget.spend(STEPS_PER_PAIR * (1 + pairs))
                ? partners(problem, compatible, user, compatible.of(user))
                : new int[0];
        while (candidates.length > 0 && budget.spend(STEPS_PER_PAIR * candidates.length * candidates.length)) {
            int chosen = candidates[0];
            int[] kept = {};
            for (int candidate : candidates) {
                int[] partners = partners(problem, compatible, candidate, candidates);
                if (partners.length > kept.length) {
                    chosen = candidate;
                    kept = partners;
                }
            }
            packets.add(problem.packetOf(chosen));
            candidates = kept;
        }
        return packets.build().toArray();
    }

    private static int[] partners(Problem problem, CompatibleUsers compatible, int user, int[] others) {
        int[] partners = new int[others.length];
        int count = 0;
        for (int other : others) {
            if (problem.packetOf(other) != problem.packetOf(user) && compatible.are(user, other)) {
                partners[count++] = other;
            }
        }
        return Arrays.copyOf(partners, count);
    }
}

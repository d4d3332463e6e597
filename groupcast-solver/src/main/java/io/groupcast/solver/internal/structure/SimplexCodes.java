package io.groupcast.solver.internal.structure;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Accumulator;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.blocks.CachingCliques;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Cliques chosen for their rank, where packets have about equally many holders. After a {@link Placement} has made that
 * exact, each clique of coded caching belongs to a set of receivers, and is treated as a simplex with alternating signs.
 *
 * <p>Where receivers want the same files, these rows depend on each other in every field: the saving of Yu, Maddah-Ali and
 * Avestimehr. Their boundary, which has a row for each smaller face that sums the simplices on it, has lower rank still. It
 * serves a receiver when another holds all that it needs, as in Elmahdy and Mohajer's data shuffling. Both are tried, and
 * a user left waiting gets its packet plain. Each costs an elimination for every receiver.
 */
public final class SimplexCodes {
    /** The charge for a user or a term, each of which goes through a few hash tables. */
    private static final long STEPS_PER_TERM = 300;

    /** The hash tables take some hundred bytes for each user, and filling them cannot be interrupted. */
    private static final int MAX_USERS = 200_000;

    /**
     * A set of receivers.
     *
     * @param copy tells apart the cliques of one set
     */
    private record Face(long receivers, int copy) {}

    private SimplexCodes() {}

    /** Says whether a regular placement with this problem's numbers could come near the limit. */
    public static boolean suits(Problem problem, int limit) {
        if (problem.receivers() > Long.SIZE || problem.users() <= problem.receivers() || problem.users() > MAX_USERS) {
            return false;
        }
        int holders = Placement.fewestHolders(problem);
        double faces = 1;
        for (int i = 1; i <= holders; i++) {
            faces = faces * (problem.receivers() - i) / i;
        }
        return holders > 0 && faces < limit;
    }

    /** Returns the shorter of the two codes, if it has fewer rows than the limit. */
    public static Optional<Code> code(
            Problem problem, FiniteField largest, int limit, SplittableRandom random, Budget budget) {
        FiniteField field = Fields.prime(largest);
        return Placement.level(problem, random, budget)
                .filter(levelled -> budget.spend(STEPS_PER_TERM * levelled.users()))
                .flatMap(levelled -> {
                    Map<Face, Combination> simplices = simplices(levelled, field);
                    Optional<Code> direct = completed(problem, field, simplices.values(), limit, budget);
                    int shortest = direct.map(Codes::length).orElse(limit);
                    return completed(problem, field, boundary(simplices, field, budget), shortest, budget)
                            .or(() -> direct);
                });
    }

    private static Map<Face, Combination> simplices(Problem levelled, FiniteField field) {
        Map<Face, Combination> simplices = new LinkedHashMap<>();
        Map<Long, Integer> copies = new HashMap<>();
        for (UserBlock clique : CachingCliques.cover(levelled).blocks()) {
            int[] users = clique.users();
            long receivers = Placement.mask(Arrays.stream(levelled.holders(levelled.packetOf(users[0]))))
                    | 1L << levelled.receiverOf(users[0]);
            simplices.put(
                    new Face(receivers, copies.merge(receivers, 1, Integer::sum)),
                    Combinations.sum(
                            field,
                            Arrays.stream(users).map(levelled::packetOf).toArray(),
                            Arrays.stream(users)
                                    .map(user -> sign(receivers, levelled.receiverOf(user), field))
                                    .toArray()));
        }
        return simplices;
    }

    /** The faces without receiver 0 span the rest, since the boundary of a boundary is zero. */
    private static List<Combination> boundary(Map<Face, Combination> simplices, FiniteField field, Budget budget) {
        Map<Face, List<Face>> cofaces = new LinkedHashMap<>();
        for (Face simplex : simplices.keySet()) {
            for (int receiver : Placement.members(simplex.receivers)) {
                Face face = new Face(simplex.receivers ^ 1L << receiver, simplex.copy);
                if ((face.receivers & 1) == 0) {
                    cofaces.computeIfAbsent(face, unused -> new ArrayList<>()).add(simplex);
                }
            }
        }
        Accumulator sum = new Accumulator(field);
        List<Combination> rows = new ArrayList<>();
        cofaces.forEach((face, around) -> {
            for (Face simplex : around) {
                int omitted = Long.numberOfTrailingZeros(simplex.receivers ^ face.receivers);
                sum.add(Objects.requireNonNull(simplices.get(simplex)), sign(simplex.receivers, omitted, field));
            }
            rows.add(sum.take(1));
            budget.spend(STEPS_PER_TERM * around.size());
        });
        return rows;
    }

    private static int sign(long receivers, int receiver, FiniteField field) {
        return Long.bitCount(receivers & ~(-1L << receiver)) % 2 == 0 ? 1 : field.negate(1);
    }

    private static Optional<Code> completed(
            Problem problem, FiniteField field, Iterable<Combination> rows, int limit, Budget budget) {
        GrowingCode code = new GrowingCode(problem, field, limit, budget);
        for (Combination row : rows) {
            if (code.hasFailed()) {
                break;
            }
            code.add(row);
        }
        int[][] receiverOfUser = new int[problem.users()][];
        Arrays.setAll(receiverOfUser, user -> new int[] {problem.receiverOf(user)});
        for (int[] users : Problem.transpose(receiverOfUser, problem.receivers())) {
            for (int i = 0; i < users.length && !code.hasFailed(); i++) {
                code.serve(users[i], Combination.sumOf(problem.packetOf(users[i])));
            }
        }
        return code.result();
    }
}

package io.groupcast.solver.internal.cover;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.blocks.CompatibleUsers;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Lists the cliques of users that no other user can join, by Bron and Kerbosch's search with a pivot. There can be
 * exponentially many, so it gives up once the list is too long to be of use. It keeps a bit for each pair of users.
 */
public final class MaximalCliques {
    /** The search goes as deep as the largest clique, and problems with more users seldom have few enough cliques. */
    private static final int MAX_USERS = 2000;

    /** With more members in all, one {@link CliqueDive} would take many seconds. */
    private static final long MAX_MEMBERS = 400_000;

    /** The charges for a node's sets, and for each word of one that it weighs as a pivot. */
    private static final long STEPS_PER_NODE = 150;

    private static final long STEPS_PER_WORD = 6;

    private final BitSet[] compatible;
    private final Budget budget;
    private final int[] clique;
    private final List<int[]> found = new ArrayList<>();
    private long members;

    private MaximalCliques(Problem problem, Budget budget) {
        CompatibleUsers users = new CompatibleUsers(problem);
        this.compatible = new BitSet[problem.users()];
        Arrays.setAll(compatible, user -> BitSets.of(users.of(user)));
        this.budget = budget;
        this.clique = new int[problem.users()];
    }

    public static boolean suits(Problem problem) {
        return problem.users() <= MAX_USERS;
    }

    /** Returns nothing if there are too many, or the budget ends first. */
    public static Optional<int[][]> of(Problem problem, Budget budget) {
        if (!budget.spend(STEPS_PER_WORD * problem.sizeByUser())) {
            return Optional.empty();
        }
        MaximalCliques search = new MaximalCliques(problem, budget);
        return search.extend(0, BitSets.of(problem.allUsers()), new BitSet())
                ? Optional.of(search.found.toArray(int[][]::new))
                : Optional.empty();
    }

    /** Takes the users who could join, apart from those whose cliques are all listed. Says whether it finished. */
    private boolean extend(int size, BitSet candidates, BitSet listed) {
        if (candidates.isEmpty() && listed.isEmpty()) {
            found.add(Arrays.copyOf(clique, size));
            members += size;
        }
        BitSet branches = BitSets.difference(candidates, mostCompatible(candidates));
        for (int user = branches.nextSetBit(0); user >= 0; user = branches.nextSetBit(user + 1)) {
            clique[size] = user;
            if (!extend(
                    size + 1,
                    BitSets.intersection(candidates, compatible[user]),
                    BitSets.intersection(listed, compatible[user]))) {
                return false;
            }
            candidates.clear(user);
            listed.set(user);
        }
        return members <= MAX_MEMBERS && budget.spend(STEPS_PER_NODE);
    }

    /** Returns the most candidates that suit any one of them. No clique among those alone is maximal. */
    private BitSet mostCompatible(BitSet candidates) {
        BitSet most = new BitSet();
        for (int user = candidates.nextSetBit(0); user >= 0; user = candidates.nextSetBit(user + 1)) {
            BitSet own = BitSets.intersection(candidates, compatible[user]);
            most = own.cardinality() > most.cardinality() ? own : most;
            budget.spend(STEPS_PER_WORD * own.size() / Long.SIZE);
        }
        return most;
    }
}

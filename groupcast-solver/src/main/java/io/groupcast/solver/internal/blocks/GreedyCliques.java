package io.groupcast.solver.internal.blocks;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Covers the users with cliques, one XOR each: Birk and Kol's clique cover, built greedily. A clique starts from the
 * waiting user who holds least, and grows by the candidate that keeps the most other candidates.
 *
 * <p>The cover is never longer than sending plain, and may be far from the smallest. Long lists of candidates are
 * sampled, so a clique costs about as much as listing one user's {@link CompatibleUsers}.
 */
public final class GreedyCliques {
    /** The most candidates weighed for one place in a clique. Weighing all would be quadratic in their number. */
    private static final int SAMPLED_CHOICES = 24;

    /** The most others that each is tested against: enough to tell a well connected candidate from a poor one. */
    private static final int SAMPLED_OTHERS = 96;

    /** This charge only paces the looks at the clock, to one in a few cliques. */
    private static final long STEPS_PER_CLIQUE = 20_000;

    private GreedyCliques() {}

    /** Users not reached by the deadline get their packets plain. */
    public static Partition cover(Problem problem, Budget budget) {
        Budget untilDeadline = budget.detached(Budget.UNLIMITED);
        CompatibleUsers compatible = new CompatibleUsers(problem);
        boolean[] served = new boolean[problem.users()];
        List<UserBlock> blocks = new ArrayList<>();
        for (int first : poorestFirst(problem)) {
            if (served[first]) {
                continue;
            }
            int[] clique = untilDeadline.spend(STEPS_PER_CLIQUE)
                    ? grow(first, compatible, served)
                    : waiting(problem.usersOf(problem.packetOf(first)), served);
            for (int user : clique) {
                served[user] = true;
            }
            blocks.add(UserBlock.clique(problem, clique));
        }
        return blocks.size() <= problem.neededPackets().length ? new Partition(blocks) : Partition.uncoded(problem);
    }

    private static int[] poorestFirst(Problem problem) {
        int[] held = new int[problem.users()];
        Arrays.setAll(held, user -> problem.has(problem.receiverOf(user)).length);
        int[][] byHeld = Problem.groups(held, Arrays.stream(held).max().orElse(-1) + 1);
        return Problem.concatenation(IntStream.range(0, byHeld.length).toArray(), count -> byHeld[count]);
    }

    private static int[] waiting(int[] users, boolean[] served) {
        int[] waiting = new int[users.length];
        int count = 0;
        for (int user : users) {
            if (!served[user]) {
                waiting[count++] = user;
            }
        }
        return Arrays.copyOf(waiting, count);
    }

    private static int[] grow(int first, CompatibleUsers compatible, boolean[] served) {
        int[] candidates = waiting(compatible.of(first), served);
        int[] clique = new int[1 + candidates.length];
        clique[0] = first;
        int size = 1;
        int count = candidates.length;
        while (count > 0) {
            int chosen = bestConnected(candidates, count, compatible);
            clique[size++] = chosen;
            int kept = 0;
            for (int i = 0; i < count; i++) {
                if (candidates[i] != chosen && compatible.are(chosen, candidates[i])) {
                    candidates[kept++] = candidates[i];
                }
            }
            count = kept;
        }
        Arrays.sort(clique, 0, size);
        return Arrays.copyOf(clique, size);
    }

    private static int bestConnected(int[] candidates, int count, CompatibleUsers compatible) {
        int choiceStride = 1 + (count - 1) / SAMPLED_CHOICES;
        int otherStride = 1 + (count - 1) / SAMPLED_OTHERS;
        int best = candidates[0];
        int fewestConflicts = Integer.MAX_VALUE;
        for (int choice = count - 1; choice >= 0 && fewestConflicts > 0; choice -= choiceStride) {
            int conflicts = 0;
            for (int other = 0; other < count && conflicts < fewestConflicts; other += otherStride) {
                conflicts += compatible.are(candidates[choice], candidates[other]) ? 0 : 1;
            }
            if (conflicts < fewestConflicts) {
                fewestConflicts = conflicts;
                best = candidates[choice];
            }
        }
        return best;
    }
}

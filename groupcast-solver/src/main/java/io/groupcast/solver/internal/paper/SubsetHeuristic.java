package io.groupcast.solver.internal.paper;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Explanation;
import io.groupcast.solver.internal.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Steps 1 and 2 of the paper's Section V. The heuristic and CAPM differ only in step 1, which files packets under sets
 * of users. Step 2 moves packets to larger sets until all members of a set lack equally many of its packets; the number
 * that a member lacks is its entropy. Where the paper leaves a choice, {@code docs/paper.md} gives our reading.
 *
 * <p>Both always give a valid code, and promise no length. Time is polynomial: a filed packet rises through at most as
 * many levels as there are users.
 */
public final class SubsetHeuristic {

    /** Each subset has a bit for each user, so memory grows with the square of this. */
    public static final int MAX_USERS = 40_000;

    /** Up to this many users, the heuristic is cheap enough to try as a start for other searches. */
    public static final int QUICK_USERS = 1500;

    /** The charge for setting up one comparison of a subset's entropies. */
    private static final long STEPS_PER_ROUND = 100;

    /** The charge for looking at one member, packet or subset. */
    private static final long STEPS_PER_LOOK = 10;

    /** The charge for finding or making the subset that packets move to. */
    private static final long STEPS_PER_MOVE = 500;

    /** The charge for filing a packet anew. */
    private static final long STEPS_PER_MOVED_PACKET = 100;

    private final Problem problem;
    private final Job job;
    private final Explanation explanation;

    /** The subsets of each level, in the order that they first got a packet. */
    private final NavigableMap<Integer, Map<BitSet, Subset>> levels = new TreeMap<>();

    private final Map<BitSet, Integer> origins = new HashMap<>();

    private SubsetHeuristic(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        this.explanation = job.explanation();
    }

    /**
     * Files each user's packet under its V*: the user, and all with whom it could swap packets. A user not reached by the
     * deadline is filed alone.
     */
    public static SubsetCode heuristic(Problem problem, Job job) {
        SubsetHeuristic steps = new SubsetHeuristic(problem, job);
        Budget untilDeadline = job.budget().detached(Budget.UNLIMITED);
        boolean inTime = true;
        for (int user = 0; user < problem.users(); user++) {
            inTime = inTime && untilDeadline.spend(STEPS_PER_LOOK * problem.users());
            BitSet members = inTime ? swappers(problem, user) : new BitSet();
            members.set(user);
            steps.file(members, problem.packetOf(user), new int[] {user});
        }
        return steps.finish(inTime);
    }

    private static BitSet swappers(Problem problem, int user) {
        BitSet swappers = new BitSet();
        for (int held : problem.has(problem.receiverOf(user))) {
            for (int other : problem.usersOf(held)) {
                if (problem.holds(problem.receiverOf(other), problem.packetOf(user))) {
                    swappers.set(other);
                }
            }
        }
        return swappers;
    }

    /** Files each packet under the users who want or hold it. */
    public static SubsetCode capm(Problem problem, Job job) {
        SubsetHeuristic steps = new SubsetHeuristic(problem, job);
        int[][] usersOfReceiver = Problem.groups(
                Arrays.stream(problem.allUsers()).map(problem::receiverOf).toArray(), problem.receivers());
        for (int packet : problem.neededPackets()) {
            BitSet members = new BitSet();
            Arrays.stream(problem.usersOf(packet)).forEach(members::set);
            for (int holder : problem.holders(packet)) {
                for (int user : usersOfReceiver[holder]) {
                    members.set(user);
                }
            }
            steps.file(members, packet, problem.usersOf(packet));
        }
        return steps.finish(true);
    }

    private void file(BitSet members, int packet, int[] served) {
        subset(members)
                .add(new Subset.Entry(packet, origins.computeIfAbsent(members, unused -> origins.size()), served));
    }

    private Subset subset(BitSet members) {
        return levels.computeIfAbsent(members.cardinality(), level -> new LinkedHashMap<>())
                .computeIfAbsent(members, Subset::new);
    }

    private List<Subset> subsets() {
        return levels.values().stream()
                .flatMap(level -> level.values().stream())
                .toList();
    }

    /** Every state of step 2 is a valid code, so a budget that ends just leaves the rest where it is. */
    private SubsetCode finish(boolean allFiled) {
        subsets().forEach(subset -> explanation.tell(() -> "Step 1: " + subset.describe(explanation)));
        boolean finished = allFiled;
        for (int level = 1; level < problem.users() && finished; level++) {
            Map<BitSet, Subset> subsets = levels.getOrDefault(level, new HashMap<>());
            for (Subset subset : subsets.values()) {
                finished = finished && balance(subset);
            }
            subsets.values().removeIf(Subset::isEmpty);
        }
        return SubsetCode.of(problem, subsets(), finished, job);
    }

    /** Returns false if the budget ended first. */
    private boolean balance(Subset subset) {
        int[] packets = subset.packets();
        int[] receivers = new int[subset.members.cardinality()];
        int[] entropies = new int[receivers.length];
        for (int i = 0, user = -1; i < receivers.length; i++) {
            user = subset.members.nextSetBit(user + 1);
            receivers[i] = problem.receiverOf(user);
            entropies[i] = problem.lacking(receivers[i], packets);
            if (entropies[i] == 0) {
                return moveUp(subset, packets, "a member holds them all");
            }
        }
        while (job.budget().spend(STEPS_PER_ROUND + STEPS_PER_LOOK * (receivers.length + packets.length))) {
            int lowest = 0;
            int highest = 0;
            for (int i = 1; i < entropies.length; i++) {
                lowest = entropies[i] < entropies[lowest] ? i : lowest;
                highest = entropies[i] > entropies[highest] ? i : highest;
            }
            if (entropies[lowest] == entropies[highest]) {
                return true;
            }
            int richest = receivers[lowest];
            int poorest = receivers[highest];
            int packet = Arrays.stream(packets)
                    .filter(candidate -> problem.holds(richest, candidate) && !problem.holds(poorest, candidate))
                    .filter(subset::contains)
                    .findFirst()
                    .orElseThrow();
            moveUp(subset, new int[] {packet}, "entropies run from " + entropies[lowest] + " to " + entropies[highest]);
            for (int i = 0; i < entropies.length; i++) {
                entropies[i] -= problem.holds(receivers[i], packet) ? 0 : 1;
                if (entropies[i] == 0) {
                    return moveUp(subset, subset.packets(), "a member holds them all");
                }
            }
        }
        return false;
    }

    private boolean moveUp(Subset from, int[] packets, String reason) {
        int level = from.members.cardinality();
        Map<BitSet, Subset> above = levels.getOrDefault(level + 1, Map.of());
        Subset to = above.values().stream().filter(from::liesWithin).findFirst().orElseGet(() -> {
            BitSet members = (BitSet) from.members.clone();
            members.set(members.nextClearBit(0));
            return subset(members);
        });
        explanation.tell(() -> "Step 2: " + explanation.packets(packets) + " move from level " + level
                + " to the subset of " + explanation.users(to.members.stream().toArray()) + ", since " + reason);
        Arrays.stream(packets).forEach(packet -> to.add(from.remove(packet)));
        return job.budget()
                .spend(STEPS_PER_MOVE
                        + STEPS_PER_LOOK * (above.size() + level)
                        + STEPS_PER_MOVED_PACKET * packets.length);
    }
}

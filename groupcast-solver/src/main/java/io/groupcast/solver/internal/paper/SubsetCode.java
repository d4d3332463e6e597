package io.groupcast.solver.internal.paper;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.internal.Mds;
import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Explanation;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Step 3 of the paper's Section V. Packets of a final subset that began in the same subset are XORed, where every user
 * served by one holds the others. The subset is then an MDS block over those sums, as long as its highest entropy.
 *
 * @param blocks one for each subset
 * @param code their rows, unless they are too large to build and to check
 * @param finished whether step 2 ran to its end
 */
public record SubsetCode(List<UserBlock> blocks, Optional<Code> code, boolean finished) {
    static SubsetCode of(Problem problem, List<Subset> subsets, boolean finished, Job job) {
        List<UserBlock> blocks = new ArrayList<>();
        // The same blocks with sums in place of packets, which is what decides their field and their size.
        List<UserBlock> blocksOverSums = new ArrayList<>();
        List<Combination> sums = new ArrayList<>();
        Explanation explanation = job.explanation();
        int rowsBefore = 0;
        for (Subset subset : subsets) {
            List<int[]> own = xorGroups(problem, subset);
            int[] users = subset.entries().stream()
                    .flatMapToInt(entry -> Arrays.stream(entry.served()))
                    .sorted()
                    .toArray();
            // Members far outnumber the users served, who are all that a scheme has time for once it is stopped.
            int entropy = highestEntropy(problem, finished ? subset.members.stream() : Arrays.stream(users), own);
            int rows = Mds.rowsFor(job.field(), own.size(), entropy);
            blocks.add(new UserBlock(users, subset.packets(), rows));
            blocksOverSums.add(new UserBlock(
                    users,
                    IntStream.range(sums.size(), sums.size() + own.size()).toArray(),
                    rows));
            // In ascending order a block over single packets is one that the verifier recognises.
            own.stream().sorted(Arrays::compare).forEach(group -> sums.add(Combination.sumOf(group)));
            own.stream()
                    .filter(group -> group.length > 1)
                    .forEach(group -> explanation.tell(() -> "Step 3: " + explanation.packets(group) + " are XORed"));
            String names = Codes.rowNames(rowsBefore, rows);
            explanation.tell(() -> "Block " + blocks.size() + ": " + subset.describe(explanation) + ", highest entropy "
                    + entropy + ": " + Words.count(rows, "row") + ", " + names);
            rowsBefore += rows;
        }
        Optional<Code> code = Optional.of(new Partition(blocksOverSums))
                .filter(overSums -> overSums.isPractical(problem))
                .map(overSums -> Codes.substitute(overSums.code(job.field()), sums));
        return new SubsetCode(List.copyOf(blocks), code, finished);
    }

    private static int highestEntropy(Problem problem, IntStream users, List<int[]> groups) {
        return users.map(problem::receiverOf)
                .distinct()
                .map(receiver -> lacking(problem, receiver, groups))
                .max()
                .orElseThrow();
    }

    private static List<int[]> xorGroups(Problem problem, Subset subset) {
        List<List<Subset.Entry>> groups = new ArrayList<>();
        Map<Integer, List<List<Subset.Entry>>> byOrigin = new HashMap<>();
        for (Subset.Entry entry : subset.entries()) {
            List<List<Subset.Entry>> kin = byOrigin.computeIfAbsent(entry.origin(), unused -> new ArrayList<>());
            kin.stream()
                    .filter(group -> group.stream()
                            .allMatch(other -> allHold(problem, entry, other) && allHold(problem, other, entry)))
                    .findFirst()
                    .orElseGet(() -> {
                        List<Subset.Entry> group = new ArrayList<>();
                        kin.add(group);
                        groups.add(group);
                        return group;
                    })
                    .add(entry);
        }
        return groups.stream()
                .map(group ->
                        group.stream().mapToInt(Subset.Entry::packet).sorted().toArray())
                .toList();
    }

    private static boolean allHold(Problem problem, Subset.Entry holders, Subset.Entry held) {
        return Arrays.stream(holders.served()).allMatch(user -> problem.holds(problem.receiverOf(user), held.packet()));
    }

    private static int lacking(Problem problem, int receiver, List<int[]> groups) {
        int lacking = 0;
        for (int[] group : groups) {
            lacking += problem.lacking(receiver, group) > 0 ? 1 : 0;
        }
        return lacking;
    }
}

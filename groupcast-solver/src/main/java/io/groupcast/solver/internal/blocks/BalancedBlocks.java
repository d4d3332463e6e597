package io.groupcast.solver.internal.blocks;

import io.groupcast.core.Field;
import io.groupcast.solver.internal.Budget;
import io.groupcast.solver.internal.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Stands in for one MDS block that is too large to check, or for the field. It deals the packets into blocks that
 * GF(2^8) can hold, so that each receiver lacks about as many in each; their rows then add up to little more.
 */
public final class BalancedBlocks {
    private static final int TARGET_SIZE = 240;
    private static final int CHOICES = 32;
    private static final long MAX_TABLE = 10_000_000;

    private BalancedBlocks() {}

    /** Returns nothing if the problem fits one block, or the budget ends first. */
    public static Optional<Partition> cover(Problem problem, Budget budget) {
        int blocks = (problem.packets() + TARGET_SIZE - 1) / TARGET_SIZE;
        if (problem.packets() <= Field.GF256.size() || (long) blocks * problem.receivers() > MAX_TABLE) {
            return Optional.empty();
        }
        int[][] lacking = new int[blocks][problem.receivers()];
        int[] sizes = new int[blocks];
        int[] labels = new int[problem.users()];
        for (int packet = 0; packet < problem.packets(); packet++) {
            int[] lackers = lackers(problem, packet);
            if (!budget.spend((long) CHOICES * lackers.length + 4L * problem.receivers())) {
                return Optional.empty();
            }
            int best = -1;
            long lightest = Long.MAX_VALUE;
            for (int tried = 0; tried < blocks && (tried < CHOICES || best < 0); tried++) {
                int block = (packet + tried) % blocks;
                long load = Arrays.stream(lackers)
                        .mapToLong(receiver -> lacking[block][receiver])
                        .sum();
                if (sizes[block] < Field.GF256.size() && load < lightest) {
                    lightest = load;
                    best = block;
                }
            }
            sizes[best]++;
            for (int receiver : lackers) {
                lacking[best][receiver]++;
            }
            for (int user : problem.usersOf(packet)) {
                labels[user] = best;
            }
        }
        return Optional.of(Partition.ofLabels(problem, labels, Field.GF256));
    }

    private static int[] lackers(Problem problem, int packet) {
        return IntStream.range(0, problem.receivers())
                .filter(receiver -> !problem.holds(receiver, packet))
                .toArray();
    }
}

package io.groupcast.solver.internal.blocks;

import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.core.internal.Mds;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * MDS blocks for everyone: a single one where the field has it and there is time to write it. Otherwise the packets are
 * dealt into blocks that GF(2^8), or the smaller field allowed, can hold, so that each receiver lacks about as many in
 * each, and their rows add up to little more.
 *
 * <p>The single block is the paper's UPM with one part, and has as many rows as the most that a receiver lacks. Dealing
 * is greedy, promises only to be no longer than sending plain, and costs O(packets receivers).
 */
public final class MdsBlocks {
    /** Blocks are planned to be this full, so that the last packets still have a choice of block. */
    private static final double TARGET_FILL = 15 / 16.0;

    /** The blocks weighed for each packet, so that the cost does not grow with their number. */
    private static final int CHOICES = 32;

    /** Dealing comes before every search, and must leave them their time. */
    private static final long MAX_DEALING_STEPS = 300 * Budget.MILLISECOND;

    /** The charge for asking whether a receiver holds a packet. */
    private static final long STEPS_PER_LOOKUP = 4;

    /** The share of the time left that finishing the single block may need. */
    private static final double FINISHING_SHARE = 0.5;

    /** This much is quick enough to ignore the deadline for. */
    private static final long FREE_FINISHING_NANOS = 400_000_000;

    private MdsBlocks() {}

    /** Takes a problem in which every packet is needed. At worst each is sent plain. */
    public static Partition cover(Problem problem, FiniteField field, Budget budget) {
        Partition best = Partition.uncoded(problem);
        Partition single = Partition.single(problem, field);
        boolean affordable = single.isPractical(problem)
                && single.finishingNanos() < FREE_FINISHING_NANOS + Math.max(0, budget.nanosLeft()) * FINISHING_SHARE;
        best = affordable ? best.orShorter(single) : best;
        boolean hasField = field == Field.GF65536 && problem.packets() <= field.size();
        if (field == Field.GF2 || (affordable && hasField)) {
            return best;
        }
        return deal(problem, Fields.generic(field), budget.detached(MAX_DEALING_STEPS))
                .map(best::orShorter)
                .orElse(best);
    }

    /** Returns nothing if the problem fits one block, or the budget ends first. */
    private static Optional<Partition> deal(Problem problem, FiniteField field, Budget budget) {
        int longest = Mds.longest(field);
        int blocks = (int) Math.ceil(problem.packets() / (TARGET_FILL * longest));
        if (problem.packets() <= longest
                || STEPS_PER_LOOKUP * problem.packets() * problem.receivers() > budget.stepsLeft()) {
            return Optional.empty();
        }
        int[][] lacking = new int[blocks][problem.receivers()];
        int[] sizes = new int[blocks];
        int[] labels = new int[problem.users()];
        for (int packet = 0; packet < problem.packets(); packet++) {
            int[] lackers = lackers(problem, packet);
            if (!budget.spend((long) CHOICES * lackers.length + STEPS_PER_LOOKUP * problem.receivers())) {
                return Optional.empty();
            }
            int best = -1;
            long lightest = Long.MAX_VALUE;
            for (int tried = 0; tried < blocks && (tried < CHOICES || best < 0); tried++) {
                int block = (packet + tried) % blocks;
                long load = 0;
                for (int receiver : lackers) {
                    load += lacking[block][receiver];
                }
                if (sizes[block] < longest && load < lightest) {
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
        return Optional.of(Partition.ofLabels(problem, labels, field));
    }

    private static int[] lackers(Problem problem, int packet) {
        return IntStream.range(0, problem.receivers())
                .filter(receiver -> !problem.holds(receiver, packet))
                .toArray();
    }
}

package io.groupcast.solver.internal.blocks;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.core.internal.Mds;
import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Explanation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A partition of a problem's users: a solution of the paper's UPM scheme.
 *
 * @param blocks each user is in exactly one
 */
public record Partition(List<UserBlock> blocks) {
    /** Beyond this many steps of elimination, decoding a code would take longer than anyone waits. */
    private static final double MAX_ELIMINATION_STEPS = 2e10;

    /** Building a term, checking it and writing it out, in a JVM that has done none of that yet. */
    private static final long NANOS_PER_TERM = 1000;

    /** Returns the partition whose block i has the users labelled i; unused labels are skipped. */
    public static Partition ofLabels(Problem problem, int[] labels, FiniteField field) {
        return new Partition(
                groups(labels).map(users -> UserBlock.of(problem, users, field)).toList());
    }

    /** Like {@link #ofLabels}, where the users of each label are known to form a clique. */
    static Partition ofCliques(Problem problem, int[] labels) {
        return new Partition(
                groups(labels).map(users -> UserBlock.clique(problem, users)).toList());
    }

    private static Stream<int[]> groups(int[] labels) {
        return Arrays.stream(Problem.groups(labels, Arrays.stream(labels).max().orElse(-1) + 1))
                .filter(users -> users.length > 0);
    }

    /** Returns a block for each needed packet. */
    public static Partition uncoded(Problem problem) {
        return new Partition(IntStream.of(problem.neededPackets())
                .mapToObj(packet -> new UserBlock(problem.usersOf(packet), new int[] {packet}, 1))
                .toList());
    }

    /** Returns one block for everyone. */
    public static Partition single(Problem problem, FiniteField field) {
        return ofLabels(problem, new int[problem.users()], field);
    }

    public int rows() {
        return blocks.stream().mapToInt(UserBlock::rows).sum();
    }

    public Partition orShorter(Partition other) {
        return other.rows() < rows() ? other : this;
    }

    /** Returns, for each user, the position of its block. */
    public int[] labels() {
        int[] labels =
                new int[blocks.stream().mapToInt(block -> block.users().length).sum()];
        for (int label = 0; label < blocks.size(); label++) {
            for (int user : blocks.get(label).users()) {
                labels[user] = label;
            }
        }
        return labels;
    }

    /**
     * Estimates the steps of eliminating the code for each receiver: what decoding takes, and checking too once rows
     * are mixed.
     */
    public double eliminationSteps(Problem problem) {
        double steps = 0;
        for (UserBlock block : blocks) {
            int mixed = block.packets().length - block.rows();
            double side = Math.min(block.rows(), mixed);
            steps += Math.min(block.users().length, problem.receivers()) * side * side * mixed / 2;
        }
        return steps;
    }

    /** Estimates the time that building the code, checking it and writing it out will take. */
    public long finishingNanos() {
        return NANOS_PER_TERM
                * blocks.stream()
                        .mapToLong(block -> Mds.terms(block.packets().length, block.rows()))
                        .sum();
    }

    /** Says whether the code is small enough to build and to decode. */
    public boolean isPractical(Problem problem) {
        return eliminationSteps(problem) <= MAX_ELIMINATION_STEPS;
    }

    /** Returns the smallest field that has every block: a {@link Field} if one is allowed. */
    private FiniteField field(FiniteField largest) {
        Field needed = blocks.stream()
                .map(block -> Mds.smallestField(block.packets().length, block.rows()))
                .max(Comparator.naturalOrder())
                .orElse(Field.GF2);
        return Fields.contains(largest, needed) ? needed : largest;
    }

    /** Returns the blocks' rows, one block after another. The field must have every block. */
    public Code code(FiniteField largest) {
        FiniteField field = field(largest);
        List<Combination> rows = new ArrayList<>();
        blocks.forEach(block -> rows.addAll(Mds.block(field, block.packets(), block.rows())));
        return Code.of(field, 1, rows);
    }

    /** Lists the blocks of a partition of the whole instance, in the terms of the paper's equations (9) and (10). */
    public void explain(Explanation explanation) {
        int rowsBefore = 0;
        for (int i = 0; i < blocks.size() && explanation.isWanted(); i++) {
            UserBlock block = blocks.get(i);
            String line = "Block " + (i + 1) + ": users " + explanation.users(block.users()) + " want "
                    + explanation.packets(block.packets())
                    + " and each holds at least " + (block.packets().length - block.rows()) + " of them: "
                    + Words.count(block.rows(), "row") + ", " + Codes.rowNames(rowsBefore, block.rows());
            explanation.tell(() -> line);
            rowsBefore += block.rows();
        }
    }
}

package io.groupcast.solver.internal.blocks;

import io.groupcast.core.FiniteField;
import io.groupcast.core.PacketSet;
import io.groupcast.core.internal.Mds;
import io.groupcast.solver.internal.model.Problem;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Users served together by one MDS block.
 *
 * @param users who they are
 * @param packets what they want, ascending
 * @param rows the block's transmissions
 */
public record UserBlock(int[] users, int[] packets, int rows) {
    /** Returns the paper's block for these users: as many rows as the most that any of them lacks, field permitting. */
    public static UserBlock of(Problem problem, int[] users, FiniteField field) {
        int[] packets = distinct(users, problem::packetOf);
        int lacking = 0;
        for (int receiver : distinct(users, problem::receiverOf)) {
            lacking = Math.max(lacking, problem.lacking(receiver, packets));
        }
        return new UserBlock(users, packets, Mds.rowsFor(field, packets.length, lacking));
    }

    /** Returns the block for users who are known to lack only their own packet each. */
    public static UserBlock clique(Problem problem, int[] users) {
        return new UserBlock(users, distinct(users, problem::packetOf), 1);
    }

    private static int[] distinct(int[] users, IntUnaryOperator property) {
        int[] values = new int[users.length];
        Arrays.setAll(values, at -> property.applyAsInt(users[at]));
        return PacketSet.of(values).toArray();
    }
}

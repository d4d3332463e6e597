package io.groupcast.solver.internal.model;

import io.groupcast.core.Code;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A piece of a problem, numbered afresh.
 *
 * @param problem the piece
 * @param packets for each of its packets, ascending, that packet in the whole
 * @param receivers for each of its receivers, the receivers of the whole that it stands for
 */
public record Part(Problem problem, int[] packets, int[][] receivers) {
    /** Returns a problem as a piece of itself. */
    public static Part whole(Problem problem) {
        int[][] receivers = new int[problem.receivers()][];
        Arrays.setAll(receivers, receiver -> new int[] {receiver});
        return new Part(problem, IntStream.range(0, problem.packets()).toArray(), receivers);
    }

    /** Renumbers a code for the piece, whose packets may be split, as a code for the whole. */
    public Code lift(Code code, int split) {
        return Codes.renumber(code, symbol -> packets[symbol / split] * split + symbol % split);
    }

    public int[] liftPackets(int[] own) {
        int[] lifted = new int[own.length];
        Arrays.setAll(lifted, at -> packets[own[at]]);
        return lifted;
    }

    public int[] liftReceivers(int[] own) {
        return Problem.concatenation(own, receiver -> receivers[receiver]);
    }
}

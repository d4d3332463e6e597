package io.groupcast.solver.internal.bound;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.model.Problem;
import java.util.Arrays;

/**
 * A ceiling on what an acyclic order can gain from some packets of weight one. Two packets are rivals if the users of each
 * all hold the other; a clique of rivals adds only one between them, so any cover by such cliques is a ceiling. The cover
 * is greedy, and takes a pass over a row of words for each packet.
 */
final class RivalCliques {
    /** Finding rivals goes through the side information of every user; above this size, none are looked for. */
    private static final long MAX_SIZE_BY_USER = 800_000;

    private final long[][] rivals;

    RivalCliques(Problem problem) {
        int words = (problem.packets() + Long.SIZE - 1) / Long.SIZE;
        this.rivals = new long[problem.packets()][];
        if (problem.sizeByUser() > MAX_SIZE_BY_USER) {
            Arrays.fill(rivals, new long[words]);
            return;
        }
        Problem common = problem.commonSideInformation();
        Arrays.setAll(rivals, packet -> {
            int[] mutual = Arrays.stream(common.has(packet))
                    .filter(other -> common.holds(other, packet))
                    .toArray();
            return Arrays.copyOf(BitSets.of(mutual).toLongArray(), words);
        });
    }

    /** Returns the number of cliques in a cover of these packets. */
    int covering(long[] packets) {
        long[] left = packets.clone();
        int cliques = 0;
        for (int start = 0; start < left.length; start++) {
            for (; left[start] != 0; cliques++) {
                long[] fitting = left.clone();
                for (int word = start; word < left.length; word++) {
                    while (fitting[word] != 0) {
                        int packet = word * Long.SIZE + Long.numberOfTrailingZeros(fitting[word]);
                        left[word] &= ~(1L << packet);
                        Arrays.setAll(fitting, i -> fitting[i] & rivals[packet][i]);
                    }
                }
            }
        }
        return cliques;
    }
}

package io.groupcast.solver.internal.blocks;

import io.groupcast.core.Field;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The delivery rule of coded caching (Maddah-Ali and Niesen, "Fundamental Limits of Caching"). A user belongs to the
 * set of receivers made of its own and those that hold its packet, and one user for each receiver of a set form a
 * clique. Where receivers want the same file these rows depend on each other, which a greedy cover would miss.
 *
 * <p>It covers every user of any problem, in linear time, but saves rows only where such sets recur. Sets are told apart
 * by a hash, so callers must work out afresh whom each clique serves; a collision then only costs rows.
 *
 * @param cliqueOfUser users are numbered by packet, then by receiver, and cliques by their first user
 * @param leading the first clique of each set, which has the earliest packet for each of its receivers
 */
public record CachingCliques(int[] cliqueOfUser, BitSet leading) {
    /** Each user is looked up in two maps, and its clique is then worked out afresh. */
    private static final long NANOS_PER_USER = 4000;

    private record Seat(long set, int receiver) {}

    private record Clique(long set, int position) {}

    /** Takes the receivers that need and that hold each packet, in ascending order. */
    public static CachingCliques of(
            int receivers, int packets, IntFunction<int[]> needing, IntFunction<int[]> holding) {
        long[] hashes = new SplittableRandom(0).longs(receivers).toArray();
        Map<Seat, Integer> taken = new HashMap<>();
        Map<Clique, Integer> numbers = new HashMap<>();
        IntStream.Builder cliques = IntStream.builder();
        BitSet leading = new BitSet();
        for (int packet = 0; packet < packets; packet++) {
            long holders = Arrays.stream(holding.apply(packet))
                    .mapToLong(holder -> hashes[holder])
                    .sum();
            for (int receiver : needing.apply(packet)) {
                long set = holders + hashes[receiver];
                int position = taken.merge(new Seat(set, receiver), 1, Integer::sum);
                int clique = numbers.computeIfAbsent(new Clique(set, position), unused -> numbers.size());
                cliques.add(clique);
                if (position == 1) {
                    leading.set(clique);
                }
            }
        }
        return new CachingCliques(cliques.build().toArray(), leading);
    }

    /** Says whether {@link #cover}, which cannot be interrupted, would end by the deadline. */
    public static boolean suits(Problem problem, Budget budget) {
        return budget.hasTimeFor(NANOS_PER_USER * problem.users());
    }

    public static Partition cover(Problem problem) {
        CachingCliques cliques = of(problem.receivers(), problem.packets(), problem::needers, problem::holders);
        return Partition.ofLabels(problem, cliques.cliqueOfUser, Field.GF2);
    }
}

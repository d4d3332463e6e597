package io.groupcast.solver.internal.symmetry;

import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Counts a problem's symmetries from their generators, by Schreier and Sims's chain of stabilisers. */
public final class GroupOrder {
    /** For each packet, the permutations that fix the packets before it: some generators, and a way back from each image. */
    private final List<List<int[]>> generators = new ArrayList<>();

    private final int[][][] waysBack;

    private GroupOrder(int packets) {
        waysBack = new int[packets][packets][];
        for (int packet = 0; packet < packets; packet++) {
            generators.add(new ArrayList<>());
            waysBack[packet][packet] = IntStream.range(0, packets).toArray();
        }
    }

    /** Returns the number of ways in which the symmetries renumber the packets. */
    public static long of(Problem problem) {
        GroupOrder chain = new GroupOrder(problem.packets());
        Automorphisms.generators(problem, TestJobs.effort(1000)).forEach(symmetry -> chain.add(0, symmetry.packets()));
        return Arrays.stream(chain.waysBack)
                .mapToLong(ways -> Arrays.stream(ways).filter(Objects::nonNull).count())
                .reduce(1, Math::multiplyExact);
    }

    private void add(int packet, int[] permutation) {
        if (!contains(packet, permutation)) {
            generators.get(packet).add(permutation);
            for (int[] back :
                    Arrays.stream(waysBack[packet]).filter(Objects::nonNull).toList()) {
                reach(packet, then(inverse(back), permutation));
            }
        }
    }

    private void reach(int packet, int[] permutation) {
        int[] back = waysBack[packet][permutation[packet]];
        if (back != null) {
            add(packet + 1, then(permutation, back));
        } else {
            waysBack[packet][permutation[packet]] = inverse(permutation);
            generators.get(packet).forEach(generator -> reach(packet, then(permutation, generator)));
        }
    }

    private boolean contains(int from, int[] permutation) {
        int[] rest = permutation;
        for (int packet = from; packet < rest.length; packet++) {
            if (waysBack[packet][rest[packet]] == null) {
                return false;
            }
            rest = rest[packet] == packet ? rest : then(rest, waysBack[packet][rest[packet]]);
        }
        return true;
    }

    private static int[] then(int[] first, int[] second) {
        return Arrays.stream(first).map(point -> second[point]).toArray();
    }

    private static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        IntStream.range(0, inverse.length).forEach(point -> inverse[permutation[point]] = point);
        return inverse;
    }
}

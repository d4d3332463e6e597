package io.groupcast.solver.internal.symmetry;

import io.groupcast.solver.internal.model.Problem;
import java.util.Arrays;

/**
 * A renumbering that leaves a problem as it is. The arrays are shared, so callers must not change them.
 *
 * @param packets the image of each packet
 * @param receivers the image of each receiver
 */
public record Symmetry(int[] packets, int[] receivers) {
    /** Returns the image of each user. */
    public int[] users(Problem problem) {
        int[] images = new int[problem.users()];
        for (int packet = 0; packet < packets.length; packet++) {
            int[] candidates = problem.usersOf(packets[packet]);
            int[] needers = Arrays.stream(candidates).map(problem::receiverOf).toArray();
            for (int user : problem.usersOf(packet)) {
                images[user] = candidates[Arrays.binarySearch(needers, receivers[problem.receiverOf(user)])];
            }
        }
        return images;
    }

    /** Returns this renumbering followed by the other. */
    public Symmetry then(Symmetry other) {
        return new Symmetry(compose(packets, other.packets), compose(receivers, other.receivers));
    }

    private static int[] compose(int[] first, int[] second) {
        int[] both = new int[first.length];
        Arrays.setAll(both, point -> second[first[point]]);
        return both;
    }
}

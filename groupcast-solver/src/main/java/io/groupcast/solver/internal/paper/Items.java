package io.groupcast.solver.internal.paper;

import io.groupcast.core.FiniteField;
import io.groupcast.core.PacketSet;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a partition scheme deals into blocks. UPM deals single users, and PPM deals packets, each with all of its users.
 * That is their only difference (Proposition 1), so one set of optimisers serves both.
 *
 * @param problem whose users these are
 * @param field the largest allowed
 * @param users for each item, users who want one packet and must stay together
 */
public record Items(Problem problem, FiniteField field, int[][] users) {
    public static Items ofUsers(Problem problem, FiniteField field) {
        return new Items(
                problem,
                field,
                IntStream.range(0, problem.users())
                        .mapToObj(user -> new int[] {user})
                        .toArray(int[][]::new));
    }

    static Items ofPackets(Problem problem, FiniteField field) {
        return new Items(
                problem,
                field,
                IntStream.of(problem.neededPackets()).mapToObj(problem::usersOf).toArray(int[][]::new));
    }

    int count() {
        return users.length;
    }

    int packetOf(int item) {
        return problem.packetOf(users[item][0]);
    }

    /** Returns just these items, numbered by position. */
    Items select(int[] items) {
        return new Items(
                problem,
                field,
                Arrays.stream(items).mapToObj(item -> users[item]).toArray(int[][]::new));
    }

    UserBlock block(int[] items) {
        return UserBlock.of(
                problem,
                PacketSet.of(Problem.concatenation(items, item -> users[item])).toArray(),
                field);
    }

    Partition partition(List<int[]> groups) {
        return new Partition(groups.stream()
                .filter(group -> group.length > 0)
                .map(this::block)
                .toList());
    }

    /** Returns the packets that the items want, ascending. */
    int[] packets() {
        return PacketSet.of(IntStream.range(0, count()).map(this::packetOf).toArray())
                .toArray();
    }

    /** Returns the items as masks over {@link #packets()}, of which there must be fewer than 32. */
    Masks masks() {
        int[] packets = packets();
        int[] wanted = new int[count()];
        int[][] lacked = new int[count()][];
        for (int item = 0; item < wanted.length; item++) {
            wanted[item] = 1 << Arrays.binarySearch(packets, packetOf(item));
            lacked[item] = Arrays.stream(users[item])
                    .map(user -> lackedMask(problem.receiverOf(user), packets))
                    .distinct()
                    .toArray();
        }
        return new Masks(wanted, lacked);
    }

    private int lackedMask(int receiver, int[] packets) {
        int mask = 0;
        for (int i = 0; i < packets.length; i++) {
            mask |= problem.holds(receiver, packets[i]) ? 0 : 1 << i;
        }
        return mask;
    }

    /**
     * Items for searches over all subsets.
     *
     * @param wanted each item's packet
     * @param lacked what each of an item's users does not hold
     */
    record Masks(int[] wanted, int[][] lacked) {
        /** Returns the most of these packets that one of the item's users lacks. */
        int lacking(int item, int packets) {
            int most = 0;
            for (int mask : lacked[item]) {
                most = Math.max(most, Integer.bitCount(mask & packets));
            }
            return most;
        }
    }
}

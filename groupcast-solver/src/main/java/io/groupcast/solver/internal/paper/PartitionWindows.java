package io.groupcast.solver.internal.paper;

import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Improves a partition of any size by solving a few neighbouring blocks at a time exactly, over and over.
 *
 * <p>This is large neighbourhood search, with {@link SubsetDp} for each window. It never lengthens the partition, and
 * proves nothing.
 */
public final class PartitionWindows {

    /** Each further item doubles or trebles the cost of a window, and many small windows gain more than a few large. */
    private static final int WINDOW_ITEMS = 11;

    /** A random neighbour may be in the window already, or in a block too large to fit. */
    private static final int TRIES_TO_FILL = 30;

    /** The charge for choosing a window and rebuilding its blocks; its table is charged apart. */
    private static final long STEPS_PER_WINDOW = 20_000;

    private final Items items;
    private final SplittableRandom random;
    private final int[] itemOfUser;

    /** Items of one block share one array. */
    private final int[][] groupOf;

    private PartitionWindows(Items items, Partition start, SplittableRandom random) {
        this.items = items;
        this.random = random;
        this.itemOfUser = new int[items.problem().users()];
        this.groupOf = new int[items.count()][];
        int[] labels = start.labels();
        Map<Integer, IntStream.Builder> groups = new TreeMap<>();
        for (int item = 0; item < items.count(); item++) {
            for (int user : items.users()[item]) {
                itemOfUser[user] = item;
            }
            groups.computeIfAbsent(labels[items.users()[item][0]], label -> IntStream.builder())
                    .add(item);
        }
        groups.values().forEach(group -> adopt(group.build().toArray()));
    }

    /** Takes a problem in which every packet is needed, and a partition that splits no item. */
    public static Partition improve(
            Items items, Partition start, int floor, SplittableRandom random, Budget budget, IntConsumer onLength) {
        if (budget.isOver()) {
            return start;
        }
        PartitionWindows search = new PartitionWindows(items, start, random);
        int rows = start.rows();
        onLength.accept(rows);
        while (rows > floor && budget.spend(STEPS_PER_WINDOW)) {
            rows -= search.solveWindow(budget);
            onLength.accept(rows);
        }
        return items.partition(Arrays.stream(search.groupOf).distinct().toList());
    }

    /** Returns the rows saved. */
    private int solveWindow(Budget budget) {
        List<Integer> window = new ArrayList<>();
        Set<int[]> groups = new LinkedHashSet<>();
        for (int tries = 0; tries < TRIES_TO_FILL; tries++) {
            int[] group = groupOf[
                    window.isEmpty()
                            ? random.nextInt(groupOf.length)
                            : neighbour(window.get(random.nextInt(window.size())))];
            if (window.size() + group.length <= WINDOW_ITEMS && groups.add(group)) {
                // Ties go by position, so a random order lets the search drift among equal partitions.
                Arrays.stream(group).forEach(item -> window.add(random.nextInt(window.size() + 1), item));
            }
        }
        int[] chosen = window.stream().mapToInt(Integer::intValue).toArray();
        int saved = 0;
        List<int[]> solved = SubsetDp.solve(items.select(chosen), budget).orElse(List.of());
        for (int[] positions : solved) {
            int[] group =
                    Arrays.stream(positions).map(position -> chosen[position]).toArray();
            adopt(group);
            saved -= items.block(group).rows();
        }
        return solved.isEmpty()
                ? 0
                : saved
                        + groups.stream()
                                .mapToInt(group -> items.block(group).rows())
                                .sum();
    }

    /** Returns an item that wants something this one holds. */
    private int neighbour(int item) {
        Problem problem = items.problem();
        int[] held = problem.has(problem.receiverOf(items.users()[item][0]));
        int[] users = problem.usersOf(held.length == 0 ? items.packetOf(item) : held[random.nextInt(held.length)]);
        return itemOfUser[users[random.nextInt(users.length)]];
    }

    private void adopt(int[] group) {
        Arrays.stream(group).forEach(item -> groupOf[item] = group);
    }
}

package io.groupcast.delivery.internal.schedule.lp;

import io.groupcast.delivery.internal.schedule.greedy.GreedyXors;
import io.groupcast.delivery.internal.schedule.greedy.PacketPrices;
import io.groupcast.delivery.internal.schedule.model.Backlog;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs {@link ColumnGeneration} on the largest demands, and again on what is left: smaller demands, and any bytes for which
 * the first solution's ranges clashed. OR-Tools must have loaded.
 */
public final class LpBatches {
    /** On more users than this, greedy passes gain more in a few seconds than the linear program does. */
    private static final int MAX_USERS = 1200;

    /** Unless the first batch has this share of the bytes, the budget is better spent on greedy passes over all of them. */
    private static final double LEAST_FIRST_SHARE = 0.85;

    /** A later batch must likewise have half of what is open. */
    private static final double LEAST_SHARE = 0.5;

    /** A batch below this share of the stream cannot gain enough to notice. */
    private static final double NEGLIGIBLE_SHARE = 0.002;

    /** A batch gets the budget in proportion to its bytes, but leaves some to the next, and has enough to get going. */
    private static final double MOST_BUDGET = 0.85;

    private static final double LEAST_BUDGET = 0.2;

    /** The starting XORs need only be fair, since the program improves on them. */
    private static final int STARTING_TRIES = 16;

    private LpBatches() {}

    public static boolean suits(List<Demand> demands) {
        return Demand.bytesOf(largest(demands)) >= LEAST_FIRST_SHARE * Demand.bytesOf(demands);
    }

    /** Adds blocks to a backlog, and may leave some of it open. {@code payload} is that of the best schedule so far. */
    public static void commit(
            Backlog backlog, PacketPrices prices, double payload, Budget budget, Consumer<String> warnings) {
        long total = Demand.bytesOf(backlog.open());
        while (!budget.isOver()) {
            List<Demand> open = backlog.open();
            List<Demand> batch = largest(open);
            long bytes = Demand.bytesOf(batch);
            if (bytes <= NEGLIGIBLE_SHARE * payload || bytes < LEAST_SHARE * Demand.bytesOf(open)) {
                return;
            }
            List<BlockPattern> known = greedyXors(batch, prices, budget);
            double share = Math.max(LEAST_BUDGET, MOST_BUDGET * bytes / total);
            List<Run> runs = ColumnGeneration.solve(batch, known, budget.share(share), warnings);
            List<Run> coded =
                    runs.stream().filter(run -> !run.pattern().code().isPlain()).toList();
            if (coded.isEmpty()) {
                return;
            }
            // Until the last batch, what goes plain may yet find partners.
            backlog.commit(batch.size() == open.size() ? runs : coded);
            backlog.sendUncodable();
        }
    }

    private static List<BlockPattern> greedyXors(List<Demand> batch, PacketPrices prices, Budget budget) {
        List<BlockPattern> xors = new ArrayList<>();
        for (boolean partly : new boolean[] {false, true}) {
            GreedyXors.find(batch, prices, new GreedyXors.Settings(1, partly, STARTING_TRIES), budget)
                    .forEach(run -> xors.add(run.pattern()));
        }
        return xors;
    }

    private static List<Demand> largest(List<Demand> open) {
        List<Demand> batch = new ArrayList<>();
        int users = 0;
        for (Demand demand : Demand.largestFirst(open)) {
            users += demand.waiting().cardinality();
            if (users <= MAX_USERS) {
                batch.add(demand);
            }
        }
        return batch;
    }
}

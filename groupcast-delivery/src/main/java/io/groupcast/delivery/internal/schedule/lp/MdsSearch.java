package io.groupcast.delivery.internal.schedule.lp;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.schedule.greedy.MdsLayers;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks for an MDS block whose users are worth more than its rows. Once its receivers and its number of rows are chosen
 * this is a packing problem, since each receiver may lack only that many symbols; it is packed greedily, with a receiver's
 * room growing dearer as it runs out. It may miss a block that pays, and each symbol costs a pass over the demands.
 */
final class MdsSearch {
    /** Drawn from at random. Small blocks come up most, since they are cheapest to find and to decode. */
    private static final int[] ROWS = {2, 2, 3, 3, 4, 5, 6, 8, 12, 16, 24};

    /** How much dearer a receiver's last row is than its first. */
    private static final double SCARCITY = 20;

    /** Worth is blurred by up to this share, so that searches at the same prices find different blocks. */
    private static final double MAX_NOISE = 0.3;

    /** The room of a receiver with no price still runs out, and so must cost something. */
    private static final double LEAST_COST_OF_ROOM = 0.01;

    // What a search costs, in the budget's steps.
    private static final long STEPS_TO_LIST = 150;
    private static final long STEPS_TO_COMPARE = 5;

    private final UserIndex users;
    private final int rows;
    private final List<Candidate> candidates = new ArrayList<>();
    private final int[] lacking;
    private final double[] costOfRoom;
    private final List<Demand> symbols = new ArrayList<>();

    private record Candidate(Demand demand, double worth, double appeal, int[] lackers) {}

    private MdsSearch(UserIndex users, int rows) {
        this.users = users;
        this.rows = rows;
        this.lacking = new int[users.receivers()];
        this.costOfRoom = new double[users.receivers()];
    }

    static List<BlockPattern> among(
            BitSet receivers, UserIndex users, double[] prices, SplittableRandom random, Budget budget) {
        MdsSearch search = new MdsSearch(users, ROWS[random.nextInt(ROWS.length)]);
        search.listCandidates(receivers, prices, random);
        boolean pays = search.pack() > search.rows && search.symbols.size() > search.rows;
        long stepsPerSymbol = search.candidates.stream()
                .mapToLong(candidate -> STEPS_TO_COMPARE + candidate.lackers.length)
                .sum();
        budget.spend(STEPS_TO_LIST * users.demands().size() + stepsPerSymbol * (search.symbols.size() + 1));
        return pays ? List.of(BlockPattern.separable(search.symbols, search.rows)) : List.of();
    }

    private void listCandidates(BitSet receivers, double[] prices, SplittableRandom random) {
        double noise = MAX_NOISE * random.nextDouble();
        Arrays.fill(costOfRoom, LEAST_COST_OF_ROOM);
        for (int index = 0; index < users.demands().size(); index++) {
            Demand demand = users.demands().get(index);
            double worth = users.worth(index, receivers, prices);
            if (worth > 0) {
                int[] lackers = BitSets.toArray(BitSets.difference(receivers, demand.holders()));
                candidates.add(new Candidate(demand, worth, worth * (1 + noise * random.nextDouble()), lackers));
                int[] waiting = users.waiting(index);
                for (int i = 0; i < waiting.length; i++) {
                    costOfRoom[waiting[i]] = Math.max(costOfRoom[waiting[i]], prices[users.firstUser(index) + i]);
                }
            }
        }
    }

    /** Returns the worth of the symbols chosen. */
    private double pack() {
        double growth = StrictMath.pow(SCARCITY, 1.0 / rows);
        double worth = 0;
        while (symbols.size() < MdsLayers.Width.USUAL.symbols) {
            Candidate best = null;
            double bestValue = 0;
            for (Candidate candidate : candidates) {
                double cost = 0;
                for (int receiver : candidate.lackers) {
                    cost += costOfRoom[receiver];
                }
                if (candidate.appeal > bestValue * cost) {
                    best = candidate;
                    bestValue = candidate.appeal / cost;
                }
            }
            if (best == null) {
                break;
            }
            symbols.add(best.demand);
            worth += best.worth;
            for (int receiver : best.lackers) {
                costOfRoom[receiver] *= ++lacking[receiver] < rows ? growth : Double.POSITIVE_INFINITY;
            }
        }
        return worth;
    }
}

package io.groupcast.delivery.internal.schedule.lp;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.internal.blocks.CachingCliques;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Coded caching over bytes: the solver's {@link CachingCliques} as XORs, less the rows that {@link DroppedRows} finds to
 * depend on the others. On equal pieces placed as Maddah-Ali and Niesen place them, this is the optimum of Yu, Maddah-Ali
 * and Avestimehr. Its cost is that of the elimination.
 */
public final class CachingCode {
    /** More users than this would hardly fit in the XORs that {@link DroppedRows} takes. */
    private static final int MAX_USERS = 50_000;

    /** With no more users than this to an XOR, the fleet was not placed for coded caching. */
    private static final int FEW_USERS_PER_XOR = 2;

    private CachingCode() {}

    /** Returns the sets of XORs among which rows can be dropped, each run for as long as its shortest demand. */
    public static List<Run> find(List<Demand> demands, Budget budget) {
        UserIndex users = new UserIndex(demands);
        List<BlockPattern> xors = users.count() <= MAX_USERS ? xors(demands) : List.of();
        if (xors.size() > DroppedRows.MAX_XORS || xors.size() >= users.count() / FEW_USERS_PER_XOR) {
            return List.of();
        }
        return DroppedRows.clustersAmong(xors, users, budget).stream()
                .map(pattern -> new Run(
                        pattern,
                        pattern.symbols().stream()
                                .mapToLong(Demand::bytes)
                                .min()
                                .orElseThrow()))
                .toList();
    }

    /** Returns an XOR for each set of receivers, of the largest demands that one of them waits for and just the others hold. */
    static List<BlockPattern> xors(List<Demand> unsorted) {
        List<Demand> demands = Demand.largestFirst(unsorted);
        int receivers = demands.stream()
                .mapToInt(demand ->
                        Math.max(demand.waiting().length(), demand.holders().length()))
                .max()
                .orElse(0);
        CachingCliques cliques = CachingCliques.of(
                receivers,
                demands.size(),
                demand -> BitSets.toArray(demands.get(demand).waiting()),
                demand -> BitSets.toArray(demands.get(demand).holders()));
        Map<Integer, Map<Integer, Demand>> symbolsByClique = new TreeMap<>();
        int user = 0;
        for (Demand demand : demands) {
            for (int receiver : BitSets.toArray(demand.waiting())) {
                int clique = cliques.cliqueOfUser()[user++];
                if (cliques.leading().get(clique)) {
                    symbolsByClique
                            .computeIfAbsent(clique, unused -> new TreeMap<>())
                            .put(receiver, demand);
                }
            }
        }
        return symbolsByClique.values().stream()
                .map(symbols -> BlockPattern.separable(List.copyOf(symbols.values()), 1))
                .toList();
    }
}

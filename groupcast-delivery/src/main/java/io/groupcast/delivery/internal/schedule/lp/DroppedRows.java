package io.groupcast.delivery.internal.schedule.lp;

import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.internal.BitSets;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.UserIndex;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * IUPM's saving (the paper's Theorem 3), over bytes. If one of a solution's XORs is the sum of some others, then a block
 * that runs those others over the same ranges serves its users too, and it need not be sent. One elimination over GF(2)
 * finds every XOR that depends on earlier ones, at a cost that is cubic at worst.
 */
final class DroppedRows {
    /** Keeps the elimination short even where rows fill in. */
    static final int MAX_XORS = 5000;

    /** So many sums are also offered singly, for demands of unequal size; more would swamp the linear program. */
    private static final int MAX_SMALL_SUMS = 64;

    /** What it costs, in the budget's steps, to eliminate one term of an XOR. */
    private static final long STEPS_PER_TERM = 4000;

    private final UserIndex users;
    private final List<BlockPattern> xors = new ArrayList<>();
    private final List<Combination> rows = new ArrayList<>();
    private final BitSet dropped = new BitSet();
    private final Echelon echelon = new Echelon(Field.GF2);
    /** Disjoint sets of XORs, each of which is joined by sums that overlap. */
    private final List<BitSet> clusters = new ArrayList<>();

    /** The first sums, and the clusters as they were when those were found. */
    private final List<BitSet> smallSets = new ArrayList<>();

    private DroppedRows(UserIndex users) {
        this.users = users;
    }

    /** Returns a pattern for each such sum, and for sets of sums that overlap. The XORs come longest first. */
    static List<BlockPattern> among(List<BlockPattern> patterns, UserIndex users, Budget budget) {
        DroppedRows search = eliminate(patterns, users, budget);
        return search.merged(Stream.concat(search.smallSets.stream(), search.clusters.stream())
                .distinct());
    }

    /** Returns a pattern for each whole set of sums that overlap, so that no XOR is in two of them. */
    static List<BlockPattern> clustersAmong(List<BlockPattern> patterns, UserIndex users, Budget budget) {
        DroppedRows search = eliminate(patterns, users, budget);
        return search.merged(search.clusters.stream());
    }

    private static DroppedRows eliminate(List<BlockPattern> patterns, UserIndex users, Budget budget) {
        DroppedRows search = new DroppedRows(users);
        for (BlockPattern pattern : patterns) {
            if (search.xors.size() < MAX_XORS
                    && pattern.code()
                            .equals(new BlockCode.Separable(pattern.symbols().size(), 1))) {
                search.add(pattern);
                // Half an elimination would find little, so only cancelling stops it.
                if (!budget.spend(STEPS_PER_TERM * pattern.symbols().size())) {
                    budget.throwIfCancelled();
                }
            }
        }
        return search;
    }

    private List<BlockPattern> merged(Stream<BitSet> sets) {
        return sets.map(this::merge).filter(DroppedRows::isUseful).toList();
    }

    private static boolean isUseful(BlockPattern pattern) {
        return pattern.code().rows() < pattern.code().symbols() && pattern.isWithinLimits();
    }

    private void add(BlockPattern xor) {
        int index = xors.size();
        Combination row = Combination.sumOf(
                xor.symbols().stream().mapToInt(users::indexOf).toArray());
        xors.add(xor);
        rows.add(row);
        Optional<Combination> sum = echelon.express(row);
        if (sum.isEmpty()) {
            echelon.add(row, index);
            return;
        }
        dropped.set(index);
        BitSet circuit = new BitSet();
        circuit.set(index);
        Combinations.addIndexes(sum.get(), circuit);
        BitSet cluster = BitSets.absorb(clusters, circuit);
        if (dropped.cardinality() <= MAX_SMALL_SUMS) {
            smallSets.add(circuit);
            smallSets.add(cluster);
        }
    }

    private BlockPattern merge(BitSet members) {
        List<Combination> sent = BitSets.difference(members, dropped).stream()
                .mapToObj(rows::get)
                .toList();
        int[] demands = Combinations.support(sent);
        List<BitSet> served =
                Arrays.stream(demands).mapToObj(demand -> new BitSet()).toList();
        for (int member : BitSets.toArray(members)) {
            BlockPattern xor = xors.get(member);
            for (int symbol = 0; symbol < xor.symbols().size(); symbol++) {
                BitSet receivers = xor.served().get(symbol);
                if (!receivers.isEmpty()) {
                    served.get(Arrays.binarySearch(
                                    demands, users.indexOf(xor.symbols().get(symbol))))
                            .or(receivers);
                }
            }
        }
        BlockCode code = new BlockCode.Explicit(Field.GF2, demands.length, Combinations.compact(sent, demands));
        return new BlockPattern(
                code, Arrays.stream(demands).mapToObj(users.demands()::get).toList(), served);
    }
}

package io.groupcast.delivery.internal.schedule;

import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.delivery.internal.format.Code;
import io.groupcast.delivery.internal.schedule.Pattern.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * IUPM's saving, over bytes. If one of a solution's XORs is the sum of some others, then a block that runs those others
 * over the same ranges serves its users too, and it need not be sent.
 */
final class DroppedRows {
    private static final int MAX_XORS = 400;

    private final Users users;
    private final List<Pattern> xors = new ArrayList<>();
    private final List<Combination> rows = new ArrayList<>();
    private final BitSet dropped = new BitSet();

    private DroppedRows(Users users) {
        this.users = users;
    }

    /** Returns a pattern for each such sum, and one for each set of sums that overlap. The runs come longest first. */
    static List<Pattern> among(List<Run> runs, Users users) {
        DroppedRows search = new DroppedRows(users);
        Echelon echelon = new Echelon(Field.GF2);
        List<BitSet> clusters = new ArrayList<>();
        List<Pattern> patterns = new ArrayList<>();
        for (Run run : runs) {
            int index = search.xors.size();
            if (!run.pattern()
                            .code()
                            .equals(new Code.Separable(run.pattern().symbols().size(), 1))
                    || index == MAX_XORS) {
                continue;
            }
            Combination row = Combination.sumOf(
                    run.pattern().symbols().stream().mapToInt(users::indexOf).toArray());
            search.xors.add(run.pattern());
            search.rows.add(row);
            Optional<Combination> sum = echelon.express(row);
            if (sum.isEmpty()) {
                echelon.add(row, index);
                continue;
            }
            search.dropped.set(index);
            BitSet circuit = new BitSet();
            circuit.set(index);
            Combinations.addIndexes(sum.get(), circuit);
            BitSet cluster = Sets.copy(circuit);
            clusters.stream().filter(circuit::intersects).forEach(cluster::or);
            clusters.removeIf(circuit::intersects);
            clusters.add(cluster);
            patterns.add(search.merge(circuit));
            patterns.add(search.merge(cluster));
        }
        return patterns;
    }

    private Pattern merge(BitSet members) {
        List<Combination> sent =
                Sets.minus(members, dropped).stream().mapToObj(rows::get).toList();
        int[] demands = Combinations.support(sent);
        List<BitSet> served =
                Arrays.stream(demands).mapToObj(demand -> new BitSet()).toList();
        for (int member : Sets.toArray(members)) {
            Pattern xor = xors.get(member);
            for (int symbol = 0; symbol < xor.symbols().size(); symbol++) {
                BitSet receivers = xor.served().get(symbol);
                if (!receivers.isEmpty()) {
                    served.get(Arrays.binarySearch(
                                    demands, users.indexOf(xor.symbols().get(symbol))))
                            .or(receivers);
                }
            }
        }
        Code code = new Code.Explicit(Field.GF2, demands.length, Combinations.compact(sent, demands));
        return new Pattern(
                code, Arrays.stream(demands).mapToObj(users.demands()::get).toList(), served);
    }
}

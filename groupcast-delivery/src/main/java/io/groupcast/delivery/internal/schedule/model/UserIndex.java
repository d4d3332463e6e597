package io.groupcast.delivery.internal.schedule.model;

import io.groupcast.core.internal.BitSets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/** Numbers the users of some demands: a user is one receiver waiting for one demand, and one row of the linear program. */
public final class UserIndex {
    private final List<Demand> demands;
    private final IdentityHashMap<Demand, Integer> indexes = new IdentityHashMap<>();
    private final int[][] waiting;
    private final int[] firstUser;
    private final BitSet[] heldBy;

    public UserIndex(List<Demand> demands) {
        this.demands = demands;
        this.waiting = demands.stream()
                .map(demand -> BitSets.toArray(demand.waiting()))
                .toArray(int[][]::new);
        this.firstUser = new int[demands.size() + 1];
        this.heldBy = heldBy(demands);
        for (int demand = 0; demand < demands.size(); demand++) {
            indexes.put(demands.get(demand), demand);
            firstUser[demand + 1] = firstUser[demand] + waiting[demand].length;
        }
    }

    /** Returns the demands that each receiver holds, up to the last receiver that waits. */
    public static BitSet[] heldBy(List<Demand> demands) {
        return BitSets.transpose(
                demands.stream().map(Demand::holders).toList(),
                Demand.waitingFor(demands).length());
    }

    public List<Demand> demands() {
        return demands;
    }

    public int count() {
        return firstUser[demands.size()];
    }

    public int receivers() {
        return heldBy.length;
    }

    public int indexOf(Demand demand) {
        return indexes.getOrDefault(demand, -1);
    }

    /** Returns who waits for a demand, in the order of their users. */
    public int[] waiting(int demand) {
        return waiting[demand];
    }

    public int firstUser(int demand) {
        return firstUser[demand];
    }

    public BitSet heldBy(int receiver) {
        return heldBy[receiver];
    }

    /** Returns the users that a pattern serves, once for each symbol that serves them, in ascending order. */
    public int[] servedBy(BlockPattern pattern) {
        int[] users =
                new int[pattern.served().stream().mapToInt(BitSet::cardinality).sum()];
        int count = 0;
        for (int symbol = 0; symbol < pattern.symbols().size(); symbol++) {
            int demand = indexOf(pattern.symbols().get(symbol));
            for (int i = 0; i < waiting[demand].length; i++) {
                if (pattern.served().get(symbol).get(waiting[demand][i])) {
                    users[count++] = firstUser[demand] + i;
                }
            }
        }
        Arrays.sort(users);
        return users;
    }

    /** Returns the summed prices of a demand's users among these receivers. */
    public double worth(int demand, BitSet receivers, double[] prices) {
        double worth = 0;
        for (int i = 0; i < waiting[demand].length; i++) {
            if (receivers.get(waiting[demand][i])) {
                worth += prices[firstUser[demand] + i];
            }
        }
        return worth;
    }
}

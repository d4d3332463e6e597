package io.groupcast.delivery.internal.schedule.greedy;

import io.groupcast.core.internal.BitSets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The demands from which one of {@link MdsLayers}' blocks is chosen. A receiver that waits for none of a block's symbols
 * need not decode it, and so may lack any number of them. The pool therefore leaves out what the worst-off receivers wait
 * for. That saves rows which one block over everything would have to send, and so makes up for those that cutting it up
 * wastes.
 *
 * @param spared receivers that wait for no member
 */
record LayerPool(List<Integer> members, BitSet spared) {
    /** The pool is sifted from at most this many times its size. */
    private static final int SIFTED_POOLS = 8;

    /** Sifting more than this part of the demands would mix lengths that differ much, and leave long remainders. */
    private static final int DEMAND_PARTS = 4;

    /** Each receiver spared rules out its demands. Of plenty, half must stay, so that those which they lack can be preferred. */
    private static final double LEFT_OUT_OF_PLENTY = 0.5;

    /** Of few, nearly all must stay: what is left out crowds the later layers, which then cannot be kept even. */
    private static final double LEFT_OUT_OF_FEW = 0.08;

    /** Draws up to {@code size} of the longer demands. */
    static LayerPool draw(Unlayered rest, int size) {
        int sifted = Math.min(SIFTED_POOLS * size, rest.count() / DEMAND_PARTS);
        boolean plentiful = sifted * (1 - LEFT_OUT_OF_PLENTY) >= size;
        List<Integer> drawn = rest.draw(plentiful ? sifted : size);
        BitSet spared = worstOff(drawn, plentiful ? LEFT_OUT_OF_PLENTY : LEFT_OUT_OF_FEW, rest);
        record Ranked(int demand, int holders) {}
        List<Integer> members = drawn.stream()
                .filter(demand -> !rest.demand(demand).waiting().intersects(spared))
                .map(demand -> new Ranked(
                        demand,
                        BitSets.intersection(spared, rest.demand(demand).holders())
                                .cardinality()))
                .sorted(Comparator.comparingInt(Ranked::holders))
                .limit(size)
                .map(Ranked::demand)
                .toList();
        drawn.removeAll(Set.copyOf(members));
        rest.putBack(drawn);
        return new LayerPool(members, spared);
    }

    /** Draws up to {@code size} of the very longest demands, and spares nobody. */
    static LayerPool longest(Unlayered rest, int size) {
        return new LayerPool(rest.draw(size), new BitSet());
    }

    /** Returns the receivers that lack most, as many as wait for no more than a share of these demands' bytes together. */
    private static BitSet worstOff(List<Integer> demands, double share, Unlayered rest) {
        long[] lacking = rest.lacking();
        int[] worstFirst = IntStream.range(0, lacking.length)
                .boxed()
                .sorted(Comparator.comparingLong(receiver -> -lacking[receiver]))
                .mapToInt(Integer::intValue)
                .toArray();
        long[] ruledOut = new long[worstFirst.length];
        for (int demand : demands) {
            ruledOut[firstOf(worstFirst, rest.demand(demand).waiting())] += rest.left(demand);
        }
        double allowance = share * Arrays.stream(ruledOut).sum();
        BitSet spared = new BitSet();
        for (int rank = 0; ruledOut[rank] <= allowance; rank++) {
            allowance -= ruledOut[rank];
            spared.set(worstFirst[rank]);
        }
        return spared;
    }

    private static int firstOf(int[] receivers, BitSet waiting) {
        int position = 0;
        while (!waiting.get(receivers[position])) {
            position++;
        }
        return position;
    }
}

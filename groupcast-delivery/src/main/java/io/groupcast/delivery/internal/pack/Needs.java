package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Who lacks and who holds each piece. Receivers that need the same pieces and hold the same useful ones are planned as
 * one, so a thousand machines in three states count as three.
 *
 * @param plannedAs for each receiver of the fleet, its number in the plan, or {@link #UNPLANNED} if it needs nothing
 * @param planned how many receivers the plan has
 * @param needed the pieces that some receiver needs
 * @param wanters for each piece, the planned receivers that need it
 * @param holders for each piece, the planned receivers that hold it
 * @param unicastBytes what each receiver of the fleet needs, added up
 */
record Needs(int[] plannedAs, int planned, BitSet needed, BitSet[] wanters, BitSet[] holders, long unicastBytes) {
    static final int UNPLANNED = -1;

    private record State(BitSet needs, BitSet holds) {}

    static Needs of(Layout layout) {
        List<BitSet> needs = IntStream.range(0, layout.wants().size())
                .mapToObj(layout::neededBy)
                .toList();
        BitSet needed = new BitSet();
        needs.forEach(needed::or);
        Map<State, Integer> numbers = new LinkedHashMap<>();
        int[] plannedAs = new int[needs.size()];
        for (int receiver = 0; receiver < plannedAs.length; receiver++) {
            State state = new State(needs.get(receiver), BitSets.intersection(layout.heldBy(receiver), needed));
            plannedAs[receiver] =
                    state.needs.isEmpty() ? UNPLANNED : numbers.computeIfAbsent(state, unused -> numbers.size());
        }
        int pieces = layout.pieces().size();
        return new Needs(
                plannedAs,
                numbers.size(),
                needed,
                BitSets.transpose(numbers.keySet().stream().map(State::needs).toList(), pieces),
                BitSets.transpose(numbers.keySet().stream().map(State::holds).toList(), pieces),
                needs.stream().mapToLong(layout::bytesOf).sum());
    }

    /** Returns the needed pieces that some receiver could cancel out. */
    BitSet held() {
        BitSet held = new BitSet();
        needed.stream().forEach(piece -> held.set(piece, !holders[piece].isEmpty()));
        return held;
    }

    /**
     * Returns for each piece how many of its holders coding may profit from. A gain needs a cycle of receivers that each
     * hold what the one before needs, so those that give or take nothing are peeled off. Of releases that follow one
     * another, none is left.
     */
    int[] partners() {
        BitSet live = BitSets.upTo(planned);
        for (int before = -1; before != live.cardinality(); ) {
            before = live.cardinality();
            BitSet taking = new BitSet();
            BitSet giving = new BitSet();
            needed.stream()
                    .filter(piece -> wanters[piece].intersects(live) && holders[piece].intersects(live))
                    .forEach(piece -> {
                        taking.or(wanters[piece]);
                        giving.or(holders[piece]);
                    });
            live.and(taking);
            live.and(giving);
        }
        int[] partners = new int[wanters.length];
        needed.stream()
                .filter(piece -> wanters[piece].intersects(live))
                .forEach(piece -> partners[piece] =
                        BitSets.intersection(holders[piece], live).cardinality());
        return partners;
    }
}

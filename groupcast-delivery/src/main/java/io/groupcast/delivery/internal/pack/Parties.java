package io.groupcast.delivery.internal.pack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The receivers as the planner sees them. Those that need the same pieces and hold the same useful ones are one party, so
 * a thousand machines in three states are planned as three; those that need nothing are in none.
 */
final class Parties {
    static final int NONE = -1;

    private final int[] partyOf;
    private final BitSet needed = new BitSet();
    private final BitSet[] wanters;
    private final BitSet[] holders;
    private final int count;
    private long unicastBytes;

    private record State(BitSet needs, BitSet holds) {}

    Parties(Layout layout) {
        List<State> states = new ArrayList<>();
        for (int receiver = 0; receiver < layout.receivers(); receiver++) {
            State state = new State(layout.wantedBy(receiver), layout.heldBy(receiver));
            state.needs.andNot(state.holds);
            needed.or(state.needs);
            unicastBytes += state.needs.stream()
                    .mapToLong(piece -> layout.pieces().get(piece).length())
                    .sum();
            states.add(state);
        }
        partyOf = new int[states.size()];
        wanters = new BitSet[layout.pieces().size()];
        holders = new BitSet[wanters.length];
        Arrays.setAll(wanters, piece -> new BitSet());
        Arrays.setAll(holders, piece -> new BitSet());
        Map<State, Integer> parties = new HashMap<>();
        for (int receiver = 0; receiver < states.size(); receiver++) {
            State state = states.get(receiver);
            state.holds.and(needed);
            int party = state.needs.isEmpty() ? NONE : parties.computeIfAbsent(state, unused -> parties.size());
            partyOf[receiver] = party;
            if (party != NONE) {
                state.needs.stream().forEach(piece -> wanters[piece].set(party));
                state.holds.stream().forEach(piece -> holders[piece].set(party));
            }
        }
        count = parties.size();
    }

    int count() {
        return count;
    }

    int of(int receiver) {
        return partyOf[receiver];
    }

    /** Returns the pieces that some receiver needs, ascending. */
    int[] needed() {
        return needed.stream().toArray();
    }

    BitSet wanters(int piece) {
        return wanters[piece];
    }

    BitSet holders(int piece) {
        return holders[piece];
    }

    long unicastBytes() {
        return unicastBytes;
    }
}

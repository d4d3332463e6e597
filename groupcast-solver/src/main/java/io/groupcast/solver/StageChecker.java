package io.groupcast.solver;

import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.solver.Bound.SetInequality;
import io.groupcast.solver.Bound.Stage;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Adds up one stage's inequalities for the {@link WitnessChecker}, to the bound on f of the empty set that they prove.
 * Whatever does not cancel is taken at its worst, between the size of its set and the number of packets, so rounded weights
 * never overstate. Bit i of a set stands for the stage's i-th packet. Each set that does not cancel as it is written costs
 * a few passes over the receivers, and one for each packet at worst.
 */
final class StageChecker {
    private final PacketSet packets;

    /** For each set that some receivers hold, all that they want. */
    private final Map<BitSet, BitSet> decodes = new LinkedHashMap<>();

    /** How much of each set's f is left when the inequalities are taken from that of the empty set. */
    private final Map<BitSet, Long> left = new HashMap<>();

    private long total;

    private StageChecker(PacketSet packets, List<Receiver> receivers) {
        this.packets = packets;
        for (Receiver receiver : receivers) {
            decodes.computeIfAbsent(bits(receiver.has()), held -> new BitSet()).or(bits(receiver.wants()));
        }
    }

    /** Throws {@link ArithmeticException} if a sum does not fit in a long. */
    static Fraction gain(Stage stage, List<Receiver> receivers) {
        StageChecker sum = new StageChecker(stage.packets(), receivers);
        sum.left.put(new BitSet(), stage.denominator());
        for (SetInequality inequality : stage.setInequalities()) {
            sum.subtract(sum.bits(inequality.a()), sum.bits(inequality.b()), inequality.weight());
        }
        return new Fraction(sum.worstTotal(), stage.denominator());
    }

    private void subtract(BitSet a, BitSet b, long weight) {
        Masks.requireInRange(weight > 0);
        BitSet either = (BitSet) a.clone();
        either.or(b);
        left.merge(a, -weight, Math::addExact);
        left.merge(either, weight, Math::addExact);
        if (either.equals(b)) {
            total = Math.subtractExact(total, Math.multiplyExact(weight, b.cardinality() - a.cardinality()));
        } else {
            BitSet both = (BitSet) a.clone();
            both.and(b);
            left.merge(b, -weight, Math::addExact);
            left.merge(both, weight, Math::addExact);
        }
    }

    private long worstTotal() {
        Map<BitSet, Long> byClosure = new HashMap<>();
        left.forEach((set, weight) -> {
            if (weight != 0) {
                byClosure.merge(closure(set), weight, Math::addExact);
            }
        });
        long worst = total;
        for (Map.Entry<BitSet, Long> term : byClosure.entrySet()) {
            int entropy = term.getValue() > 0 ? term.getKey().cardinality() : packets.size();
            worst = Math.addExact(worst, Math.multiplyExact(term.getValue(), entropy));
        }
        return worst;
    }

    /** Returns the set with all that receivers who hold only from it go on to decode; f is the same on both. */
    private BitSet closure(BitSet set) {
        BitSet unknown = (BitSet) set.clone();
        unknown.flip(0, packets.size());
        int before;
        do {
            before = unknown.cardinality();
            decodes.forEach((held, wanted) -> {
                if (!held.intersects(unknown)) {
                    unknown.andNot(wanted);
                }
            });
        } while (unknown.cardinality() < before);
        unknown.flip(0, packets.size());
        return unknown;
    }

    /** Leaves out the packets that are not the stage's. */
    private BitSet bits(PacketSet set) {
        BitSet bits = new BitSet();
        IntStream.range(0, packets.size())
                .filter(bit -> set.contains(packets.get(bit)))
                .forEach(bits::set);
        return bits;
    }
}

package io.groupcast.solver;

import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.solver.Bound.SetInequality;
import io.groupcast.solver.Bound.Stage;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.bound.shannon.ShannonSum;
import io.groupcast.solver.internal.model.Part;
import io.groupcast.solver.internal.model.Reduction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Turns what the searches claim for each part into a {@link Bound} on the instance. */
final class Witnesses {
    private final Instance instance;
    private final BitSet given = new BitSet();
    private final List<Stage> stages = new ArrayList<>();
    private final List<Integer> order = new ArrayList<>();

    private Witnesses(Instance instance) {
        this.instance = instance;
    }

    /** Returns the bound that the searches believe they have, unchecked. */
    static Fraction claimed(Reduction reduction, List<Proof> proofs) {
        return proofs.stream()
                .map(proof -> new Fraction(proof.numerator(), proof.denominator()))
                .reduce(Fraction.of(reduction.plain().length), Fraction::plus);
    }

    /** Joins the proofs of a reduction's parts, and gives the result the value that its witness is checked to prove. */
    static Bound assemble(Instance instance, List<Part> parts, List<Proof> proofs) {
        Witnesses witness = new Witnesses(instance);
        for (int i = 0; i < parts.size(); i++) {
            witness.add(parts.get(i), proofs.get(i));
        }
        return witness.bound();
    }

    private void add(Part part, Proof proof) {
        if (proof.stages().isEmpty()) {
            addToOrder(part.liftReceivers(proof.order()));
        }
        for (ShannonSum stage : proof.stages()) {
            if (stage.receivers().length == 1) {
                addToOrder(part.liftReceivers(stage.receivers()));
            } else {
                // The order may have counted one of its packets, for a user that the reduction dropped.
                addStage(stage.lifted(part).without(given));
            }
        }
        // The rest add nothing here, but they may be the ones who need a plain packet.
        addToOrder(part.liftReceivers(
                IntStream.range(0, part.problem().receivers()).toArray()));
    }

    /** Leaves out the receivers that add nothing. */
    private void addToOrder(int[] receivers) {
        for (int index : receivers) {
            Receiver receiver = instance.receivers().get(index);
            PacketSet needs = receiver.needs();
            if (!isGiven(needs)) {
                order.add(index);
                give(receiver.has());
                give(needs);
            }
        }
    }

    private boolean isGiven(PacketSet packets) {
        for (int at = 0; at < packets.size(); at++) {
            if (!given.get(packets.get(at))) {
                return false;
            }
        }
        return true;
    }

    private void give(PacketSet packets) {
        for (int at = 0; at < packets.size(); at++) {
            given.set(packets.get(at));
        }
    }

    private void addStage(ShannonSum sum) {
        if (sum.packets().isEmpty()) {
            return;
        }
        endOrder();
        PacketSet packets = PacketSet.of(sum.packets());
        List<Integer> receivers =
                IntStream.of(sum.receivers()).distinct().boxed().toList();
        List<SetInequality> inequalities = sum.terms().stream()
                .map(term -> new SetInequality(PacketSet.of(term.a()), PacketSet.of(term.b()), term.weight()))
                .toList();
        stages.add(Stage.ofSets(receivers, packets, sum.denominator(), inequalities));
        given.or(sum.packets());
        receivers.forEach(index -> give(instance.receivers().get(index).has()));
    }

    private void endOrder() {
        if (!order.isEmpty()) {
            stages.add(new Stage(order, PacketSet.of(), 1, List.of()));
            order.clear();
        }
    }

    private Bound bound() {
        boolean isAcyclic = stages.isEmpty();
        List<Integer> last = List.copyOf(order);
        endOrder();
        Fraction value = WitnessChecker.proven(instance, stages);
        return isAcyclic ? new Bound.Acyclic(value, last) : new Bound.Polymatroid(value, stages);
    }
}

package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import java.util.List;

/** A rate that no code of any kind can beat, with a witness that is checked in exact arithmetic. */
public sealed interface Bound {
    /** Returns the rate claimed. */
    Fraction value();

    /**
     * Returns the rate that the witness proves for this instance; the claim holds if it is no higher.
     *
     * @throws BadInputException if the witness is malformed, or refers to something that the instance lacks
     */
    Fraction provenFor(Instance instance);

    /**
     * The paper's MLB. Each receiver in turn adds the packets that it needs and that no earlier one holds or wants.
     *
     * @param value the rate claimed
     * @param order indexes of receivers
     */
    record Acyclic(Fraction value, List<Integer> order) implements Bound {
        public Acyclic {
            order = List.copyOf(order);
        }

        @Override
        public Fraction provenFor(Instance instance) {
            return WitnessChecker.proven(instance, List.of(new Stage(order, PacketSet.of(), 1, List.of())));
        }
    }

    /**
     * The bound from Shannon's inequalities, proven in stages whose gains add up.
     *
     * @param value the rate claimed
     * @param stages each takes as given all that the stages before it have dealt with
     */
    record Polymatroid(Fraction value, List<Stage> stages) implements Bound {
        public Polymatroid {
            stages = List.copyOf(stages);
        }

        @Override
        public Fraction provenFor(Instance instance) {
            return WitnessChecker.proven(instance, stages);
        }
    }

    /**
     * One stage of a polymatroid proof. With no packets it is an acyclic order of its receivers. Otherwise let f(S) be
     * the joint entropy, in packets, of the broadcast and a subset S of the stage's packets, shifted so that f of them
     * all is their number. The stage gains the lower bound on f of the empty set that its inequalities add up to.
     *
     * @param receivers whose decoding the stage relies on; what they hold outside its packets is taken as given
     * @param packets at most 256, and none that an earlier stage has dealt with
     * @param denominator of every weight
     * @param inequalities the terms of the sum. Beyond 32 packets each term takes one entry for every 32, in a row, and
     *     all but the first have weight zero; {@link #setInequalities} reads them at any size.
     */
    record Stage(List<Integer> receivers, PacketSet packets, long denominator, List<Inequality> inequalities) {
        public Stage {
            receivers = List.copyOf(receivers);
            inequalities = List.copyOf(inequalities);
        }

        /**
         * Returns the stage with these terms.
         *
         * @throws BadInputException if one of them names a packet that is not the stage's
         */
        public static Stage ofSets(
                List<Integer> receivers, PacketSet packets, long denominator, List<SetInequality> inequalities) {
            return new Stage(receivers, packets, denominator, Masks.write(packets, inequalities));
        }

        /**
         * Returns the terms of the sum, with their sets written out.
         *
         * @throws BadInputException if the masks do not fit the stage's packets
         */
        public List<SetInequality> setInequalities() {
            return Masks.read(packets, inequalities);
        }
    }

    /**
     * A Shannon inequality on two sets of a stage's packets. If {@code a} lies within {@code b} it says that f(a) + |b|
     * - |a| is at least f(b). Otherwise it says that f(a) + f(b) is at least f of their union plus f of their
     * intersection.
     *
     * @param a bit i stands for the stage's i-th packet
     * @param b likewise
     * @param weight positive; over the stage's denominator
     */
    record Inequality(int a, int b, long weight) {}

    /**
     * An {@link Inequality} whose sets are written out.
     *
     * @param a some of the stage's packets, by their indexes in the instance
     * @param b likewise
     * @param weight positive; over the stage's denominator
     */
    record SetInequality(PacketSet a, PacketSet b, long weight) {}
}

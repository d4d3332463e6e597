package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.solver.Bound.Stage;
import java.util.BitSet;
import java.util.List;

/**
 * Works out, in integers, what a bound's witness proves. Let F(S) be the joint entropy of the broadcast and the packets
 * S. Each stage shows that growing the set of given packets raises F by less than the set's growth, by its gain. F
 * starts at the rate and ends at the number of packets, so the gains add up to a bound on the rate.
 *
 * <p>It reads only the instance and the witness, and shares no code with the searches, so that a fault in those cannot
 * vouch for itself. {@link StageChecker} adds up a stage's inequalities.
 */
final class WitnessChecker {
    /** Each set that a stage names costs work in proportion, which a stored plan must not be able to make huge. */
    private static final int MAX_STAGE_PACKETS = 256;

    private final Instance instance;
    private final BitSet given = new BitSet();

    private WitnessChecker(Instance instance) {
        this.instance = instance;
    }

    /** Returns the bound proven, or throws {@link BadInputException} if the stages do not fit the instance. */
    static Fraction proven(Instance instance, List<Stage> stages) {
        WitnessChecker checker = new WitnessChecker(instance);
        Fraction total = Fraction.of(0);
        try {
            for (Stage stage : stages) {
                List<Receiver> receivers =
                        stage.receivers().stream().map(checker::receiver).toList();
                total = total.plus(
                        stage.packets().isEmpty()
                                ? checker.acyclicGain(receivers)
                                : checker.shannonGain(stage, receivers));
            }
        } catch (ArithmeticException overflow) {
            throw new BadInputException("the bound's witness has numbers too large to check", overflow);
        }
        return total;
    }

    private Fraction acyclicGain(List<Receiver> order) {
        long gain = 0;
        for (Receiver receiver : order) {
            receiver.has().stream().forEach(given::set);
            gain += receiver.wants().stream()
                    .filter(packet -> !given.get(packet))
                    .count();
            receiver.wants().stream().forEach(given::set);
        }
        return Fraction.of(gain);
    }

    private Fraction shannonGain(Stage stage, List<Receiver> receivers) {
        PacketSet packets = stage.packets();
        require(packets.size() <= MAX_STAGE_PACKETS, "has a stage of more than " + MAX_STAGE_PACKETS + " packets");
        require(packets.get(packets.size() - 1) < instance.packets().size(), "names a packet that the instance lacks");
        require(packets.stream().noneMatch(given::get), "has a stage over a packet that an earlier one took as given");
        require(stage.denominator() > 0, "has a denominator that is not positive");
        receivers.forEach(receiver -> receiver.has().stream().forEach(given::set));
        packets.stream().forEach(given::set);
        return StageChecker.gain(stage, receivers);
    }

    private Receiver receiver(int index) {
        require(index >= 0 && index < instance.receivers().size(), "names a receiver that the instance lacks");
        return instance.receivers().get(index);
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new BadInputException("the bound's witness " + complaint);
        }
    }
}

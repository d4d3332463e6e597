package io.groupcast.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a code serves an instance. It does its own elimination, in {@link RowSpace}, and shares none with the
 * searches or the decoder, so a fault in those cannot vouch for itself.
 */
public final class Verifier {
    private final LinearCode code;
    private final List<List<Combination>> transmissionsWith = new ArrayList<>();
    private @Nullable RowSpace span;

    /**
     * A receiver that the code leaves short.
     *
     * @param receiver who cannot decode
     * @param packets what it needs and cannot decode
     */
    public record Failure(Receiver receiver, PacketSet packets) {}

    private Verifier(Instance instance, LinearCode code) {
        this.code = code;
        for (int symbol = Symbols.count(instance, code); symbol > 0; symbol--) {
            transmissionsWith.add(new ArrayList<>());
        }
        for (Combination transmission : code.transmissions()) {
            for (int term = 0; term < transmission.size(); term++) {
                transmissionsWith.get(transmission.index(term)).add(transmission);
            }
        }
    }

    /**
     * Returns the receivers that cannot decode all that they need, in the instance's order: none for a valid code.
     *
     * @throws BadInputException if the code refers to a packet that the instance lacks
     */
    public static List<Failure> failures(Instance instance, LinearCode code) {
        Verifier verifier = new Verifier(instance, code);
        List<Failure> failures = new ArrayList<>();
        for (Receiver receiver : instance.receivers()) {
            PacketSet missing = verifier.undecodable(receiver);
            if (!missing.isEmpty()) {
                failures.add(new Failure(receiver, missing));
            }
        }
        return List.copyOf(failures);
    }

    private PacketSet undecodable(Receiver receiver) {
        BitSet known = Symbols.of(receiver.has(), code.split());
        BitSet open = Symbols.of(receiver.needs(), code.split());
        for (int symbol = open.nextSetBit(0); symbol >= 0; symbol = open.nextSetBit(symbol + 1)) {
            if (isAloneInATransmission(symbol, known)) {
                known.set(symbol);
                open.clear(symbol);
            }
        }
        if (!open.isEmpty()) {
            open.andNot(span().determined(open, known));
        }
        return PacketSet.of(open.stream().map(symbol -> symbol / code.split()).toArray());
    }

    private boolean isAloneInATransmission(int symbol, BitSet known) {
        for (Combination transmission : transmissionsWith.get(symbol)) {
            int term = 0;
            while (term < transmission.size()
                    && (transmission.index(term) == symbol || known.get(transmission.index(term)))) {
                term++;
            }
            if (term == transmission.size()) {
                return true;
            }
        }
        return false;
    }

    private RowSpace span() {
        if (span == null) {
            span = RowSpace.reduced(code.field(), transmissionsWith.size(), code.transmissions());
        }
        return span;
    }
}

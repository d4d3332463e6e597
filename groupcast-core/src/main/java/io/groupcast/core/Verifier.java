package io.groupcast.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a code serves an instance. It does its own elimination, in {@link RowSpace}, and shares none with the
 * searches or the decoder, so a fault in those cannot vouch for itself.
 *
 * <p>The answer is exact: a symbol can be decoded if and only if it lies in the span of the transmissions and the held
 * symbols. Where each needed symbol is the only unknown of some transmission, nothing is eliminated. Otherwise the code
 * is eliminated once, and each receiver eliminates again only the rows led by symbols that it holds.
 */
public final class Verifier {
    private final Code code;
    private final List<List<Combination>> transmissionsWith = new ArrayList<>();

    /** The symbols that the receiver in hand holds. */
    private final boolean[] known;

    private @Nullable RowSpace span;

    /**
     * A receiver that the code leaves short.
     *
     * @param receiver who cannot decode
     * @param packets what it needs and cannot decode
     */
    public record Failure(Receiver receiver, PacketSet packets) {}

    private Verifier(Instance instance, Code code) {
        this.code = code;
        this.known = new boolean[Symbols.count(instance, code)];
        while (transmissionsWith.size() < known.length) {
            transmissionsWith.add(new ArrayList<>());
        }
        for (Combination transmission : code.transmissions()) {
            for (int term = 0; term < transmission.size(); term++) {
                transmissionsWith.get(transmission.index(term)).add(transmission);
            }
        }
    }

    /** As {@link #failures(Instance, Code)}. */
    public static List<Failure> failures(Instance instance, LinearCode code) {
        return failures(instance, (Code) code);
    }

    /**
     * Returns the receivers that cannot decode all that they need, in the instance's order: none for a valid code.
     *
     * @throws BadInputException if the code refers to a packet that the instance lacks
     */
    public static List<Failure> failures(Instance instance, Code code) {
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
        int[] held = Symbols.of(receiver.has(), code.split());
        mark(held, true);
        int[] open = Arrays.stream(Symbols.of(receiver.needs(), code.split()))
                .filter(symbol -> !isAloneInATransmission(symbol))
                .toArray();
        int[] missing = open.length == 0 ? open : span().undetermined(open, held, symbol -> known[symbol]);
        mark(held, false);
        return PacketSet.of(
                Arrays.stream(missing).map(symbol -> symbol / code.split()).toArray());
    }

    private void mark(int[] symbols, boolean value) {
        for (int symbol : symbols) {
            known[symbol] = value;
        }
    }

    private boolean isAloneInATransmission(int symbol) {
        for (Combination transmission : transmissionsWith.get(symbol)) {
            int term = 0;
            while (term < transmission.size()
                    && (transmission.index(term) == symbol || known[transmission.index(term)])) {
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

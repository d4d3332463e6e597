package io.groupcast.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a code serves an instance. It does its own elimination, in {@link RowSpace}, and shares none with the
 * searches or the decoder, so a fault in those cannot vouch for itself.
 *
 * <p>The answer is exact: a symbol can be decoded if and only if it lies in the span of the transmissions and the held
 * symbols. Where some {@link MdsRows} give a receiver each symbol that it needs, as a single XOR often does, nothing is
 * eliminated. Otherwise the code is eliminated once, and each receiver eliminates again only the rows led by symbols
 * that it holds.
 */
public final class Verifier {
    private final Code code;
    private final List<List<MdsRows>> groupsWith;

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
        this.groupsWith = new ArrayList<>(Collections.nCopies(known.length, List.of()));
        for (MdsRows group : MdsRows.in(code)) {
            for (int symbol : group.symbols()) {
                if (groupsWith.get(symbol).isEmpty()) {
                    groupsWith.set(symbol, new ArrayList<>(1));
                }
                groupsWith.get(symbol).add(group);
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
        int[] open = unserved(Symbols.of(receiver.needs(), code.split()), held);
        int[] missing = open.length == 0 ? open : span().undetermined(open, held, symbol -> known[symbol]);
        mark(held, false);
        Arrays.setAll(missing, at -> missing[at] / code.split());
        return PacketSet.of(missing);
    }

    private void mark(int[] symbols, boolean value) {
        for (int symbol : symbols) {
            known[symbol] = value;
        }
    }

    /** Returns the needed symbols that no group gives by itself. A group is asked once, however many it has. */
    private int[] unserved(int[] needed, int[] held) {
        IdentityHashMap<MdsRows, Boolean> answers = new IdentityHashMap<>(1);
        int[] open = new int[needed.length];
        int count = 0;
        for (int symbol : needed) {
            List<MdsRows> groups = groupsWith.get(symbol);
            boolean served = false;
            for (int i = 0; i < groups.size() && !served; i++) {
                served = answers.computeIfAbsent(groups.get(i), group -> group.serves(held, known));
            }
            if (!served) {
                open[count++] = symbol;
            }
        }
        return Arrays.copyOf(open, count);
    }

    private RowSpace span() {
        if (span == null) {
            span = RowSpace.reduced(code.field(), known.length, code.transmissions());
        }
        return span;
    }
}

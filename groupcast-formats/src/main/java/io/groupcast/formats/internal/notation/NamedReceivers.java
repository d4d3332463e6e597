package io.groupcast.formats.internal.notation;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.source.Spellings;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects receivers that name their packets, and refuses at the receiver that passes a limit or repeats a name. */
final class NamedReceivers {
    private static final String JOINERS = "-–:+⊕,;";
    private static final Pattern JOINED = Pattern.compile("(\\w++)[" + JOINERS + "](\\w++)");

    private final Instance.Builder builder = Instance.builder();
    private final Set<String> receivers = new HashSet<>();
    private final Set<String> packets = new HashSet<>();
    private long entries;

    /** Returns the name of the next receiver if it is given none. */
    String nextName() {
        return Integer.toString(receivers.size() + 1);
    }

    void add(String name, List<String> wants, List<String> has, Function<String, BadInputException> errorHere) {
        if (!receivers.add(name)) {
            throw errorHere.apply("a second receiver is named " + Words.quote(name));
        }
        packets.addAll(wants);
        packets.addAll(has);
        entries += wants.size() + has.size();
        require(Limits.RECEIVERS, receivers.size(), errorHere);
        require(Limits.PACKETS, packets.size(), errorHere);
        require(Limits.ENTRIES, entries, errorHere);
        builder.receiver(name, wants, has);
    }

    private static void require(Limits limit, long count, Function<String, BadInputException> errorHere) {
        if (count > limit.most()) {
            throw errorHere.apply(limit.exceeded());
        }
    }

    boolean isEmpty() {
        return receivers.isEmpty();
    }

    Instance build(Source source) {
        for (String packet : packets) {
            String composed = Normalizer.normalize(packet, Normalizer.Form.NFC);
            if (!composed.equals(packet) && packets.contains(composed)) {
                throw source.errorAt(
                        source.content().indexOf(packet),
                        Words.quote(packet)
                                + " is spelt in two ways that look alike; type its accents the same throughout");
            }
        }
        Instance instance = builder.build();
        instance.packets().stream()
                .filter(this::joinsTwoPackets)
                .findFirst()
                .ifPresent(packet -> source.warn(
                        source.content().indexOf(packet),
                        "read " + Words.quote(packet) + " as one packet's name, not as a range, a sum or a list"));
        warnOfLookalike(source, instance);
        return instance;
    }

    /** A held packet that nobody wants helps no code, so if it looks like a wanted one, it was probably meant as that. */
    private static void warnOfLookalike(Source source, Instance instance) {
        List<String> names = instance.packets();
        BitSet wanted = new BitSet();
        for (Receiver receiver : instance.receivers()) {
            for (int i = 0; i < receiver.wants().size(); i++) {
                wanted.set(receiver.wants().get(i));
            }
        }
        if (wanted.cardinality() == names.size()) {
            return;
        }
        Spellings spellings = new Spellings();
        wanted.stream().forEach(packet -> spellings.add(names.get(packet)));
        for (int packet = wanted.nextClearBit(0); packet < names.size(); packet = wanted.nextClearBit(packet + 1)) {
            String name = names.get(packet);
            Optional<String> other = spellings.add(name);
            if (other.isPresent()) {
                source.warn(
                        source.content().indexOf(name),
                        "read " + Words.quote(name) + " and " + Words.quote(other.get()) + " as two packets");
                return;
            }
        }
    }

    private boolean joinsTwoPackets(String name) {
        // Most names have no joiner, and a million of them are too many for the pattern.
        boolean hasJoiner = false;
        for (int at = 0; at < name.length(); at++) {
            hasJoiner |= JOINERS.indexOf(name.charAt(at)) >= 0;
        }
        if (!hasJoiner) {
            return false;
        }
        Matcher parts = JOINED.matcher(name);
        return parts.matches() && packets.contains(parts.group(1)) && packets.contains(parts.group(2));
    }
}

package io.groupcast.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An immutable groupcast index coding problem: named packets, and receivers that want some and hold others. */
public final class Instance {
    private final List<String> packets;
    private final List<Receiver> receivers;
    private final Map<String, Integer> indexes = new HashMap<>();

    private Instance(List<String> packets, List<Receiver> receivers) {
        this.packets = List.copyOf(packets);
        this.receivers = List.copyOf(receivers);
        for (String packet : this.packets) {
            if (indexes.putIfAbsent(packet, indexes.size()) != null) {
                throw new BadInputException("two packets are named '" + packet + "'");
            }
        }
        Set<String> names = new HashSet<>();
        for (Receiver receiver : this.receivers) {
            if (!names.add(receiver.name())) {
                throw new BadInputException("two receivers are named '" + receiver.name() + "'");
            }
            requireKnown(receiver, receiver.wants());
            requireKnown(receiver, receiver.has());
        }
    }

    /**
     * Makes an instance from receivers that refer to packets by their index in {@code packets}.
     *
     * @throws BadInputException if a name is used twice or an index is out of range
     */
    public static Instance of(List<String> packets, List<Receiver> receivers) {
        return new Instance(packets, receivers);
    }

    /** Starts an instance whose receivers refer to packets by name. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the packets' names. Everything else refers to a packet by its index here. */
    public List<String> packets() {
        return packets;
    }

    public List<Receiver> receivers() {
        return receivers;
    }

    /** Returns the index of the packet with this name, or -1. */
    public int indexOf(String packet) {
        return indexes.getOrDefault(packet, -1);
    }

    private void requireKnown(Receiver receiver, PacketSet set) {
        if (!set.isEmpty() && set.get(set.size() - 1) >= packets.size()) {
            throw new BadInputException("receiver '" + receiver.name() + "' refers to packet index "
                    + set.get(set.size() - 1) + ", but there are only " + packets.size() + " packets");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Instance that && packets.equals(that.packets) && receivers.equals(that.receivers);
    }

    @Override
    public int hashCode() {
        return 31 * packets.hashCode() + receivers.hashCode();
    }

    @Override
    public String toString() {
        return "Instance[" + packets.size() + " packets, " + receivers.size() + " receivers]";
    }

    /** Collects receivers. The built instance lists its packets in natural order: {@code x2} before {@code x10}. */
    public static final class Builder {
        /** In order of arrival, which is often nearly the natural one, and so quick to sort. */
        private final Map<String, Integer> arrivals = new LinkedHashMap<>();

        private final List<Draft> drafts = new ArrayList<>();

        private record Draft(String name, int[] wants, int[] has) {}

        private Builder() {}

        /** Adds a receiver named by its position: 1, 2 and so on. */
        public Builder receiver(Collection<String> wants, Collection<String> has) {
            return receiver(Integer.toString(drafts.size() + 1), wants, has);
        }

        public Builder receiver(String name, Collection<String> wants, Collection<String> has) {
            drafts.add(new Draft(name, number(wants), number(has)));
            return this;
        }

        /** Returns the instance, or throws {@link BadInputException} if two receivers share a name. */
        public Instance build() {
            List<String> packets = new ArrayList<>(arrivals.keySet());
            packets.sort(NaturalOrder::compare);
            int[] indexOfArrival = new int[packets.size()];
            for (int index = 0; index < packets.size(); index++) {
                indexOfArrival[arrivalOf(packets.get(index))] = index;
            }
            List<Receiver> receivers = new ArrayList<>();
            for (Draft draft : drafts) {
                receivers.add(new Receiver(
                        draft.name, renumber(draft.wants, indexOfArrival), renumber(draft.has, indexOfArrival)));
            }
            return new Instance(packets, receivers);
        }

        private int[] number(Collection<String> packets) {
            int[] numbers = new int[packets.size()];
            int count = 0;
            for (String packet : packets) {
                numbers[count++] = arrivalOf(packet);
            }
            return numbers;
        }

        private int arrivalOf(String packet) {
            return arrivals.computeIfAbsent(packet, unused -> arrivals.size());
        }

        private static PacketSet renumber(int[] arrivals, int[] indexOfArrival) {
            int[] indexes = new int[arrivals.length];
            Arrays.setAll(indexes, at -> indexOfArrival[arrivals[at]]);
            return PacketSet.of(indexes);
        }
    }
}

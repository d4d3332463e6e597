package io.groupcast.solver.internal.paper;

import io.groupcast.solver.internal.work.Explanation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Section V's S: the packets filed under one set of users, in order of arrival. Its level is the size of that set. */
final class Subset {
    final BitSet members;

    private final long[] memberWords;
    private final Map<Integer, Entry> entries = new LinkedHashMap<>();

    /**
     * A filed packet.
     *
     * @param packet which
     * @param origin numbers the subset where step 1 put it
     * @param served the users who will get it from here
     */
    record Entry(int packet, int origin, int[] served) {}

    Subset(BitSet members) {
        this.members = members;
        this.memberWords = members.toLongArray();
    }

    /** A packet that arrives twice is kept once, for the users of both. */
    void add(Entry entry) {
        entries.merge(
                entry.packet,
                entry,
                (first, second) -> new Entry(
                        first.packet,
                        first.origin,
                        IntStream.concat(Arrays.stream(first.served), Arrays.stream(second.served))
                                .toArray()));
    }

    Entry remove(int packet) {
        return Objects.requireNonNull(entries.remove(packet));
    }

    Collection<Entry> entries() {
        return entries.values();
    }

    boolean contains(int packet) {
        return entries.containsKey(packet);
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Returns the packets, ascending. */
    int[] packets() {
        return entries.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    boolean liesWithin(Subset other) {
        boolean within = memberWords.length <= other.memberWords.length;
        for (int word = memberWords.length - 1; word >= 0 && within; word--) {
            within = (memberWords[word] & ~other.memberWords[word]) == 0;
        }
        return within;
    }

    String describe(Explanation explanation) {
        return explanation.packets(packets()) + " in the level-" + members.cardinality() + " subset of "
                + explanation.users(members.stream().toArray());
    }
}

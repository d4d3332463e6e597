package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.PacketSet;
import io.groupcast.solver.Bound.Inequality;
import io.groupcast.solver.Bound.SetInequality;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Translates between a stage's sets of packets and its masks. A set wider than one mask runs on through the entries that
 * follow. That leaves {@link Bound}'s records and its two kinds as they were released, which patterns and switches rely on.
 */
final class Masks {
    private Masks() {}

    static List<Inequality> write(PacketSet packets, List<SetInequality> terms) {
        List<Inequality> entries = new ArrayList<>();
        for (SetInequality term : terms) {
            int[] a = masks(term.a(), packets);
            int[] b = masks(term.b(), packets);
            for (int i = 0; i < a.length; i++) {
                entries.add(new Inequality(a[i], b[i], i == 0 ? term.weight() : 0));
            }
        }
        return entries;
    }

    static List<SetInequality> read(PacketSet packets, List<Inequality> entries) {
        int width = masksPerSet(packets);
        requireInRange(entries.size() % width == 0);
        List<SetInequality> terms = new ArrayList<>();
        for (int first = 0; first < entries.size(); first += width) {
            List<Inequality> run = entries.subList(first, first + width);
            requireInRange(run.stream().skip(1).allMatch(entry -> entry.weight() == 0));
            terms.add(new SetInequality(
                    set(run, Inequality::a, packets),
                    set(run, Inequality::b, packets),
                    run.get(0).weight()));
        }
        return terms;
    }

    static void requireInRange(boolean condition) {
        if (!condition) {
            throw new BadInputException("the bound's witness has an inequality that is out of range");
        }
    }

    private static int masksPerSet(PacketSet packets) {
        return Math.max(1, (packets.size() + Integer.SIZE - 1) / Integer.SIZE);
    }

    private static int[] masks(PacketSet set, PacketSet packets) {
        requireInRange(set.stream().allMatch(packets::contains));
        int[] masks = new int[masksPerSet(packets)];
        for (int bit = 0; bit < packets.size(); bit++) {
            masks[bit / Integer.SIZE] |= set.contains(packets.get(bit)) ? 1 << (bit % Integer.SIZE) : 0;
        }
        return masks;
    }

    private static PacketSet set(List<Inequality> run, ToIntFunction<Inequality> side, PacketSet packets) {
        IntStream.Builder members = IntStream.builder();
        for (int i = 0; i < run.size(); i++) {
            for (int mask = side.applyAsInt(run.get(i)); mask != 0; mask &= mask - 1) {
                int bit = i * Integer.SIZE + Integer.numberOfTrailingZeros(mask);
                requireInRange(bit < packets.size());
                members.add(packets.get(bit));
            }
        }
        return PacketSet.of(members.build().toArray());
    }
}

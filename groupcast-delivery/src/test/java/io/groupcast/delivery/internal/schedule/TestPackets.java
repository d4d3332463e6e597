package io.groupcast.delivery.internal.schedule;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.schedule.model.Packet;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

final class TestPackets {
    static final long SIZE = 1_000_003;

    private TestPackets() {}

    static List<Packet> random(int receivers, int count, double held, double wanted, SplittableRandom random) {
        List<Packet> packets = new ArrayList<>();
        while (packets.size() < count) {
            BitSet holders = set(IntStream.range(0, receivers)
                    .filter(i -> random.nextDouble() < held)
                    .toArray());
            BitSet wanters = BitSets.difference(
                    set(IntStream.range(0, receivers)
                            .filter(i -> random.nextDouble() < wanted)
                            .toArray()),
                    holders);
            if (!wanters.isEmpty()) {
                packets.add(packet(1 + random.nextLong(SIZE), wanters, holders));
            }
        }
        return packets;
    }

    /** Files of 1 to 32 KiB, of which each receiver holds half and wants 5% of the rest. */
    static List<Packet> smallFiles(int receivers, int count) {
        SplittableRandom random = new SplittableRandom(1);
        return random(receivers, count, 0.5, 0.05, random).stream()
                .map(file -> packet(random.nextInt(1 << 10, 32 << 10), file.wanters(), file.holders()))
                .toList();
    }

    /** Each of five receivers holds what its two neighbours want. */
    static List<Packet> pentagon() {
        return IntStream.range(0, 5)
                .mapToObj(i -> packet(SIZE, set(i), set((i + 1) % 5, (i + 4) % 5)))
                .toList();
    }

    static Budget effort(long units) {
        return Budget.of(Budget.FOREVER, OptionalLong.of(units), () -> false);
    }

    static Packet packet(long size, BitSet wanters, BitSet holders) {
        return new Packet(size, wanters, holders, 1);
    }

    static BitSet set(int... members) {
        BitSet set = new BitSet();
        IntStream.of(members).forEach(set::set);
        return set;
    }
}

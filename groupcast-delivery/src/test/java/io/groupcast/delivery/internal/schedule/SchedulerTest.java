package io.groupcast.delivery.internal.schedule;

import static io.groupcast.delivery.internal.schedule.TestPackets.SIZE;
import static io.groupcast.delivery.internal.schedule.TestPackets.effort;
import static io.groupcast.delivery.internal.schedule.TestPackets.packet;
import static io.groupcast.delivery.internal.schedule.TestPackets.random;
import static io.groupcast.delivery.internal.schedule.TestPackets.set;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.schedule.model.Backlog;
import io.groupcast.delivery.internal.schedule.model.ByteBound;
import io.groupcast.delivery.internal.schedule.model.Packet;
import io.groupcast.delivery.internal.schedule.model.Schedule;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Schedules against known optima. */
class SchedulerTest {
    @Test
    void aRingSavesItsSmallestPacket() {
        List<Packet> ring = IntStream.range(0, 7)
                .mapToObj(i -> packet(SIZE * (i + 1), set(i), set((i + 1) % 7)))
                .toList();

        assertThat(plan(ring).bytes()).isBetween(27 * SIZE, 27 * SIZE + 100);
    }

    @Test
    void thePentagonTakesTwoAndAHalfPackets() {
        Schedule schedule = plan(TestPackets.pentagon());

        assertThat(schedule.bytes()).isBetween(5 * SIZE / 2, 5 * SIZE / 2 + 16);
        assertThat(schedule.bound()).isEqualTo(2 * SIZE);
    }

    /** Yu, Maddah-Ali and Avestimehr's optimum is C(K, t+1) - C(K-films, t+1), which needs dependent rows dropped. */
    @ParameterizedTest
    @CsvSource({"4, 1, 2, 5", "6, 2, 2, 16", "7, 3, 2, 30", "7, 2, 3, 31"})
    void codedCachingReachesItsPublishedOptimum(int caches, int t, int films, int optimum) {
        List<Packet> packets = new ArrayList<>();
        for (int film = 0; film < films; film++) {
            for (long subset = 0; subset < 1 << caches; subset++) {
                BitSet holders = BitSet.valueOf(new long[] {subset});
                BitSet wanters = BitSets.difference(
                        set(IntStream.iterate(film, i -> i < caches, i -> i + films)
                                .toArray()),
                        holders);
                if (holders.cardinality() == t && !wanters.isEmpty()) {
                    packets.add(packet(SIZE, wanters, holders));
                }
            }
        }

        assertThat(plan(packets).bytes()).isBetween(optimum * SIZE, optimum * SIZE * 1001 / 1000);
    }

    /** The paper's (k,2) instance: a packet for each pair of k groups, and a user in either group that holds the rest of it. */
    @Test
    void thePapersFamilyTakesOnePacketFewerThanItHasGroups() {
        List<int[]> pairs = new ArrayList<>();
        IntStream.range(0, 7).forEach(a -> IntStream.range(0, a).forEach(b -> pairs.add(new int[] {a, b})));
        List<Packet> packets = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {
            int[] pair = pairs.get(i);
            BitSet members = set(IntStream.range(0, 2 * pairs.size())
                    .filter(user ->
                            pairs.get(user / 2)[user % 2] == pair[0] || pairs.get(user / 2)[user % 2] == pair[1])
                    .toArray());
            packets.add(packet(SIZE, set(2 * i, 2 * i + 1), BitSets.difference(members, set(2 * i, 2 * i + 1))));
        }

        assertThat(plan(packets).bytes()).isBetween(6 * SIZE, 6 * SIZE + 16);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 5, 0.5, 1",
        "10, 60, 0.8, 1",
        "12, 40, 0.3, 0.9",
        "30, 400, 0.6, 1",
        "70, 300, 0.5, 0.5",
        "8, 100, 0.5, 0.2"
    })
    void evenWithNoTimeItIsWithinOnePercentOfOneMdsBlock(int receivers, int count, double held, double wanted) {
        List<Packet> packets = random(receivers, count, held, wanted, new SplittableRandom(count));

        Schedule schedule = Scheduler.plan(packets, Budget.of(0, Budget.UNLIMITED, () -> false));

        assertThat(schedule.bytes()).isBetween(schedule.bound(), mostLacked(packets, receivers) * 101 / 100);
    }

    /**
     * Layers waste rows, which only sparing the worst-off receivers wins back. The first fleet has plenty of packets for its
     * narrow layers, and the last takes the widest.
     */
    @ParameterizedTest
    @CsvSource({"24, 1000", "50, 300", "100, 1000", "520, 500"})
    void evenWithNoTimeSparseWantsTakeLessThanOneMdsBlock(int receivers, int count) {
        List<Packet> packets = TestPackets.smallFiles(receivers, count);

        Schedule schedule = Scheduler.plan(packets, Budget.of(0, Budget.UNLIMITED, () -> false));

        assertThat(schedule.bytes()).isLessThan(mostLacked(packets, receivers));
    }

    @Test
    @EnabledIfSystemProperty(named = "slow", matches = "true")
    void aThousandReceiversOfAHundredThousandFilesTakeNoMoreThanOneMdsBlock() {
        List<Packet> packets = TestPackets.smallFiles(1000, 100_000);

        Schedule schedule = Scheduler.plan(packets, Budget.of(0, Budget.UNLIMITED, () -> false));

        assertThat(schedule.bytes()).isLessThanOrEqualTo(mostLacked(packets, 1000));
    }

    private static long mostLacked(List<Packet> packets, int receivers) {
        return IntStream.range(0, receivers)
                .mapToLong(receiver -> packets.stream()
                        .filter(packet -> !packet.holders().get(receiver))
                        .mapToLong(Packet::size)
                        .sum())
                .max()
                .orElseThrow();
    }

    @Test
    void whatCompressesWellIsLeftPlainAndWhatDoesNotIsCoded() {
        assertThat(plan(List.of(new Packet(SIZE, set(0), set(1), 0.4), new Packet(SIZE, set(1), set(0), 0.5)))
                        .blocks())
                .allMatch(Block::isPlain);
        assertThat(plan(List.of(new Packet(SIZE, set(0), set(1), 0.6), new Packet(SIZE, set(1), set(0), 0.5)))
                        .blocks())
                .singleElement()
                .matches(block -> block.bytes() == SIZE);
    }

    @Test
    void theBoundIsTheBestOverAllOrdersOfASmallFleet() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            List<Packet> packets = random(6, 12, 0.4, 0.4, random);

            assertThat(ByteBound.of(new Backlog(packets).open(), effort(0)))
                    .isEqualTo(bestOrder(packets, set(0, 1, 2, 3, 4, 5)));
        }
    }

    private static long bestOrder(List<Packet> packets, BitSet receivers) {
        return receivers.stream()
                .mapToLong(first -> packets.stream()
                                .filter(packet -> packet.wanters().get(first))
                                .mapToLong(Packet::size)
                                .sum()
                        + bestOrder(
                                packets.stream()
                                        .filter(packet -> !packet.wanters().get(first)
                                                && !packet.holders().get(first))
                                        .toList(),
                                BitSets.difference(receivers, set(first))))
                .max()
                .orElse(0);
    }

    private static Schedule plan(List<Packet> packets) {
        Schedule schedule = Scheduler.plan(packets, effort(30_000));
        assertThat(schedule.warnings()).isEmpty();
        return schedule;
    }
}

package io.groupcast.delivery.internal.schedule;

import static io.groupcast.delivery.internal.schedule.TestPackets.packet;
import static io.groupcast.delivery.internal.schedule.TestPackets.set;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.Backlog;
import io.groupcast.delivery.internal.schedule.model.BlockList;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.Packet;
import io.groupcast.delivery.internal.schedule.model.Schedule;
import io.groupcast.delivery.internal.schedule.model.Schedule.Assignment;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What becomes of schedules that are wrong. */
class BestScheduleTest {
    private static final List<Packet> SWAP = List.of(packet(1000, set(0), set(1)), packet(1000, set(1), set(0)));
    private static final List<Packet> SWAP_AND_STRANGER =
            List.of(SWAP.get(0), SWAP.get(1), packet(1000, set(2), set()));

    @Test
    void aScheduleThatFailsItsCheckGivesWayToTheBestThatPassed() {
        BestSchedule best = new BestSchedule(SWAP_AND_STRANGER);
        best.offer("a faulty search", xorOfFirst(3));
        best.offer("a sound search", xorOfFirst(2));
        best.offer("a faulty search", xorOfFirst(3));

        Schedule schedule = best.schedule(2000, List.of());

        assertThat(schedule.bytes()).isEqualTo(2000);
        assertThat(best.hasSeenFaults()).isTrue();
        assertThat(schedule.warnings()).singleElement().asString().contains("a faulty search", "does not decode");
    }

    @Test
    void aBoundAboveTheScheduleIsRefused() {
        assertThatThrownBy(() -> new BestSchedule(SWAP).schedule(2001, List.of()))
                .hasMessageContaining("bound 2001");
    }

    @Test
    void theCheckRefusesABlockThatDoesNotDecodeAndAMissingByte() {
        List<Packet> strangers = List.of(SWAP.get(0), packet(1000, set(1), set()));
        BlockCode explicit = new BlockCode.Explicit(Field.GF2, 2, List.of(Combination.sumOf(0, 1)));

        for (BlockCode xor : List.of(new BlockCode.Separable(2, 1), explicit)) {
            assertThat(ScheduleCheck.fault(SWAP, block(xor, 1000))).isEmpty();
            assertThat(ScheduleCheck.fault(SWAP, block(xor, 999))).contains("a receiver is left short");
            assertThat(ScheduleCheck.fault(strangers, block(xor, 1000))).contains("a block does not decode");
        }
    }

    /** Returns an XOR that claims to serve all who wait for its symbols, and the rest plain. */
    private static BlockList xorOfFirst(int count) {
        Backlog backlog = new Backlog(SWAP_AND_STRANGER);
        List<Demand> symbols = backlog.open().subList(0, count);
        BlockCode xor = new BlockCode.Explicit(
                Field.GF2,
                count,
                List.of(Combination.sumOf(IntStream.range(0, count).toArray())));
        backlog.commit(List.of(new Run(
                new BlockPattern(
                        xor, symbols, symbols.stream().map(Demand::waiting).toList()),
                1000)));
        return backlog.finish().blocks();
    }

    private static List<Assignment> block(BlockCode code, long length) {
        List<Block.Symbol> symbols = List.of(new Block.Symbol(0, 0, length), new Block.Symbol(1, 0, length));
        return List.of(new Assignment(new Block(code, length, symbols), List.of(set(0), set(1))));
    }
}

package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.schedule.Scheduler;
import io.groupcast.delivery.internal.schedule.model.Schedule;
import io.groupcast.delivery.internal.schedule.model.Sums;
import io.groupcast.delivery.internal.work.Spill;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How the needed pieces travel: in which packets and blocks, and which of them deflated.
 *
 * @param deflated where the bytes of those are
 * @param expectedBytes the size of the blocks once their frames are compressed, as far as that was measured
 */
record Coding(
        Transport transport,
        Grouping grouping,
        Schedule schedule,
        Map<Integer, Spill.Range> deflated,
        double expectedBytes) {
    /** A loss to deflating below this share does not pay for a second search. */
    private static final double NEGLIGIBLE = 0.004;

    /** Deflating must have taken off this much, beside the result, since raw mixtures compress a little too. */
    private static final double CLEAR_GAIN = 2;

    /** Codes pieces as they are, or sends them uncoded where compressing them gains more. */
    static Coding raw(Planning planning, Transport transport) {
        return search(planning, transport, Deflation.none(transport));
    }

    /** Returns the coding that compresses first, and beside it the {@link #raw} one unless that is clearly longer. */
    static List<Coding> candidates(Planning planning, Transport transport) throws IOException {
        Coding planned = search(planning, transport, Deflation.of(planning, transport));
        if (planned.deflated.isEmpty()) {
            return List.of(planned);
        }
        Coding real = planned.withoutNeedlessDeflating();
        long shrunk = real.grouping.pieces().stream()
                .mapToLong(piece -> piece.length() - piece.sentLength())
                .sum();
        return real.expectedBytes <= planned.expectedBytes * (1 + NEGLIGIBLE)
                        && shrunk >= CLEAR_GAIN * real.expectedBytes
                ? List.of(real)
                : List.of(real, raw(planning, transport));
    }

    private static Coding search(Planning planning, Transport transport, Deflation deflation) {
        Grouping grouping = Grouping.of(deflation.pieces(), transport.needs(), deflation.ratios());
        Schedule schedule =
                Scheduler.plan(grouping.packets(), planning.budgets().get());
        double bytes = Sums.of(schedule.blocks().stream()
                .mapToDouble(block -> block.bytes() * (block.isPlain() ? plainCost(grouping, block) : 1)));
        return new Coding(transport, grouping, schedule, deflation.bytes(), bytes);
    }

    /**
     * Sends a packet raw again if no coded block uses it, so that frames compress it, which they do better. The search
     * counted on that for every uncoded byte, also of packets that must now stay deflated.
     */
    private Coding withoutNeedlessDeflating() {
        BitSet coded = new BitSet();
        schedule.blocks().stream()
                .filter(block -> !block.isPlain())
                .forEach(block -> block.symbols().forEach(symbol -> coded.set(symbol.packet())));
        List<Piece> pieces = new ArrayList<>(grouping.pieces());
        Map<Integer, Spill.Range> kept = new HashMap<>();
        BitSet stillDeflated = new BitSet();
        deflated.forEach((piece, range) -> {
            if (coded.get(pieces.get(piece).packet())) {
                kept.put(piece, range);
                stillDeflated.set(pieces.get(piece).packet());
            } else {
                pieces.set(piece, pieces.get(piece).deflatedTo(0));
            }
        });

        List<Schedule.Assignment> assignments = new ArrayList<>();
        double bytes = expectedBytes;
        for (Schedule.Assignment assignment : schedule.assignments()) {
            Block block = assignment.block();
            int packet = block.symbols().get(0).packet();
            if (coded.get(packet)) {
                assignments.add(assignment);
                bytes += block.isPlain() && stillDeflated.get(packet)
                        ? block.bytes() * (1 - plainCost(grouping, block))
                        : 0;
            }
        }
        Packets sizes = new Packets(pieces);
        for (int packet = coded.nextClearBit(0); packet < sizes.count(); packet = coded.nextClearBit(packet + 1)) {
            assignments.add(new Schedule.Assignment(
                    Block.plain(packet, sizes.size(packet)),
                    List.of(grouping.packets().get(packet).wanters())));
        }
        return new Coding(
                transport,
                new Grouping(pieces, grouping.packets()),
                new Schedule(assignments, schedule.bound(), schedule.warnings()),
                kept,
                bytes);
    }

    private static double plainCost(Grouping grouping, Block plain) {
        return grouping.packets().get(plain.symbols().get(0).packet()).plainCost();
    }
}

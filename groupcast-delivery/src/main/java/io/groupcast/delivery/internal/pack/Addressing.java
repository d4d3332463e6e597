package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Receiver;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.schedule.model.Schedule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Tells each receiver where it holds the pieces that it will use, and says nothing of the rest. */
final class Addressing {
    private Addressing() {}

    /** Returns the receivers as version 1 states them, wanting the layout's entries. */
    static List<Receiver> receivers(Snapshot snapshot, Coding coding) {
        Layout layout = coding.transport().layout();
        Needs needs = coding.transport().needs();
        List<BitSet> sideInformation = sideInformation(coding.schedule(), coding.grouping(), needs.planned());
        List<Receiver> receivers = new ArrayList<>();
        for (int receiver = 0; receiver < snapshot.receivers().size(); receiver++) {
            BitSet used = layout.wantedBy(receiver);
            if (needs.plannedAs()[receiver] != Needs.UNPLANNED) {
                used.or(sideInformation.get(needs.plannedAs()[receiver]));
            }
            Whereabouts held = layout.holdings().get(receiver).among(used, layout.pieces());
            receivers.add(new Receiver(
                    snapshot.receivers().get(receiver).name(),
                    layout.wants().get(receiver),
                    held.atHome(),
                    held.elsewhere(),
                    new BitSet(),
                    Manifest.NONE));
        }
        return receivers;
    }

    /** Returns the pieces that each planned receiver holds in the blocks that it decodes. */
    private static List<BitSet> sideInformation(Schedule schedule, Grouping grouping, int planned) {
        Packets packets = new Packets(grouping.pieces());
        List<BitSet> users =
                Stream.generate(BitSet::new).limit(grouping.pieces().size()).toList();
        for (Schedule.Assignment assignment : schedule.assignments()) {
            BitSet receivers = assignment.receivers();
            for (Block.Symbol symbol : assignment.block().symbols()) {
                BitSet holders = BitSets.intersection(
                        receivers, grouping.packets().get(symbol.packet()).holders());
                packets.parts(symbol).forEach(part -> users.get(part.piece()).or(holders));
            }
        }
        return List.of(BitSets.transpose(users, planned));
    }
}

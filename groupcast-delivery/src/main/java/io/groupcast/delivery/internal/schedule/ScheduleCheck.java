package io.groupcast.delivery.internal.schedule;

import io.groupcast.core.Instance;
import io.groupcast.core.LinearCode;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.Verifier;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.Packet;
import io.groupcast.delivery.internal.schedule.model.Schedule.Assignment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Checks a finished schedule from scratch: every block decodes for those who rely on it, and they miss no byte. It shares
 * no code with the searches.
 */
final class ScheduleCheck {
    private record Supply(Block.Symbol range, BitSet served) {}

    private ScheduleCheck() {}

    /** Returns what is wrong with these blocks, if anything. */
    static Optional<String> fault(List<Packet> packets, List<Assignment> assignments) {
        List<List<Supply>> supplies = new ArrayList<>();
        packets.forEach(packet -> supplies.add(new ArrayList<>()));
        for (Assignment assignment : assignments) {
            if (!decodes(assignment, packets)) {
                return Optional.of("a block does not decode");
            }
            List<Block.Symbol> symbols = assignment.block().symbols();
            for (int i = 0; i < symbols.size(); i++) {
                supplies.get(symbols.get(i).packet())
                        .add(new Supply(symbols.get(i), assignment.served().get(i)));
            }
        }
        for (int packet = 0; packet < packets.size(); packet++) {
            supplies.get(packet).sort(Comparator.comparingLong(supply -> supply.range.offset()));
            for (int receiver : packets.get(packet).wanters().stream().toArray()) {
                if (reach(supplies.get(packet), receiver) != packets.get(packet).size()) {
                    return Optional.of("a receiver is left short");
                }
            }
        }
        return Optional.empty();
    }

    private static long reach(List<Supply> supplies, int receiver) {
        long reach = 0;
        for (Supply supply : supplies) {
            if (supply.served.get(receiver) && supply.range.offset() <= reach) {
                reach = Math.max(reach, supply.range.offset() + supply.range.length());
            }
        }
        return reach;
    }

    /** An MDS block needs only counting; any other goes to the verifier. */
    private static boolean decodes(Assignment assignment, List<Packet> packets) {
        BlockCode code = assignment.block().code();
        if (code instanceof BlockCode.Separable) {
            return code.symbols() - fewestHeld(assignment, packets) <= code.rows();
        }
        List<BitSet> holders = assignment.block().symbols().stream()
                .map(symbol -> packets.get(symbol.packet()).holders())
                .toList();
        List<Receiver> receivers = assignment.receivers().stream()
                .mapToObj(receiver -> new Receiver(
                        "receiver " + receiver, symbolsOf(receiver, assignment.served()), symbolsOf(receiver, holders)))
                .toList();
        List<String> names = IntStream.range(0, code.symbols())
                .mapToObj(symbol -> "symbol " + symbol)
                .toList();
        Instance instance = Instance.of(names, receivers);
        return Verifier.failures(instance, new LinearCode(code.field(), 1, code.combinations()))
                .isEmpty();
    }

    /** Returns the fewest of a block's symbols that anyone who relies on it holds. */
    private static int fewestHeld(Assignment assignment, List<Packet> packets) {
        BitSet receivers = assignment.receivers();
        int[] held = new int[receivers.length()];
        for (Block.Symbol symbol : assignment.block().symbols()) {
            BitSet holders = packets.get(symbol.packet()).holders();
            for (int holder = holders.nextSetBit(0);
                    holder >= 0 && holder < held.length;
                    holder = holders.nextSetBit(holder + 1)) {
                held[holder]++;
            }
        }
        return receivers.stream().map(receiver -> held[receiver]).min().orElse(Integer.MAX_VALUE);
    }

    private static PacketSet symbolsOf(int receiver, List<BitSet> receiversBySymbol) {
        return PacketSet.of(IntStream.range(0, receiversBySymbol.size())
                .filter(symbol -> receiversBySymbol.get(symbol).get(receiver))
                .toArray());
    }
}

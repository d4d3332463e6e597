package io.groupcast.delivery.internal.schedule.model;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Who still waits for which bytes, and the blocks so far. Searches deal only in amounts; this class turns amounts into
 * byte ranges, and whatever does not fit stays open, so that no search can make a schedule wrong.
 */
public final class Backlog {
    // What bookkeeping costs, in a budget's steps.
    private static final long STEPS_PER_PACKET = 5000;
    private static final long STEPS_PER_USER = 200;

    private final List<Packet> packets;
    private final List<List<Gap>> gaps = new ArrayList<>();
    private final BlockList blocks;

    private record Gap(long offset, long length, BitSet waiting) {}

    /** What one symbol of a run asks of its packet, and the ranges that it is given. */
    private record Claim(int packet, BitSet served, long bytes, List<Block.Symbol> ranges) {}

    public Backlog(List<Packet> packets) {
        this.packets = packets;
        this.blocks = new BlockList(packets);
        packets.forEach(packet -> gaps.add(new ArrayList<>(List.of(new Gap(0, packet.size(), packet.wanters())))));
    }

    public Backlog(Backlog original) {
        this.packets = original.packets;
        this.blocks = new BlockList(original.blocks);
        original.gaps.forEach(list -> gaps.add(new ArrayList<>(list)));
    }

    public BlockList blocks() {
        return blocks;
    }

    public List<Demand> open() {
        List<Demand> demands = new ArrayList<>();
        for (int index = 0; index < packets.size(); index++) {
            Packet packet = packets.get(index);
            Map<BitSet, Long> bytes = new LinkedHashMap<>();
            gaps.get(index).forEach(gap -> bytes.merge(gap.waiting, gap.length, Long::sum));
            for (Map.Entry<BitSet, Long> entry : bytes.entrySet()) {
                demands.add(new Demand(index, entry.getValue(), entry.getKey(), packet.holders(), packet.plainCost()));
            }
        }
        return demands;
    }

    /** Returns about what it costs, in a budget's steps, to copy this backlog, finish it and check the result. */
    public long steps() {
        long users = packets.stream()
                .mapToLong(packet -> packet.wanters().cardinality())
                .sum();
        return STEPS_PER_PACKET * packets.size() + STEPS_PER_USER * users;
    }

    public void commit(List<Run> runs) {
        List<Claim> claims = new ArrayList<>();
        for (Run run : runs) {
            BlockPattern pattern = run.pattern();
            for (int symbol = 0; symbol < pattern.symbols().size(); symbol++) {
                int packet = pattern.symbols().get(symbol).packet();
                claims.add(new Claim(packet, pattern.served().get(symbol), run.length(), new ArrayList<>()));
            }
        }
        // A symbol that serves many needs a range that all of them still miss, so it chooses first.
        claims.stream()
                .sorted(Comparator.comparingInt(claim -> -claim.served.cardinality()))
                .forEachOrdered(this::take);
        int first = 0;
        for (Run run : runs) {
            int end = first + run.pattern().symbols().size();
            blocks.add(
                    run.pattern(),
                    claims.subList(first, end).stream().map(Claim::ranges).toList());
            first = end;
        }
    }

    /** Sends plain what nobody who waits holds, and what somebody waits for who holds nothing that is open. */
    public void sendUncodable() {
        List<Demand> uncodable;
        do {
            List<Demand> open = open();
            BitSet waiting = Demand.waitingFor(open);
            BitSet holding = new BitSet();
            open.forEach(demand -> holding.or(demand.holders()));
            uncodable = open.stream()
                    .filter(demand ->
                            !demand.holders().intersects(waiting) || !BitSets.isSubset(demand.waiting(), holding))
                    .toList();
            sendPlain(uncodable);
        } while (!uncodable.isEmpty());
    }

    private void sendPlain(List<Demand> demands) {
        commit(demands.stream()
                .map(demand -> new Run(BlockPattern.plain(demand), demand.bytes()))
                .toList());
    }

    /** Sends whatever is open uncoded, and returns this. */
    public Backlog finish() {
        sendPlain(open());
        return this;
    }

    private void take(Claim claim) {
        List<Gap> open = gaps.get(claim.packet);
        for (long left = claim.bytes; left > 0; ) {
            int index = bestFit(open, claim.served, left);
            if (index < 0) {
                return;
            }
            Gap gap = open.remove(index);
            long taken = Math.min(left, gap.length);
            if (taken < gap.length) {
                open.add(index, new Gap(gap.offset + taken, gap.length - taken, gap.waiting));
            }
            BitSet unserved = BitSets.difference(gap.waiting, claim.served);
            if (!unserved.isEmpty()) {
                open.add(index, new Gap(gap.offset, taken, unserved));
                joinAt(open, index + 1);
                joinAt(open, index);
            }
            append(claim.ranges, new Block.Symbol(claim.packet, gap.offset, taken));
            left -= taken;
        }
    }

    /** Prefers the gap where most are served, then fewest are left waiting, then one that is long enough. */
    private static int bestFit(List<Gap> open, BitSet served, long bytes) {
        int best = -1;
        long bestScore = 0;
        for (int index = 0; index < open.size(); index++) {
            Gap gap = open.get(index);
            long helped = BitSets.intersection(gap.waiting, served).cardinality();
            long score = (helped << 32) - 2 * (gap.waiting.cardinality() - helped) + (gap.length >= bytes ? 1 : 0);
            if (helped > 0 && score > bestScore) {
                best = index;
                bestScore = score;
            }
        }
        return best;
    }

    private static void joinAt(List<Gap> open, int index) {
        if (index > 0 && index < open.size()) {
            Gap before = open.get(index - 1);
            Gap after = open.get(index);
            if (before.offset + before.length == after.offset && before.waiting.equals(after.waiting)) {
                open.set(index - 1, new Gap(before.offset, before.length + after.length, before.waiting));
                open.remove(index);
            }
        }
    }

    private static void append(List<Block.Symbol> ranges, Block.Symbol range) {
        Block.Symbol last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
        if (last != null && last.offset() + last.length() == range.offset()) {
            ranges.set(
                    ranges.size() - 1, new Block.Symbol(last.packet(), last.offset(), last.length() + range.length()));
        } else {
            ranges.add(range);
        }
    }
}

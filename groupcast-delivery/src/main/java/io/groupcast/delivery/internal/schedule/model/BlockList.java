package io.groupcast.delivery.internal.schedule.model;

import io.groupcast.core.Field;
import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.Block.Symbol;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.Schedule.Assignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The blocks of a schedule in the making, each as simple as its ranges allow. */
public final class BlockList {
    private final List<Packet> packets;
    private final List<Assignment> coded = new ArrayList<>();
    private final List<Symbol> plain = new ArrayList<>();

    BlockList(List<Packet> packets) {
        this.packets = packets;
    }

    BlockList(BlockList original) {
        this(original.packets);
        coded.addAll(original.coded);
        plain.addAll(original.plain);
    }

    /** Adds a pattern whose symbols draw on these ranges, as one block for each stretch where none of them jumps. */
    void add(BlockPattern pattern, List<List<Symbol>> ranges) {
        TreeSet<Long> cuts = new TreeSet<>();
        long longest = 0;
        for (List<Symbol> lane : ranges) {
            long column = 0;
            for (Symbol range : lane) {
                cuts.add(column);
                column += range.length();
            }
            longest = Math.max(longest, column);
        }
        for (long from : cuts) {
            Long next = cuts.higher(from);
            long length = (next == null ? longest : next) - from;
            List<Symbol> symbols = new ArrayList<>();
            for (int lane = 0; lane < ranges.size(); lane++) {
                symbols.add(slice(pattern.symbols().get(lane).packet(), ranges.get(lane), from, length));
            }
            if (pattern.code() instanceof BlockCode.Separable) {
                addSeparable(symbols, pattern.served());
            } else {
                coded.add(new Assignment(block(pattern.code(), symbols), pattern.served()));
            }
        }
    }

    /** Returns the bytes that the blocks are expected to take, once compressed. */
    public double payload() {
        return coded.stream()
                        .mapToLong(assignment -> assignment.block().bytes())
                        .sum()
                + Sums.of(plain.stream()
                        .mapToDouble(range ->
                                range.length() * packets.get(range.packet()).plainCost()));
    }

    /** Returns the payload, and what it takes to describe the blocks. */
    public double cost() {
        return payload()
                + plain.size() * BlockPattern.overhead(BlockCode.PLAIN)
                + coded.stream()
                        .mapToLong(assignment ->
                                BlockPattern.overhead(assignment.block().code()))
                        .sum();
    }

    /** Returns the plain blocks, in the library's order so that neighbours compress together, and then the others. */
    public List<Assignment> assignments() {
        List<Symbol> joined = new ArrayList<>();
        plain.sort(Comparator.comparingInt(Symbol::packet).thenComparingLong(Symbol::offset));
        for (Symbol range : plain) {
            Symbol last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && last.packet() == range.packet() && last.offset() + last.length() >= range.offset()) {
                long length = Math.max(last.length(), range.offset() + range.length() - last.offset());
                joined.set(joined.size() - 1, new Symbol(last.packet(), last.offset(), length));
            } else {
                joined.add(range);
            }
        }
        List<Assignment> all = new ArrayList<>();
        for (Symbol range : joined) {
            all.add(new Assignment(
                    block(BlockCode.PLAIN, List.of(range)),
                    List.of(packets.get(range.packet()).wanters())));
        }
        all.addAll(coded);
        return all;
    }

    private static Symbol slice(int packet, List<Symbol> lane, long from, long length) {
        long skip = from;
        for (Symbol range : lane) {
            if (skip < range.length()) {
                return new Symbol(packet, range.offset() + skip, Math.min(length, range.length() - skip));
            }
            skip -= range.length();
        }
        return new Symbol(packet, 0, 0);
    }

    /** Leaves out the symbols that have run dry, and the rows that only they called for. */
    private void addSeparable(List<Symbol> allSymbols, List<BitSet> allServed) {
        List<Symbol> symbols = new ArrayList<>();
        List<BitSet> served = new ArrayList<>();
        BitSet receivers = new BitSet();
        for (int i = 0; i < allSymbols.size(); i++) {
            if (allSymbols.get(i).length() > 0) {
                symbols.add(allSymbols.get(i));
                served.add(allServed.get(i));
                receivers.or(allServed.get(i));
            }
        }
        List<BitSet> holders = symbols.stream()
                .map(symbol -> packets.get(symbol.packet()).holders())
                .toList();
        int rows = symbols.size() == 1
                ? 1
                : Arrays.stream(BitSets.absences(holders, receivers)).max().orElse(0);
        if (rows == symbols.size()) {
            plain.addAll(symbols);
        } else if (rows > 1 || !continuesLastXor(symbols, served)) {
            coded.add(new Assignment(block(new BlockCode.Separable(symbols.size(), rows), symbols), served));
        }
    }

    /** Lengthens the last block instead, if this XOR merely goes on with some of its symbols. */
    private boolean continuesLastXor(List<Symbol> symbols, List<BitSet> served) {
        Assignment last = coded.isEmpty() ? null : coded.get(coded.size() - 1);
        if (last == null || last.block().code().rows() > 1 || last.block().code() instanceof BlockCode.Explicit) {
            return false;
        }
        List<Symbol> longer = new ArrayList<>(last.block().symbols());
        int next = 0;
        for (int i = 0; i < longer.size() && next < symbols.size(); i++) {
            Symbol old = longer.get(i);
            Symbol more = symbols.get(next);
            if (old.packet() == more.packet()
                    && old.length() == last.block().length()
                    && old.offset() + old.length() == more.offset()
                    && last.served().get(i).equals(served.get(next))) {
                longer.set(i, new Symbol(old.packet(), old.offset(), old.length() + more.length()));
                next++;
            }
        }
        if (next == symbols.size()) {
            coded.set(coded.size() - 1, new Assignment(block(last.block().code(), longer), last.served()));
        }
        return next == symbols.size();
    }

    private static Block block(BlockCode code, List<Symbol> symbols) {
        long length = symbols.stream().mapToLong(Symbol::length).max().orElseThrow();
        return new Block(code, length + (code.field() == Field.GF65536 ? length % 2 : 0), List.copyOf(symbols));
    }
}

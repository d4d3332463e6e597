package io.groupcast.delivery.internal.schedule.greedy;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.schedule.model.BlockPattern;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;

/**
 * Does the work of one MDS block over everything, which costs only what the worst-off receiver lacks, with blocks small
 * enough to compute. Cutting a block up loses nothing so long as that receiver is the worst off in each layer too, so
 * {@link LayerChoice} picks each layer's symbols to keep every receiver to its share, from a {@link LayerPool} that
 * relieves those who lack most.
 *
 * <p>The layers always serve every demand. How near they come to the one block is not guaranteed, and cannot be: where
 * receivers lack the rows of a Hadamard matrix and their complements, any block over fewer than all the packets wastes
 * rows. A layer costs the square of its width, times the receivers.
 */
public final class MdsLayers {
    /** How many symbols a layer may have. More of them even out better, and cost more arithmetic for each byte. */
    public enum Width {
        /** Quickest to code. Only a few receivers can be kept even in so few symbols. */
        NARROW(32, 1.001, 0, 32),
        /** The most that GF(2^8) allows. */
        USUAL(256, 1.004, 0, 512),
        /** Needs the slower GF(2^16), so it is tried only when a whole percent is at stake. */
        WIDE(1024, 1.01, 0, 512),
        /** What it takes to keep many hundreds of receivers even. Its blocks have a quarter of the terms allowed. */
        WIDEST(2048, 1, 513, Integer.MAX_VALUE);

        public final int symbols;
        private final double toleratedExcess;
        private final int minReceivers;
        private final int maxReceivers;

        Width(int symbols, double toleratedExcess, int minReceivers, int maxReceivers) {
            this.symbols = symbols;
            this.toleratedExcess = toleratedExcess;
            this.minReceivers = minReceivers;
            this.maxReceivers = maxReceivers;
        }

        /** Says whether to try this width for this many receivers, when the best schedule is {@code excess} times one block. */
        public boolean isCalledFor(double excess, int receivers) {
            return excess > toleratedExcess && receivers >= minReceivers && receivers <= maxReceivers;
        }
    }

    /** Shorter layers would cost more to describe than their padding does. */
    private static final int MIN_LENGTH = 24;

    /** A layer chooses from this many times the symbols that it takes, so that it has a choice to the last. */
    private static final int POOL_FACTOR = 2;

    /** The last block may waste one part in this many of the whole on padding, to spare a tail of ever shorter layers. */
    private static final int PADDING_PARTS = 2000;

    /** One symbol hardly changes the weights of this many receivers, so the widest layers take several at a time. */
    private static final int RECEIVERS_PER_PICK = 200;

    /** In the last of this many parts, sparing receivers adds more layers than its rows pay for. */
    private static final int UNSPARING_PARTS = 20;

    /** Remainders are most of the symbols and few of the bytes, so the last of this many parts is chosen in a hurry. */
    private static final int TAIL_PARTS = 100;

    private static final int TAIL_HURRY = 8;

    // What it costs, in the budget's steps, to choose one symbol.
    private static final long STEPS_PER_RECEIVER = 100;
    private static final long STEPS_PER_POOL_BYTE = 2;

    private final Width width;
    private final Unlayered rest;
    private final long stepsPerPick;
    private final long toleratedPadding;
    private final long tailBytes;
    private final long unsparingBytes;

    private MdsLayers(List<Demand> demands, Width width) {
        this.width = width;
        this.rest = new Unlayered(demands);
        int receivers = rest.lacking().length;
        long poolBytes = Math.min(demands.size(), poolSize()) * (1L + receivers / Byte.SIZE);
        this.stepsPerPick = STEPS_PER_RECEIVER * receivers + STEPS_PER_POOL_BYTE * poolBytes;
        this.toleratedPadding = rest.mostLacking() / PADDING_PARTS;
        this.unsparingBytes = rest.total() / UNSPARING_PARTS;
        this.tailBytes = rest.total() / TAIL_PARTS;
    }

    /** Returns the size of one MDS block over all the demands. */
    public static long singleBlockBytes(List<Demand> demands) {
        return Arrays.stream(Demand.lackedOf(demands)).max().orElse(0);
    }

    /** Returns blocks that serve every demand. Only cancellation stops it, however much it spends. */
    public static List<Run> find(List<Demand> demands, Width width, Budget budget) {
        MdsLayers layers = new MdsLayers(demands, width);
        List<Run> runs = new ArrayList<>();
        Optional<Run> last = Optional.empty();
        while (last.isEmpty() && layers.rest.count() > 0) {
            last = layers.last();
            Run run = last.orElseGet(layers::next);
            runs.add(run);
            budget.spend(layers.stepsPerPick
                    / layers.batch()
                    * run.pattern().symbols().size());
            budget.throwIfCancelled();
        }
        return runs;
    }

    private int poolSize() {
        return POOL_FACTOR * width.symbols;
    }

    /** Returns how many symbols are chosen at a time. */
    private int batch() {
        return width == Width.WIDEST
                ? 1 + rest.lacking().length / RECEIVERS_PER_PICK * (isInTail() ? TAIL_HURRY : 1)
                : 1;
    }

    private boolean isInTail() {
        return rest.total() < tailBytes;
    }

    private Run next() {
        LayerPool pool =
                rest.total() < unsparingBytes ? LayerPool.longest(rest, poolSize()) : LayerPool.draw(rest, poolSize());
        List<Integer> members = pool.members();
        long length = layerLength(members);
        int[] copies = members.stream()
                .mapToInt(demand ->
                        (int) (length <= MIN_LENGTH ? paddedCopies(demand, length) : rest.left(demand) / length))
                .toArray();
        LayerPace pace = new LayerPace(rest, pool.spared(), length, width.symbols);
        LayerChoice.Layer layer = new LayerChoice(
                        members.stream().map(rest::lackers).toList(), copies, pace)
                .choose(width.symbols, batch());
        List<Demand> symbols = new ArrayList<>();
        for (int chosen : layer.members()) {
            rest.send(members.get(chosen), length);
            symbols.add(rest.demand(members.get(chosen)));
        }
        rest.putBack(members);
        symbols.sort(Comparator.comparingInt(Demand::packet));
        return new Run(BlockPattern.separable(symbols, layer.rows()), length);
    }

    /** Returns one padded block for all that is left, if that wastes less than further layers would. */
    private Optional<Run> last() {
        if (rest.count() > width.symbols) {
            return Optional.empty();
        }
        List<Integer> all = rest.all();
        LongPredicate tooShort = tried ->
                all.stream().mapToLong(demand -> paddedCopies(demand, tried)).sum() > width.symbols;
        long length = 1 + greatest(0, rest.total(), tooShort);
        List<Demand> symbols = new ArrayList<>();
        all.forEach(
                demand -> symbols.addAll(Collections.nCopies((int) paddedCopies(demand, length), rest.demand(demand))));
        List<BitSet> holders = symbols.stream().map(Demand::holders).toList();
        int rows = Arrays.stream(BitSets.absences(holders, Demand.waitingFor(symbols)))
                .max()
                .orElseThrow();
        long padding = rows * length - rest.mostLacking();
        return padding <= toleratedPadding + BlockPattern.overhead(new BlockCode.Separable(symbols.size(), rows))
                ? Optional.of(new Run(BlockPattern.separable(symbols, rows), length))
                : Optional.empty();
    }

    private long paddedCopies(int demand, long length) {
        return (rest.left(demand) + length - 1) / length;
    }

    /** Returns the greatest length at which these demands fill a pool with symbols. */
    private long layerLength(List<Integer> members) {
        long longest = members.stream().mapToLong(rest::left).max().orElseThrow();
        long length = greatest(
                Math.min(MIN_LENGTH, longest),
                longest,
                tried -> members.stream()
                                .mapToLong(demand -> rest.left(demand) / tried)
                                .sum()
                        >= poolSize());
        // Rows over GF(2^16) have an even length, so an odd one would be padded.
        return width.symbols > Width.USUAL.symbols && length > MIN_LENGTH ? length - length % 2 : length;
    }

    /** Returns the greatest number up to {@code most} that passes a test which all smaller ones pass, or else {@code least}. */
    private static long greatest(long least, long most, LongPredicate test) {
        long low = least;
        long high = most;
        while (low < high) {
            long middle = (low + high + 1) / 2;
            if (test.test(middle)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}

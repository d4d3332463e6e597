package io.groupcast.solver.internal.ring;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Fields;
import io.groupcast.core.internal.Mds;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A code that repeats round a {@link Ring}. Part p of the packet at place i goes to slot {@code stride * i + p} of a longer
 * ring, and the symbols in a slot are added up. The slots are dealt in turn into blocks, and each block gets as many rows as
 * a user lacks of its slots.
 *
 * <p>With a stride of one and a single block, this is the code of Maleki, Cadambe and Jafar for neighbouring side
 * information. With a slot for each symbol, it is Vaddi and Rajan's for neighbouring interference; with one row to a block,
 * a fractional clique cover. Both strides are priced with every number of blocks, at O(split size) each, before any row is
 * built.
 *
 * @param ring whose users it serves
 * @param split the symbols to a packet
 * @param stride the slots from one packet's first symbol to the next packet's
 * @param blocks a divisor of the number of slots
 * @param rowsPerBlock the same for all
 * @param adjacent whether the rows are an {@link AdjacentBlock} that spans the slots which a user lacks, or else an MDS block
 */
public record RingCode(Ring ring, int split, int stride, int blocks, int rowsPerBlock, boolean adjacent) {
    /** The charge for pricing a slot. */
    private static final long STEPS_PER_SLOT = 5;

    /** The charge for building a term. */
    private static final long STEPS_PER_TERM = 100;

    /** MDS rows are dense, and building more terms than this cannot be interrupted and would outlast a search. */
    private static final long MAX_DENSE_TERMS = 3_000_000;

    /** Returns the shortest for this split, or the shortest met before the budget ended. */
    public static RingCode shortest(Ring ring, int split, FiniteField largest, Budget budget) {
        RingCode best = new RingCode(ring, split, split, ring.size() * split, 1, true);
        for (int stride : IntStream.of(split, 1).distinct().toArray()) {
            int slots = ring.size() * stride;
            BitSet lacked = new BitSet(slots);
            for (int distance : ring.lacked()) {
                for (int part = 0; part < split; part++) {
                    lacked.set((stride * distance + part) % slots);
                }
            }
            boolean wantedAreClear = split <= slots && lacked.previousSetBit(split - 1) < 0;
            lacked.set(0, split);
            for (int blocks = 1; wantedAreClear && blocks <= slots && budget.spend(1); blocks++) {
                if (slots % blocks == 0) {
                    budget.spend(STEPS_PER_SLOT * slots);
                    RingCode code = priced(ring, split, stride, blocks, lacked, largest);
                    best = code.beats(best) ? code : best;
                }
            }
        }
        return best;
    }

    /** Returns the code of the lowest rate with at most this split; on a tie, the one with the smallest. */
    public static RingCode lowestRate(Ring ring, int maxSplit, FiniteField largest, Budget budget) {
        RingCode best = shortest(ring, 1, largest, budget);
        for (int split = 2; split <= maxSplit && !budget.isOver(); split++) {
            RingCode code = shortest(ring, split, largest, budget);
            best = (long) code.rows() * best.split < (long) best.rows() * split ? code : best;
        }
        return best;
    }

    public int rows() {
        return blocks * rowsPerBlock;
    }

    /** Builds the rows, as a scalar code for the split problem. Takes the field that the code was priced for. */
    public Code code(FiniteField largest, Budget budget) {
        int slots = ring.size() * stride;
        int[][] slotOfSymbol = new int[ring.size() * split][];
        for (int place = 0; place < ring.size(); place++) {
            for (int part = 0; part < split; part++) {
                slotOfSymbol[ring.order()[place] * split + part] = new int[] {(stride * place + part) % slots};
            }
        }
        int width = slots / blocks;
        FiniteField field =
                Mds.exists(Fields.generic(largest), width, rowsPerBlock) ? Fields.generic(largest) : largest;
        List<Combination> block = adjacent
                ? AdjacentBlock.of(width, rowsPerBlock)
                : Mds.block(field, IntStream.range(0, width).toArray(), rowsPerBlock);
        List<Combination> rows = new ArrayList<>();
        for (Combination row : block) {
            budget.spend(STEPS_PER_TERM * blocks * row.size() * split / stride);
            IntStream.range(0, blocks)
                    .forEach(first -> rows.add(Combinations.renumber(row, column -> column * blocks + first)));
        }
        return Codes.substitute(
                Codes.of(field, rows),
                Arrays.stream(Problem.transpose(slotOfSymbol, slots))
                        .map(Combination::sumOf)
                        .toList());
    }

    /** Rows of zeros and ones win a tie. */
    private boolean beats(RingCode other) {
        return rows() < other.rows() || (rows() == other.rows() && adjacent && !other.adjacent);
    }

    /** Every user sees what the one at place 0 sees, whose wanted symbols lie in the first blocks. */
    private static RingCode priced(Ring ring, int split, int stride, int blocks, BitSet lacked, FiniteField largest) {
        int width = ring.size() * stride / blocks;
        int mostLacked = 0;
        int widestArc = 0;
        for (int block = 0; block < Math.min(split, blocks); block++) {
            int first = block;
            int[] columns = IntStream.range(0, width)
                    .filter(column -> lacked.get(column * blocks + first))
                    .toArray();
            mostLacked = Math.max(mostLacked, columns.length);
            widestArc = Math.max(widestArc, arc(columns, width));
        }
        long denseTerms = (long) mostLacked * ring.size() * split;
        boolean adjacent =
                widestArc == mostLacked || denseTerms > MAX_DENSE_TERMS || !Mds.exists(largest, width, mostLacked);
        return new RingCode(ring, split, stride, blocks, adjacent ? widestArc : mostLacked, adjacent);
    }

    /** Returns the fewest cyclically adjacent columns that include these, which are ascending. */
    private static int arc(int[] columns, int width) {
        int longestStep = columns[0] + width - columns[columns.length - 1];
        for (int i = 1; i < columns.length; i++) {
            longestStep = Math.max(longestStep, columns[i] - columns[i - 1]);
        }
        return width - longestStep + 1;
    }
}

package io.groupcast.solver.internal.subspace;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.model.Codes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The subspace that a code spans, seen in two bases at once. A vector has an entry for each packet, and after those an
 * entry for each <em>slot</em>: its coordinates in the basis that would be transmitted. The stored rows are in reduced
 * echelon form on the packets, which makes it cheap to ask what a receiver can decode.
 */
final class Span {
    /** Slot entries that exist even in a short code, since {@link RowBuilder} borrows them. */
    private static final int MIN_SLOTS = 12;

    final SlicedVectors vectors;
    final int packets;
    final long[] packetMask;
    final long[] slotMask;

    private final SplittableRandom random;
    private final long[][] rows;
    private final int[] pivots;
    private final int[] rowOfPivot;
    private final long[] pivotBits;
    private final int[] slots;
    private int rank;

    /** Takes a code over this field or one inside it. */
    Span(FiniteField field, int packets, Code code, SplittableRandom random) {
        int length = Codes.length(code);
        this.vectors = SlicedVectors.over(field, packets + Math.max(length, MIN_SLOTS));
        this.packets = packets;
        this.random = random;
        this.packetMask = vectors.mask(position -> position < packets);
        this.slotMask = vectors.mask(position -> position >= packets);
        this.rows = new long[length][];
        this.pivots = new int[length];
        this.slots = new int[length];
        this.rowOfPivot = new int[packets];
        this.pivotBits = new long[vectors.runs];
        for (Combination row : Fields.embed(code, field).transmissions()) {
            long[] vector = vectors.zero();
            for (int term = 0; term < row.size(); term++) {
                vectors.add(vector, row.index(term), row.coefficient(term));
            }
            slots[rank] = packets + rank;
            vectors.add(vector, slots[rank], 1);
            insert(vector);
        }
    }

    int rank() {
        return rank;
    }

    /** Returns the position in a vector of the i-th slot in use. */
    int slot(int i) {
        return slots[i];
    }

    /** Returns which packets of a run lead a row. */
    long pivotBits(int run) {
        return pivotBits[run];
    }

    boolean isPivot(int packet) {
        return (pivotBits[packet >>> 6] >>> packet & 1) != 0;
    }

    long[] rowLedBy(int pivot) {
        return rows[rowOfPivot[pivot]];
    }

    /** Adds a vector, and keeps the array, unless it is in the span already. A random pivot keeps the form varied. */
    void insert(long[] vector) {
        for (int row = 0; row < rank; row++) {
            vectors.eliminate(vector, rows[row], pivots[row]);
        }
        int pivot = vectors.next(vector, random.nextInt(packets));
        pivot = pivot < packets ? pivot : vectors.next(vector, 0);
        if (pivot < packets) {
            vectors.divide(vector, vectors.get(vector, pivot));
            eliminate(vector, pivot);
            rows[rank] = vector;
            pivots[rank] = pivot;
            rowOfPivot[pivot] = rank++;
            pivotBits[pivot >>> 6] |= 1L << pivot;
        }
    }

    /** Shrinks the span to the vectors that do not use the slot, and returns one that did, for {@link #insert}. */
    long[] vacate(int slot) {
        int row = random.nextInt(rank);
        while (vectors.get(rows[row], slot) == 0) {
            row = row + 1 == rank ? 0 : row + 1;
        }
        long[] vector = rows[row];
        pivotBits[pivots[row] >>> 6] &= ~(1L << pivots[row]);
        rank--;
        rows[row] = rows[rank];
        pivots[row] = pivots[rank];
        rowOfPivot[pivots[row]] = row;
        vectors.divide(vector, vectors.get(vector, slot));
        eliminate(vector, slot);
        return vector;
    }

    /** Vacates the i-th slot for good. */
    void close(int i) {
        vacate(slots[i]);
        slots[i] = slots[rank];
    }

    /** Takes from each row the multiple of the vector that the row's entry at this position says. */
    void eliminate(long[] vector, int position) {
        for (int row = 0; row < rank; row++) {
            vectors.eliminate(rows[row], vector, position);
        }
    }

    /** Returns the slots' own rows. */
    Code code() {
        List<long[]> open =
                new ArrayList<>(Arrays.stream(rows, 0, rank).map(long[]::clone).toList());
        List<long[]> done = new ArrayList<>();
        for (int slot : Arrays.copyOf(slots, rank)) {
            long[] owner = open.stream()
                    .filter(row -> vectors.get(row, slot) != 0)
                    .findFirst()
                    .orElseThrow();
            open.remove(owner);
            vectors.divide(owner, vectors.get(owner, slot));
            open.forEach(row -> vectors.eliminate(row, owner, slot));
            done.forEach(row -> vectors.eliminate(row, owner, slot));
            done.add(owner);
        }
        return Codes.of(vectors.field, done.stream().map(this::combination).toList());
    }

    private Combination combination(long[] vector) {
        int[] values = new int[packets];
        Arrays.setAll(values, packet -> vectors.get(vector, packet));
        return Combinations.ofDense(values);
    }
}

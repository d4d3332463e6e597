package io.groupcast.solver.internal.bound.shannon;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Several acyclic orders, run side by side and out of step. Picture a stack of copies of the problem, in which a packet
 * of depth d is given in the first d. A move lets a receiver decode in one copy, as an acyclic order would. Submodularity
 * then allows two copies' given sets to be replaced by their union and intersection, which sorts the stack again: each
 * packet that the move touched is simply one deeper.
 *
 * <p>Moves that deepen no packet by more than k use up k copies, so their gain over k is a bound. With k = 1 it is an
 * acyclic bound. With more it reaches half of an odd cycle, and the values that chains of aligned interference give.
 * The arrays are shared, so callers must not change them.
 *
 * @param start each packet's depth before the first move
 * @param moves in order
 * @param copies the most that they deepen a packet
 * @param gain the weight of all that they decode
 */
record StaggeredOrder(int[] start, List<Move> moves, int copies, long gain) {
    /** The charge for each packet of each set that the proof is written with. */
    private static final long STEPS_PER_PACKET = 30;

    /**
     * A receiver decodes.
     *
     * @param receiver which
     * @param copy where; it deepens those that it needs or has among the packets of at most this depth
     */
    record Move(int receiver, int copy) {}

    /**
     * A packet that a move gains.
     *
     * @param packet which
     * @param given the packets from which it is decoded
     */
    record Decoding(int packet, BitSet given) {}

    /**
     * The order's proof.
     *
     * @param sum over the packets that it decodes; if there is one copy, its receivers are in an acyclic order
     * @param decodings what the sum leaves to the receivers
     */
    record Derivation(ShannonSum sum, List<Decoding> decodings) {}

    double value() {
        return (double) gain / copies;
    }

    Derivation derive(Problem problem, Budget budget) {
        int[] depths = start.clone();
        int top = Arrays.stream(start).min().orElseThrow();
        List<Term> terms = new ArrayList<>();
        List<Decoding> decodings = new ArrayList<>();
        for (Move move : moves) {
            BitSet held = BitSets.of(problem.has(move.receiver));
            BitSet touched = BitSets.union(held, BitSets.of(problem.needs(move.receiver)));
            BitSet given = given(depths, move.copy);
            Term.growing(given, held, 1).ifPresent(terms::add);
            Arrays.stream(problem.needs(move.receiver))
                    .filter(packet -> !given.get(packet))
                    .forEach(packet -> decodings.add(new Decoding(packet, BitSets.union(given, held))));
            for (int copy = move.copy; copy > top; copy--) {
                Term.crossing(BitSets.union(given(depths, copy), touched), given(depths, copy - 1), 1)
                        .ifPresent(terms::add);
            }
            touched.stream().filter(packet -> depths[packet] <= move.copy).forEach(packet -> depths[packet]++);
        }
        // Filling up each copy leaves the stack as it began, only deeper.
        int bottom = Arrays.stream(start).max().orElseThrow() + copies;
        for (int copy = top; copy < bottom; copy++) {
            Term.growing(given(depths, copy), given(start, copy - copies), 1).ifPresent(terms::add);
        }
        budget.spend(STEPS_PER_PACKET * depths.length * (moves.size() + terms.size()));
        BitSet all = given(start, top - 1);
        BitSet undecoded = (BitSet) all.clone();
        decodings.forEach(decoding -> undecoded.clear(decoding.packet));
        return new Derivation(new ShannonSum(receivers(), all, gain, copies, terms).without(undecoded), decodings);
    }

    /** With one copy, whatever a receiver holds is decoded in a later copy, earlier in its own, or not at all. */
    private int[] receivers() {
        return moves.stream()
                .sorted(Comparator.comparingInt(Move::copy).reversed())
                .mapToInt(Move::receiver)
                .distinct()
                .toArray();
    }

    private static BitSet given(int[] depths, int copy) {
        return BitSets.of(IntStream.range(0, depths.length)
                .filter(packet -> depths[packet] > copy)
                .toArray());
    }
}

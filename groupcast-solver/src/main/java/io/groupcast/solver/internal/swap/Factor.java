package io.groupcast.solver.internal.swap;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One of the two factors of a {@link Factoring}: a space of vectors, over the packets or over the users. Its basis is in
 * reduced echelon form, so each basis vector that is not zero has a pivot: a position at which it alone has a one.
 */
final class Factor {
    /** A row for each basis vector. */
    final BitMatrix entries;

    /** The product of each basis vector with each of the other factor's. */
    final BitMatrix products;

    /** The basis vectors that {@link #focus} found clear of the forbidden positions. */
    final long[] harmless;

    /** Those, and the ones that it found at only a few forbidden positions. */
    final long[] affordable;

    private final SplittableRandom random;
    private final int positions;
    private final int[] vectorOfPivot;
    private final long[] pivots;
    private final long[] withoutPivot;
    private final long[] basis;
    private final long[] others;
    private int rank;
    private long wordsRead;

    /** Starts with vectors that are all zero. */
    Factor(int rank, int positions, BitMatrix products, SplittableRandom random) {
        this.rank = rank;
        this.positions = positions;
        this.products = products;
        this.random = random;
        this.entries = new BitMatrix(rank, positions);
        this.vectorOfPivot = new int[positions];
        this.pivots = Bits.empty(positions);
        this.harmless = Bits.empty(rank);
        this.affordable = Bits.empty(rank);
        this.others = Bits.empty(rank);
        this.basis = Bits.upTo(rank);
        this.withoutPivot = Bits.upTo(rank);
    }

    /**
     * Moves what pivots it can to forbidden positions, and marks which basis vectors are {@link #harmless} and which {@link
     * #affordable}. The harmless ones then span all that are. Any vector with just one forbidden one differs by those from
     * a basis vector, so no swap that costs a single user is missed.
     *
     * @param affordableOnes more than two count as two
     */
    void focus(long[] forbidden, int affordableOnes) {
        int from = random.nextInt(positions);
        Bits.copy(harmless, withoutPivot);
        for (int word = 0; word < pivots.length; word++) {
            for (long bits = pivots[word] & ~forbidden[word]; bits != 0; bits &= bits - 1) {
                int old = Bits.lowest(word, bits);
                int vector = vectorOfPivot[old];
                wordsRead += pivots.length + basis.length;
                int position = Bits.anyCommon(entries.row(vector), forbidden, from);
                if (position == Bits.NONE) {
                    Bits.flip(harmless, vector);
                } else {
                    Bits.flip(pivots, old);
                    pivot(vector, position);
                }
            }
        }
        for (int word = 0; word < affordable.length; word++) {
            affordable[word] =
                    affordableOnes == 0 ? harmless[word] : basis[word] & ~costly(word, forbidden, affordableOnes);
        }
    }

    /** Returns, of 64 basis vectors, those with too many forbidden ones beside their pivots. */
    private long costly(int vectorWord, long[] forbidden, int affordableOnes) {
        long once = 0;
        long twice = 0;
        for (int word = 0; word < pivots.length; word++) {
            for (long bits = forbidden[word] & ~pivots[word]; bits != 0; bits &= bits - 1) {
                long vectors = entries.column(Bits.lowest(word, bits))[vectorWord];
                twice |= once & vectors;
                once |= vectors;
            }
        }
        wordsRead += (positions - rank) / 2;
        return affordableOnes == 1 ? once : twice;
    }

    /** Gives these basis vectors a one at a position, and the rest a zero. The basis may change afterwards. */
    void set(int position, long[] vectors) {
        entries.setColumn(position, vectors);
        if (Bits.get(pivots, position)) {
            Bits.flip(pivots, position);
            Bits.flip(withoutPivot, vectorOfPivot[position]);
        }
        findMissingPivots();
    }

    void findMissingPivots() {
        for (int word = 0; word < withoutPivot.length; word++) {
            for (long bits = withoutPivot[word]; bits != 0; bits &= bits - 1) {
                int vector = Bits.lowest(word, bits);
                int position = Bits.any(entries.row(vector), random.nextInt(positions));
                if (position != Bits.NONE) {
                    Bits.flip(withoutPivot, vector);
                    pivot(vector, position);
                }
            }
        }
    }

    /** Adds a basis vector to all the others among these. */
    void addToOthers(int vector, long[] among) {
        if (Bits.count(among) > 1) {
            Bits.copy(others, among);
            Bits.flip(others, vector);
            entries.addRow(vector, others);
            products.addRow(vector, others);
        }
    }

    /** Takes a vector out of the basis. The last one takes its number. */
    void remove(int vector) {
        int last = --rank;
        entries.moveRow(last, vector);
        products.moveRow(last, vector);
        Arrays.fill(pivots, 0);
        Bits.flip(basis, last);
        Bits.copy(withoutPivot, basis);
        findMissingPivots();
    }

    int rank() {
        return rank;
    }

    /** Returns the words read or changed since the last call. */
    long takeWords() {
        long words = wordsRead + entries.takeWordsChanged() + products.takeWordsChanged();
        wordsRead = 0;
        return words;
    }

    private void pivot(int vector, int position) {
        Bits.flip(pivots, position);
        vectorOfPivot[position] = vector;
        addToOthers(vector, entries.column(position));
    }
}

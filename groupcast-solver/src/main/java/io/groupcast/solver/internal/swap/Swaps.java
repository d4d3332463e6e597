package io.groupcast.solver.internal.swap;

import io.groupcast.solver.internal.model.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Lets a waiting user into a {@link Factoring}, in place of served users of little weight. The user takes a basis vector
 * of the row space, and one of the column space is added to its packet's column. A one at a packet that the user lacks
 * costs that packet's users, and a change under a user who does not hold the packet costs that user.
 */
final class Swaps {
    /** Stands for the column that is left as it is. */
    private static final int UNCHANGED = -1;

    /** Swaps whose costs are closer than this, in users, are chosen between by chance. */
    private static final double TIE = 0.1;

    /**
     * The odds of mixing in something harmless, by how many of the row and the column would be plain otherwise. Such
     * mixtures get in the way of later swaps, but only they can grow into a cycle.
     */
    private static final double[] VARIATION_ODDS = {0.08, 0.6, 1};

    private final Problem problem;
    private final Factoring factoring;
    private final Factor rows;
    private final Factor columns;
    private final double[] weights;
    private final SplittableRandom random;

    /** For each user, the packets that it lacks, its own apart. */
    private final long[][] lacked;

    /** For each packet, the users who do not hold it. */
    private final long[][] lackers;

    // The cheapest swap found for the user in hand.
    private final long[] bestLost;
    private double bestCost;
    private int bestRow;
    private int bestColumn;

    private final long[] lost;
    private final long[] row;
    private final long[] column;
    private long wordsRead;

    /** Reads the users' weights, which are at least one, as they change. */
    Swaps(Problem problem, Factoring factoring, double[] weights, SplittableRandom random) {
        this.problem = problem;
        this.factoring = factoring;
        this.rows = factoring.rows;
        this.columns = factoring.columns;
        this.weights = weights;
        this.random = random;
        this.lacked = new long[problem.users()][];
        this.lackers = new long[problem.packets()][];
        Arrays.setAll(lackers, packet -> Bits.upTo(problem.users()));
        for (int user = 0; user < lacked.length; user++) {
            lacked[user] = Bits.upTo(problem.packets());
            Bits.flip(lacked[user], problem.packetOf(user));
            for (int packet : problem.has(problem.receiverOf(user))) {
                Bits.flip(lacked[user], packet);
                Bits.flip(lackers[packet], user);
            }
        }
        this.lost = Bits.empty(problem.users());
        this.bestLost = Bits.empty(problem.users());
        this.row = Bits.empty(factoring.rank());
        this.column = Bits.empty(factoring.rank());
    }

    /** Enters a user whom the code serves as it is, and so leaves the code alone. */
    void admit(int user) {
        rows.focus(lacked[user], 0);
        Bits.copy(column, rows.entries.column(problem.packetOf(user)));
        Bits.copy(row, rows.products.row(Bits.anyCommon(rows.harmless, column, 0)));
        factoring.serve(user, row, column);
    }

    /** Makes the cheapest swap for a waiting user, unless it would lose more weight than the allowance. */
    void attempt(int user, double allowance) {
        rows.focus(lacked[user], (int) allowance);
        columns.focus(lackers[problem.packetOf(user)], (int) allowance);
        bestCost = Double.POSITIVE_INFINITY;
        for (int word = 0; word < rows.affordable.length; word++) {
            for (long bits = rows.affordable[word]; bits != 0; bits &= bits - 1) {
                tryRow(user, Bits.lowest(word, bits), allowance);
            }
        }
        if (bestCost < Double.POSITIVE_INFINITY) {
            makeBest(user);
        }
    }

    /** Returns the words read or changed since the last call, here and in the factors. */
    long takeWords() {
        long words = wordsRead + rows.takeWords() + columns.takeWords();
        wordsRead = 0;
        return words;
    }

    /** The row must end up with a one at the user's packet. */
    private void tryRow(int user, int rowVector, double allowance) {
        if (Bits.get(rows.entries.row(rowVector), problem.packetOf(user))) {
            tryPair(user, rowVector, UNCHANGED, allowance);
            return;
        }
        long[] meeting = rows.products.row(rowVector);
        wordsRead += meeting.length;
        for (int word = 0; word < meeting.length; word++) {
            for (long bits = meeting[word] & columns.affordable[word]; bits != 0; bits &= bits - 1) {
                tryPair(user, rowVector, Bits.lowest(word, bits), allowance);
            }
        }
    }

    private void tryPair(int user, int rowVector, int columnVector, double allowance) {
        findLost(user, rowVector, columnVector);
        double cost = 0;
        for (int other = Bits.next(lost, 0); other != Bits.NONE; other = Bits.next(lost, other + 1)) {
            cost += weights[other];
        }
        double blurred = cost + TIE * random.nextDouble();
        if (cost <= allowance && blurred < bestCost) {
            bestCost = blurred;
            bestRow = rowVector;
            bestColumn = columnVector;
            Bits.copy(bestLost, lost);
        }
    }

    private void findLost(int user, int rowVector, int columnVector) {
        long[] exposed = lackers[problem.packetOf(user)];
        for (int word = 0; word < lost.length; word++) {
            lost[word] = columnVector == UNCHANGED ? 0 : columns.entries.row(columnVector)[word] & exposed[word];
        }
        long[] mixed = rows.entries.row(rowVector);
        wordsRead += lost.length + mixed.length;
        for (int word = 0; word < mixed.length; word++) {
            for (long bits = mixed[word] & lacked[user][word]; bits != 0; bits &= bits - 1) {
                for (int other : problem.usersOf(Bits.lowest(word, bits))) {
                    lost[other >>> 6] |= factoring.isServed(other) ? 1L << other : 0;
                }
            }
        }
    }

    private void makeBest(int user) {
        int packet = problem.packetOf(user);
        Bits.copy(row, rows.products.row(bestRow));
        Bits.copy(column, rows.entries.column(packet));
        int plainSides = Bits.isWithin(rows.entries.row(bestRow), lacked[user]) ? 1 : 0;
        if (bestColumn != UNCHANGED) {
            Bits.xor(column, columns.products.row(bestColumn));
            plainSides += Bits.isWithin(columns.entries.row(bestColumn), lackers[packet]) ? 1 : 0;
        }
        vary(rows, row, column, VARIATION_ODDS[plainSides]);
        vary(columns, column, row, VARIATION_ODDS[plainSides]);
        factoring.serve(user, row, column);
        for (int other = Bits.next(bestLost, 0); other != Bits.NONE; other = Bits.next(bestLost, other + 1)) {
            factoring.drop(other);
        }
    }

    /** May add a harmless vector to the row or the column, if that keeps the one where it crosses the other. */
    private void vary(Factor factor, long[] own, long[] other, double odds) {
        if (random.nextDouble() < odds) {
            int vector = Bits.any(factor.harmless, random.nextInt(factor.rank()));
            if (vector != Bits.NONE && !Bits.get(other, vector)) {
                Bits.xor(own, factor.products.row(vector));
            }
        }
    }
}

package io.groupcast.solver.internal.swap;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A binary code that serves some of the users, as a matrix of low rank. The matrix has a row for each served user, with a
 * one at the packet that it wants and zeros at those that it lacks. A packet with no served user is left out of the code.
 *
 * <p>Only the matrix's two spaces are kept, with the products between their bases. Any vector of the row space can become
 * a new user's row, and any vector of the column space can be added to its packet's column, at the same rank. Their product
 * is what they add where they cross.
 */
final class Factoring {
    /** The row space, which is the span of the code. */
    final Factor rows;

    final Factor columns;

    private final Problem problem;
    private final long[] noVectors;

    /** The waiting users come first. */
    private final int[] queue;

    private final int[] placeInQueue;
    private int waiting;

    /** Starts from a binary code, with every user waiting. */
    Factoring(Problem problem, Code code, SplittableRandom random) {
        int rank = Codes.length(code);
        BitMatrix products = new BitMatrix(rank, rank);
        this.problem = problem;
        this.rows = new Factor(rank, problem.packets(), products, random);
        this.columns = new Factor(rank, problem.users(), products.transposed(), random);
        this.noVectors = Bits.empty(rank);
        this.queue = problem.allUsers();
        this.placeInQueue = problem.allUsers();
        this.waiting = problem.users();
        for (int vector = 0; vector < rank; vector++) {
            products.flip(vector, vector);
            Combination row = code.transmissions().get(vector);
            for (int term = 0; term < row.size(); term++) {
                rows.entries.flip(vector, row.index(term));
            }
        }
        rows.findMissingPivots();
    }

    int rank() {
        return rows.rank();
    }

    int waiting() {
        return waiting;
    }

    int waitingUser(int i) {
        return queue[i];
    }

    boolean isServed(int user) {
        return placeInQueue[user] >= waiting;
    }

    /**
     * Enters a waiting user. The caller must drop whoever that spoils.
     *
     * @param row the products of its row with the basis of the columns
     * @param column the products of its packet's column with the basis of the rows
     */
    void serve(int user, long[] row, long[] column) {
        moveInQueue(user, --waiting);
        rows.set(problem.packetOf(user), column);
        columns.set(user, row);
    }

    /** Makes a user wait, if it does not already. */
    void drop(int user) {
        if (!isServed(user)) {
            return;
        }
        moveInQueue(user, waiting++);
        columns.set(user, noVectors);
        int packet = problem.packetOf(user);
        for (int fellow : problem.usersOf(packet)) {
            if (isServed(fellow)) {
                return;
            }
        }
        rows.set(packet, noVectors);
    }

    /** Lowers the rank by one, at the cost of the users whose packets are in the sparsest basis vector of the rows. */
    void shrink() {
        int sparsest = IntStream.range(0, rank())
                .reduce((a, b) -> weight(b) < weight(a) ? b : a)
                .orElseThrow();
        for (int packet : packetsOf(sparsest)) {
            IntStream.of(problem.usersOf(packet)).forEach(this::drop);
        }
        // The dropping changed the basis, but left a vector that is zero. Every column has product zero with it.
        int zero = IntStream.range(0, rank())
                .filter(vector -> weight(vector) == 0)
                .findFirst()
                .orElseThrow();
        long[] meeting = rows.products.row(zero);
        int partner = Bits.next(meeting, 0);
        columns.addToOthers(partner, meeting);
        rows.remove(zero);
        columns.remove(partner);
    }

    /** Returns a code for the served users. */
    Code code() {
        return Codes.of(
                Field.GF2,
                IntStream.range(0, rank())
                        .mapToObj(vector -> Combination.sumOf(packetsOf(vector)))
                        .filter(row -> !row.isEmpty())
                        .toList());
    }

    private int weight(int vector) {
        return Bits.count(rows.entries.row(vector));
    }

    private int[] packetsOf(int vector) {
        return BitSet.valueOf(rows.entries.row(vector)).stream().toArray();
    }

    private void moveInQueue(int user, int place) {
        int other = queue[place];
        queue[placeInQueue[user]] = other;
        placeInQueue[other] = placeInQueue[user];
        queue[place] = user;
        placeInQueue[user] = place;
    }
}

package io.groupcast.solver.internal.structure;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.symmetry.Orbits;
import io.groupcast.solver.internal.symmetry.Symmetry;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Codes that a group of symmetries preserves. The pairs of a user and a packet that it holds fall into orbits, and a matrix
 * with one coefficient for each orbit has a row space that the group maps to itself. There are few such matrices, and their
 * ranks fall in large jumps. Cyclic codes arise so, and the relatives of A + cI in an association scheme.
 *
 * <p>Finding the orbits is linear in the pairs, and each matrix costs one elimination, which stops at the limit.
 */
public final class InvariantCodes {
    /** Among more matrices than this, those of low rank are too rare to draw. */
    private static final int MAX_MATRICES = 1 << 24;

    /** The draws for one group, after which another group is the better bet. */
    private static final int MAX_DRAWS = 64;

    /** The charge for taking a pair through a generator, or into a row. */
    private static final long STEPS_PER_PAIR = 20;

    private final Problem problem;

    /** For each user, the orbit of each packet that it holds. */
    private final int[][] orbitOf;

    private final int orbits;

    /** Leaves out the generators that the budget does not reach. */
    public InvariantCodes(Problem problem, List<Symmetry> generators, Budget budget) {
        this.problem = problem;
        int[] firstPair = new int[problem.users() + 1];
        for (int user = 0; user < problem.users(); user++) {
            firstPair[user + 1] = firstPair[user] + held(user).length;
        }
        Orbits pairs = new Orbits(firstPair[problem.users()]);
        long stepsPerPass = STEPS_PER_PAIR * problem.sizeByUser();
        budget.spend(stepsPerPass);
        for (int i = 0; i < generators.size() && budget.spend(stepsPerPass); i++) {
            pairs.add(onPairs(generators.get(i), firstPair));
        }
        int[] representatives = pairs.representatives();
        this.orbits = representatives.length;
        this.orbitOf = new int[problem.users()][];
        Arrays.setAll(
                orbitOf,
                user -> IntStream.range(firstPair[user], firstPair[user + 1])
                        .map(pair -> Arrays.binarySearch(representatives, pairs.least(pair)))
                        .toArray());
    }

    /** Returns the shortest code with fewer rows than the limit, among the matrices that it has time to draw. */
    public Optional<Code> draw(FiniteField field, int limit, SplittableRandom random, Budget budget) {
        double matrices = Math.pow(field.size(), orbits);
        Optional<Code> best = Optional.empty();
        double draws = matrices <= MAX_MATRICES ? Math.min(matrices, MAX_DRAWS) : 0;
        for (int draw = 0; draw < draws && !budget.isOver(); draw++) {
            int[] coefficients = random.ints(orbits, 0, field.size()).toArray();
            GrowingCode code =
                    new GrowingCode(problem, field, best.map(Codes::length).orElse(limit), budget);
            for (int user = 0; user < problem.users() && !code.hasFailed(); user++) {
                code.add(row(user, coefficients));
            }
            best = code.hasFailed() ? best : code.result();
        }
        return best;
    }

    private Combination row(int user, int[] coefficientOfOrbit) {
        int[] held = held(user);
        int[] packets = Arrays.copyOf(held, held.length + 1);
        int[] coefficients = new int[packets.length];
        packets[held.length] = problem.packetOf(user);
        Arrays.setAll(coefficients, term -> term < held.length ? coefficientOfOrbit[orbitOf[user][term]] : 1);
        return Combination.of(packets, coefficients);
    }

    private int[] onPairs(Symmetry symmetry, int[] firstPair) {
        int[] users = symmetry.users(problem);
        int[] images = new int[firstPair[users.length]];
        for (int user = 0; user < users.length; user++) {
            int pair = firstPair[user];
            for (int packet : held(user)) {
                images[pair++] =
                        firstPair[users[user]] + Arrays.binarySearch(held(users[user]), symmetry.packets()[packet]);
            }
        }
        return images;
    }

    private int[] held(int user) {
        return problem.has(problem.receiverOf(user));
    }
}

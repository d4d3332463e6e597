package io.groupcast.solver.internal.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutomorphismsTest {
    @Test
    void knownGraphsHaveTheirKnownGroups() {
        int[] pairs =
                IntStream.range(0, 32).filter(set -> Integer.bitCount(set) == 2).toArray();
        Problem petersen = graph(10, (a, b) -> (pairs[a] & pairs[b]) == 0);
        Problem ring = graph(200, (a, b) -> Math.floorMod(a - b, 200) > 30);
        // Refinement alone cannot tell the vertices of two triangles from those of a hexagon.
        Problem cycles = graph(12, (a, b) -> a < 6 ? a / 3 == b / 3 : b >= 6 && Math.abs(a - b) % 4 == 1);

        assertThat(GroupOrder.of(petersen)).isEqualTo(120);
        assertThat(GroupOrder.of(ring)).isEqualTo(200);
        assertThat(GroupOrder.of(cycles)).isEqualTo(72 * 12);
        Orbits users = new Orbits(12);
        Automorphisms.generators(cycles, TestJobs.effort(100)).forEach(symmetry -> users.add(symmetry.users(cycles)));
        assertThat(users.representatives()).containsExactly(0, 6);
    }

    @Test
    void smallDigraphsHaveAsManySymmetriesAsTryingEveryPermutationFinds() {
        List<int[]> permutations = IntStream.range(0, 3125)
                .mapToObj(n -> new int[] {n % 5, n / 5 % 5, n / 25 % 5, n / 125 % 5, n / 625})
                .filter(to -> IntStream.of(to).distinct().count() == 5)
                .toList();
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int arcs = random.nextInt() & random.nextInt();
            BiPredicate<Integer, Integer> holds = (a, b) -> !a.equals(b) && (arcs >> 5 * a + b & 1) != 0;
            long expected = permutations.stream()
                    .filter(to -> IntStream.range(0, 25)
                            .allMatch(arc -> holds.test(arc / 5, arc % 5) == holds.test(to[arc / 5], to[arc % 5])))
                    .count();
            assertThat(GroupOrder.of(graph(5, holds))).isEqualTo(expected);
        }
    }

    @Test
    void aBudgetThatEndsLeavesASubgroup() {
        Problem complete = graph(60, (a, b) -> true);
        assertThat(Automorphisms.generators(complete, Budget.of(Budget.UNLIMITED, 600_000, () -> false)))
                .hasSizeBetween(1, 58);
    }

    private static Problem graph(int vertices, BiPredicate<Integer, Integer> holds) {
        return new Problem(
                vertices,
                IntStream.range(0, vertices).mapToObj(a -> new int[] {a}).toArray(int[][]::new),
                IntStream.range(0, vertices)
                        .mapToObj(a -> IntStream.range(0, vertices)
                                .filter(b -> a != b && holds.test(a, b))
                                .toArray())
                        .toArray(int[][]::new));
    }
}

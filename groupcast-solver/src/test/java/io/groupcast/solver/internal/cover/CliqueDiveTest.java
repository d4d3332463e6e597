package io.groupcast.solver.internal.cover;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.Families;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.blocks.CompatibleUsers;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CliqueDiveTest {
    @Test
    void theListHasTheCliquesThatTryingEverySetFinds() {
        for (int seed = 0; seed < 10; seed++) {
            Problem problem = Problem.of(Families.randomUnicast(9, 0.75, seed));
            CompatibleUsers compatible = new CompatibleUsers(problem);
            // A set is a maximal clique when its members are just the users who suit all of it.
            List<BitSet> expected = IntStream.range(1, 1 << 9)
                    .mapToObj(BitSets::ofMask)
                    .filter(set -> IntStream.range(0, 9)
                            .allMatch(a -> set.get(a) == set.stream().allMatch(b -> compatible.are(a, b))))
                    .toList();
            assertThat(Arrays.stream(cliques(problem)).map(BitSets::of)).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void theListingStopsWithItsBudget() {
        Budget budget = TestJobs.effort(2);
        assertThat(MaximalCliques.of(Problem.of(Families.randomUnicast(100, 0.9, 1)), budget))
                .isEmpty();
        assertThat(budget.stepsLeft()).isBetween(-Budget.MILLISECOND, 0L);
    }

    @Test
    void divesDecodeAndBeatTheGreedyCover() {
        Instance instance = Families.randomUnicast(100, 0.5, 1);
        Problem problem = Problem.of(instance);
        int greedy = GreedyCliques.cover(problem, TestJobs.effort(100)).rows();
        CliqueDive dive = new CliqueDive(problem, cliques(problem), new SplittableRandom(1));
        List<Partition> covers = IntStream.range(0, 10)
                .mapToObj(turn -> dive.advance(TestJobs.effort(1)))
                .flatMap(Optional::stream)
                .toList();
        assertThat(covers).hasSizeGreaterThan(1).allSatisfy(cover -> {
            assertThat(cover.rows()).isLessThan(greedy);
            assertThat(Verifier.failures(instance, cover.code(Field.GF2))).isEmpty();
        });
    }

    private static int[][] cliques(Problem problem) {
        return MaximalCliques.of(problem, TestJobs.effort(100)).orElseThrow();
    }
}

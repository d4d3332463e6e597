package io.groupcast.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.solver.Families;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderSearchTest {
    @Test
    void bothSearchesReachTheBestOfAllOrders() {
        int greedyMisses = 0;
        for (int seed = 0; seed < 30; seed++) {
            Problem problem = Problem.of(
                    seed % 2 == 0 ? Families.randomUnicast(13, 0.3, seed) : Families.randomCaching(9, 4, 3, 0.3, seed));
            if (problem.neededPackets().length < problem.packets()) {
                continue;
            }
            int best = bestOfAllOrders(problem);
            Proof greedy = GreedyOrder.of(problem);
            OrderBeam beam = new OrderBeam(problem, new SplittableRandom(seed));

            assertThat(beam.advance(greedy, TestJobs.effort(1000)).value()).isEqualTo(best);
            assertThat(beam.isExact()).isTrue();
            OrderAnnealing annealing = new OrderAnnealing(problem, new SplittableRandom(seed));
            Proof annealed = annealing.advance(greedy, TestJobs.effort(1));
            for (int turn = 1; turn < 10 && annealed.value() < best; turn++) {
                annealed = annealing.advance(annealed, TestJobs.effort(1));
            }
            assertThat(annealed.value()).isEqualTo(best);
            greedyMisses += greedy.value() == best ? 0 : 1;
        }
        assertThat(greedyMisses).isPositive();
    }

    /** With this many receivers an order is read off only when a sweep ends, which here is never within one call. */
    @Test
    void annealingGainsThoughASweepOutlastsItsTurns() {
        Problem problem = Problem.of(Families.randomUnicast(1000, 0.004, 1));
        Proof start = Proof.ofOrder(problem, IntStream.range(0, 1000).toArray());
        OrderAnnealing annealing = new OrderAnnealing(problem, new SplittableRandom(1));
        Proof best = start;
        for (int turn = 0; turn < 30; turn++) {
            best = annealing.advance(best, Budget.of(Budget.UNLIMITED, Budget.MILLISECOND / 10, () -> false));
        }
        assertThat(best.value()).isGreaterThan(start.value());
    }

    private static int bestOfAllOrders(Problem problem) {
        int[] gainFrom = new int[1 << problem.packets()];
        for (int given = gainFrom.length - 1; given >= 0; given--) {
            for (int receiver = 0; receiver < problem.receivers(); receiver++) {
                long gained = problem.needsMask(receiver) & ~given;
                if (gained != 0) {
                    int next = (int) (given | gained | problem.hasMask(receiver));
                    gainFrom[given] = Math.max(gainFrom[given], Long.bitCount(gained) + gainFrom[next]);
                }
            }
        }
        return gainFrom[0];
    }
}

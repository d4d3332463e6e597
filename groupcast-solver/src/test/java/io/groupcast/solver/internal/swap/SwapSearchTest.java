package io.groupcast.solver.internal.swap;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.solver.Families;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.blocks.CyclePacking;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.bound.GreedyOrder;
import io.groupcast.solver.internal.bound.OrderBeam;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwapSearchTest {
    /** The sizes lie on both sides of a word, in packets and in rows. */
    @ParameterizedTest
    @CsvSource({"20, 1, 0.4", "64, 1, 0.5", "65, 1, 0.2", "150, 1, 0.1", "30, 2, 0.5"})
    void everyCodeOnTheWayDownDecodes(int packets, int usersEach, double held) {
        Instance instance = Families.randomGroupcast(packets, usersEach, held, 1);
        SwapSearch search = fromPlain(instance);
        int goal = packets * 2 / 3;
        int shortest = packets;
        for (int turn = 0; turn < 300 && shortest > goal; turn++) {
            for (Code code : search.advance(0, TestJobs.effort(1)).stream().toList()) {
                assertThat(Verifier.failures(instance, code)).isEmpty();
                shortest = Codes.length(code);
            }
        }
        assertThat(shortest).isLessThanOrEqualTo(goal);
    }

    /** No code is shorter than an acyclic order's bound, and on this instance cliques and cycles stay above it. */
    @Test
    void meetsTheBoundWhereCliquesAndCyclesDoNot() {
        Instance instance = Families.randomUnicast(18, 0.4, 2);
        Problem problem = Problem.of(instance);
        int bound = new OrderBeam(problem, new SplittableRandom(1))
                .advance(GreedyOrder.of(problem), TestJobs.effort(100))
                .fewestRows(1);
        assertThat(CyclePacking.cover(problem, TestJobs.effort(100)).rows()).isGreaterThan(bound);
        Code code = fromPlain(instance).advance(bound, TestJobs.effort(300)).orElseThrow();
        assertThat(code.transmissions()).hasSize(bound);
        assertThat(Verifier.failures(instance, code)).isEmpty();
    }

    @Test
    void aRemnantShortensACoverAndStillServesEveryone() {
        Instance instance = Families.randomUnicast(120, 0.4, 1);
        Problem problem = Problem.of(instance);
        Budget budget = TestJobs.effort(20);
        Partition cover = GreedyCliques.cover(problem, budget);
        Code code = new Remnant(problem, cover, new SplittableRandom(1), budget)
                .advance(budget)
                .orElseThrow();
        assertThat(Codes.length(code)).isLessThan(cover.rows());
        assertThat(Verifier.failures(instance, code)).isEmpty();
    }

    private static SwapSearch fromPlain(Instance instance) {
        Problem problem = Problem.of(instance);
        Code plain = Codes.plain(Field.GF2, problem.neededPackets());
        return new SwapSearch(problem, plain, new SplittableRandom(1), TestJobs.effort(1));
    }
}

package io.groupcast.solver.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.solver.Families;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.bound.GreedyOrder;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Job;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinrankTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void branchingAgreesWithTryingEveryFittingMatrix(int size) {
        FiniteField field = FiniteField.ofSize(size);
        for (int seed = 0; seed < 8; seed++) {
            Instance instance = Families.randomUnicast(5, 0.3, seed);
            Problem problem = Problem.of(instance);
            int rank = leastRank(problem, field, List.of(), problem.users());
            Verdict<Code> shorter = MinrankBranching.within(rank - 1, problem, field, TestJobs.effort(1000));
            Verdict<Code> equal = MinrankBranching.within(rank, problem, field, TestJobs.effort(1000));
            assertThat(shorter).isEqualTo(new Verdict<>(Optional.empty(), true));
            assertThat(Verifier.failures(instance, equal.best().orElseThrow())).isEmpty();
        }
    }

    private static int leastRank(Problem problem, FiniteField field, List<Combination> rows, int known) {
        Echelon echelon = new Echelon(field);
        rows.forEach(echelon::add);
        int user = rows.size();
        if (user == problem.users() || echelon.rank() >= known) {
            return Math.min(known, echelon.rank());
        }
        int least = known;
        int[] held = problem.has(problem.receiverOf(user));
        for (int choice = 0; choice < Math.pow(field.size(), held.length); choice++) {
            int[] row = new int[problem.packets()];
            row[problem.packetOf(user)] = 1;
            for (int i = 0, left = choice; i < held.length; i++, left /= field.size()) {
                row[held[i]] = left % field.size();
            }
            least = leastRank(
                    problem,
                    field,
                    Stream.concat(rows.stream(), Stream.of(Combinations.ofDense(row)))
                            .toList(),
                    least);
        }
        return least;
    }

    @Test
    void branchingAndSatAgreeOnMinrank() {
        for (int seed = 0; seed < 8; seed++) {
            Instance instance = Families.randomGroupcast(6, 1 + seed % 2, 0.6, seed);
            Problem problem = Problem.of(instance);
            Job job = TestJobs.ample(instance, Field.GF2);
            for (int length = 2; length <= 4; length++) {
                Verdict<Code> branched = MinrankBranching.within(length, problem, Field.GF2, job.budget());
                Verdict<Code> modelled =
                        MinrankModel.within(length, GreedyOrder.of(problem).order(), problem, job);

                assertThat(branched.proven() && modelled.proven()).isTrue();
                assertThat(modelled.best().isPresent())
                        .isEqualTo(branched.best().isPresent());
                modelled.best()
                        .ifPresent(code ->
                                assertThat(Verifier.failures(instance, code)).isEmpty());
                branched.best()
                        .ifPresent(code ->
                                assertThat(Verifier.failures(instance, code)).isEmpty());
            }
        }
    }
}

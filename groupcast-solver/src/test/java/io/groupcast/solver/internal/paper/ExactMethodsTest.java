package io.groupcast.solver.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.solver.Families;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Job;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The methods for larger instances, run on small ones where an independent method knows the answer. */
class ExactMethodsTest {
    @Test
    void setCoverAndAssignmentAgreeWithTheSubsetTable() {
        for (int seed = 0; seed < 12; seed++) {
            Instance instance =
                    seed % 2 == 0 ? Families.randomGroupcast(5, 2, 0.65, seed) : Families.randomUnicast(7, 0.5, seed);
            Field field = seed % 3 == 0 ? Field.GF2 : Field.GF256;
            Problem problem = Problem.of(instance);
            for (Items items : List.of(Items.ofUsers(problem, field), Items.ofPackets(problem, field))) {
                Job job = TestJobs.ample(instance, field);
                int rows = items.partition(SubsetDp.solve(items, job.budget()).orElseThrow())
                        .rows();

                for (Verdict<Partition> verdict : List.of(
                        PricedCover.below(rows + 2, items, job), AssignmentModel.below(rows + 1, 0, items, job))) {
                    assertThat(verdict.proven()).isTrue();
                    assertThat(verdict.best().orElseThrow().rows()).isEqualTo(rows);
                    assertThat(Verifier.failures(
                                    instance, verdict.best().orElseThrow().code(field)))
                            .isEmpty();
                }
                assertThat(PricedCover.below(rows, items, job)).isEqualTo(new Verdict<>(Optional.empty(), true));
            }
        }
    }

    /** Two rows over a to d span a row over a, b and c, but with ones for coefficients it lies outside them. */
    @Test
    void aBlockBorrowsCoefficientsFromAnother() {
        Instance instance = Instance.builder()
                .receiver(List.of("a", "b"), List.of("c", "d"))
                .receiver(List.of("c", "d"), List.of("a", "b"))
                .receiver(List.of("a"), List.of("b", "c"))
                .receiver(List.of("b"), List.of("a", "c"))
                .receiver(List.of("c"), List.of("a", "b"))
                .build();
        Problem problem = Problem.of(instance);
        int[] labels = Arrays.stream(problem.allUsers())
                .map(user -> problem.receiverOf(user) < 2 ? 0 : 1)
                .toArray();
        Partition partition = Partition.ofLabels(problem, labels, Field.GF256);

        Coefficients.Stack stack =
                Coefficients.search(partition, 0, Field.GF256, new SplittableRandom(1), TestJobs.effort(1000));

        assertThat(Codes.length(Codes.independent(partition.code(Field.GF256), TestJobs.effort(1000))))
                .isEqualTo(3);
        assertThat(stack.rank()).isEqualTo(2);
        assertThat(Verifier.failures(instance, stack.independent())).isEmpty();
    }
}

package io.groupcast.solver.internal.subspace;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.solver.Families;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubspaceWalkTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7, 16, 251, 256})
    void bitSlicedArithmeticIsTheFields(int size) {
        FiniteField field = FiniteField.ofSize(size);
        SplittableRandom random = new SplittableRandom(1);
        for (int length : new int[] {1, 64, 65, 192, 300}) {
            SlicedVectors vectors = SlicedVectors.over(field, length);
            int[] values = random.ints(length, 0, field.size()).toArray();
            long[] source = vectors.zero();
            for (int i = 0; i < length; i++) {
                vectors.add(source, i, values[i]);
            }
            for (int factor = 0; factor < field.size(); factor++) {
                long[] target = source.clone();
                vectors.subtractScaled(target, source, factor);
                int position = random.nextInt(length);

                assertThat(vectors.get(target, position))
                        .isEqualTo(field.subtract(values[position], field.multiply(factor, values[position])));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 20, 3", "2, 150, 1", "256, 12, 3", "256, 70, 1", "3, 70, 1", "4, 20, 3", "13, 20, 2"})
    void everyCodeOnTheWayDownDecodes(int size, int packets, int usersEach) {
        FiniteField field = FiniteField.ofSize(size);
        Instance instance = Families.randomGroupcast(packets, usersEach, 0.4, 1);
        Problem problem = Problem.of(instance);
        SplittableRandom random = new SplittableRandom(1);
        SubspaceWalk walk = new SubspaceWalk(
                problem, field, Codes.plain(field, problem.neededPackets()), WalkStyle.draw(random), random);
        int shortest = packets;
        for (int turn = 0; turn < 100 && (turn < 10 || shortest > packets * 3 / 4); turn++) {
            for (Code code : walk.advance(0, TestJobs.effort(1)).stream().toList()) {
                assertThat(Verifier.failures(instance, code)).isEmpty();
                shortest = Codes.length(code);
            }
        }
        assertThat(shortest).isLessThanOrEqualTo(packets * 3 / 4);
    }

    @Test
    void aWalkWhoseVectorsWouldFillTheHeapIsDeclined() {
        int[][] needs = new int[10_000][];
        int[][] has = new int[10_000][];
        Arrays.setAll(needs, receiver -> new int[] {receiver % 900});
        Arrays.setAll(
                has,
                receiver -> IntStream.rangeClosed(1, 12)
                        .map(step -> (receiver + step) % 900)
                        .sorted()
                        .toArray());
        Problem problem = new Problem(900, needs, has);
        Code plain = Codes.plain(Field.GF2, problem.neededPackets());
        assertThat(SubspaceWalk.suits(problem, Field.GF2, plain, TestJobs.effort(1)))
                .isTrue();
        assertThat(SubspaceWalk.suits(problem, Field.GF256, plain, TestJobs.effort(1)))
                .isFalse();
    }

    @Test
    void aLowRankFitStopsWithinASweep() {
        Problem problem = Problem.of(Families.randomGroupcast(20, 50, 0.5, 1));
        Budget budget = TestJobs.effort(1);
        assertThat(new LowRankFit(problem, LowRankFit.MAX_RANK, new SplittableRandom(1)).advance(budget))
                .isEmpty();
        assertThat(budget.stepsLeft()).isBetween(-Budget.MILLISECOND, 0L);
    }
}

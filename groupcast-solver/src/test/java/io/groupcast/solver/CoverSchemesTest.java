package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverSchemesTest {
    /** On a vertex-transitive graph the fractional clique cover is the vertices over the largest clique. */
    @ParameterizedTest
    @CsvSource({"13, 1, 2", "13, 2, 3", "22, 3, 2", "12, 2, 1"})
    void fractionalCliqueCoverTakesTheSmallestSplitThatGivesItsRate(int size, int reach, int split) {
        int[] steps = IntStream.rangeClosed(1, reach)
                .flatMap(step -> IntStream.of(step, size - step))
                .toArray();
        Instance instance = Instances.shuffled(Instances.ring(size, steps), 1);
        Plan plan = Scheme.FRACTIONAL_CLIQUE_COVER.solve(instance, AMPLE);
        assertThat(plan.rate()).isEqualTo(new Fraction(size, reach + 1));
        assertThat(plan.code().split()).isEqualTo(split);
        assertThat(plan.exact()).isTrue();
    }

    @Test
    void aSplitThatCannotReachTheFractionalCoverIsNotExact() {
        Plan plan = Scheme.FRACTIONAL_CLIQUE_COVER.solve(Instances.polygon(5), AMPLE.withSplit(3));
        assertThat(plan.rate()).isEqualTo(new Fraction(8, 3));
        assertThat(plan.exact()).isFalse();
    }

    /** Where a packet has several users, each copy of a clique needs a mixture of its parts that is new to them all. */
    @Test
    void aFractionalCoverServesSeveralUsersOfAPacket() {
        int fractional = 0;
        for (int seed = 0; seed < 6; seed++) {
            Instance instance = Families.randomGroupcast(8, 2, 0.7, seed);
            Plan plan = Scheme.FRACTIONAL_CLIQUE_COVER.solve(instance, AMPLE);
            Instances.assertBytesArrive(instance, plan.code(), instance.receivers());
            assertThat(plan.exact()).isTrue();
            fractional += plan.code().split() > 1 ? 1 : 0;
        }
        assertThat(fractional).isPositive();
    }

    /** Inner packets in pairs, with an outer one for each pair: no cliques or cycles come near k / 2 + 1. */
    @ParameterizedTest
    @CsvSource({"12, 0, 2", "40, 0, 3", "40, 0.04, 2"})
    void interlinkedCyclesAreFoundUnderExtraSideInformation(int inner, double extra, int field) {
        Random random = new Random(1);
        Instance.Builder builder = Instance.builder();
        int packets = inner + inner / 2;
        for (int packet = 0; packet < packets; packet++) {
            int own = packet;
            IntPredicate held = own >= inner
                    ? other -> other / 2 == own - inner
                    : other -> other == (own ^ 1) || (other >= inner && other - inner != own / 2);
            builder.receiver(
                    List.of("" + own),
                    IntStream.range(0, packets)
                            .filter(other -> other != own && (held.test(other) || random.nextDouble() < extra))
                            .mapToObj(Integer::toString)
                            .toList());
        }
        Plan plan = Instances.codeOnly(
                Scheme.INTERLINKED_CYCLE_COVER,
                Instances.shuffled(builder.build(), 1),
                AMPLE.withField(FiniteField.ofSize(field)));
        assertThat(plan.rate()).isLessThanOrEqualTo(Fraction.of(inner / 2 + 1));
    }
}

package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The optimisers against brute force and published values. */
class ExactSchemesTest {
    @Test
    void agreeWithTryingEveryPartitionAndEveryMatrix() {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            Instance instance = trial % 2 == 0
                    ? Instances.random(4 + trial % 3, 5 + trial % 3, 0.35 + 0.1 * (trial % 5), random)
                    : Instances.groups(4 + trial % 3, 7, random);
            BruteForce truth = new BruteForce(instance);

            assertThat(exactRate(Scheme.PPM, instance, AMPLE)).isEqualTo(truth.ppm());
            assertThat(exactRate(Scheme.UPM, instance, AMPLE)).isEqualTo(truth.upm());
            assertThat(exactRate(Scheme.IUPM, instance, AMPLE.withField(Field.GF2)))
                    .isEqualTo(truth.binaryIupm());
            assertThat(exactRate(Scheme.MINRANK, instance, AMPLE)).isEqualTo(truth.minrank());
            assertThat(Scheme.IUPM.solve(instance, AMPLE).rate())
                    .isBetween(
                            Fraction.of(truth.acyclicBound()), Fraction.of(Math.min(truth.upm(), truth.binaryIupm())));
        }
    }

    @Test
    void iupmTakesALongerPartitionForItsLowerRank() {
        Instance instance = Families.subsets(5, 3);
        int upm = exactRate(Scheme.UPM, instance, AMPLE);

        Plan iupm = Scheme.IUPM.solve(instance, AMPLE);

        assertThat(iupm.optimal()).isTrue();
        assertThat(iupm.rate()).isEqualTo(Fraction.of(6)).isLessThan(Fraction.of(upm));
        assertThat(iupm.partition().stream().mapToInt(Block::rows).sum()).isGreaterThan(upm);
    }

    @Test
    void iupmFindsTheSavingOfCodedCaching() {
        assertThat(exactRate(Scheme.IUPM, Instances.shuffled(Families.caching(7, 3, 3), 1), AMPLE))
                .isEqualTo(34);
    }

    @Test
    void minrankOfThePentagonHeptagonAndPetersenGraph() {
        assertThat(exactRate(Scheme.MINRANK, Instances.polygon(5), AMPLE)).isEqualTo(3);
        assertThat(exactRate(Scheme.MINRANK, Instances.polygon(7), AMPLE)).isEqualTo(4);
        assertThat(exactRate(Scheme.MINRANK, petersen(), AMPLE)).isEqualTo(5);
    }

    static Instance petersen() {
        return Instances.of(IntStream.range(0, 5)
                .mapToObj(i -> "(a%d|a%d,a%d,b%d) (b%d|b%d,b%d,a%d)"
                        .formatted(i, (i + 1) % 5, (i + 4) % 5, i, i, (i + 2) % 5, (i + 3) % 5, i))
                .collect(Collectors.joining()));
    }

    private static int exactRate(Scheme scheme, Instance instance, Options options) {
        Plan plan = scheme.solve(instance, options);
        assertThat(plan.exact()).as(scheme.id() + " is exact").isTrue();
        return plan.anyCode().transmissions().size();
    }
}

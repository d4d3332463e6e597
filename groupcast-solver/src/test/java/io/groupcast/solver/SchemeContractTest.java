package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static io.groupcast.solver.Instances.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every scheme promises. */
class SchemeContractTest {
    private static final List<Instance> INSTANCES = Stream.concat(
                    Stream.of(
                            Instances.of(""),
                            Instances.of("(a|a) (|b)"),
                            Instances.of("(a,b|c) (c|a) (c|a) (d|a,unwanted) (e|f) (f|e,a)"),
                            Instances.polygon(5),
                            Families.example(1),
                            Families.groups(4),
                            Families.caching(4, 1, 2),
                            Families.randomFleet(5, 14, 0.6, 14, 1),
                            Families.randomGroupcast(14, 2, 0.5, 1)),
                    IntStream.range(0, 12).mapToObj(seed -> Instances.random(6, 9, 0.5, new Random(seed))))
            .toList();

    @ParameterizedTest
    @EnumSource
    void everyReceiverGetsItsBytesInEveryField(Scheme scheme) {
        for (Instance instance : INSTANCES) {
            for (Field field : List.of(Field.GF2, Field.GF65536)) {
                Plan plan = Instances.codeOnly(scheme, instance, BRIEF.withField(field));

                assertSound(instance, plan);
                assertThat(plan.code().field()).isLessThanOrEqualTo(field == Field.GF2 ? field : Field.GF256);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theListenerHearsTheRateFallToThatOfThePlan(Scheme scheme) {
        List<SearchProgress> heard = new ArrayList<>();

        Plan plan = scheme.solve(
                Families.randomUnicast(30, 0.5, 1), BRIEF.withEffort(10).withListener(heard::add));

        assertThat(heard)
                .isSortedAccordingTo(Comparator.comparing(SearchProgress::rate).reversed())
                .last()
                .isEqualTo(new SearchProgress(plan.rate(), plan.bound().value()));
    }

    /** The planner has checked the witness itself, so only answers from elsewhere can show the bound to be wrong. */
    @ParameterizedTest
    @EnumSource
    void theBoundLiesBetweenTheBestOrderAndTheShortestBinaryCode(Scheme scheme) {
        for (int seed = 0; seed < 12; seed++) {
            Instance instance = Instances.random(5, 6, 0.5, new Random(seed));
            BruteForce truth = new BruteForce(instance);

            assertThat(scheme.solve(instance, AMPLE.withEffort(200)).bound().value())
                    .isBetween(Fraction.of(truth.acyclicBound()), Fraction.of(truth.minrank()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void splitPacketsArriveToo(Scheme scheme) {
        Instance instance = INSTANCES.get(2);
        Plan plan = scheme.solve(instance, BRIEF.withSplit(3));

        assertSound(instance, plan);
        assertThat(plan.code().split()).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource
    void aSchemeThatIsStoppedStillAnswersAndClaimsNothing(Scheme scheme) {
        Instance instance = Families.randomGroupcast(40, 2, 0.5, 1);
        for (Options stopped : List.of(AMPLE.withCancellation(() -> true), AMPLE.withTimeLimit(Duration.ZERO))) {
            Plan plan = scheme.solve(instance, stopped);

            assertSound(instance, plan);
            assertThat(plan.exact()).isEqualTo(scheme == Scheme.UNCODED || scheme == Scheme.MDS);
        }
    }

    @Test
    void theBoundOfARuleKeepsToTheEffortToo() {
        Instance pentagon = Instances.polygon(5);
        assertThat(Scheme.UNCODED.solve(pentagon, AMPLE.withEffort(0)).bound().value())
                .isEqualTo(Fraction.of(2));
        assertThat(Scheme.UNCODED.solve(pentagon, AMPLE).bound().value()).isEqualTo(new Fraction(5, 2));
    }

    @ParameterizedTest
    @EnumSource(names = {"PPM", "UPM", "IUPM", "MINRANK", "UNCODED", "MDS"})
    void relabellingDoesNotChangeAnExactRate(Scheme scheme) {
        for (int seed = 0; seed < 10; seed++) {
            Instance instance = Instances.random(6, 8, 0.55, new Random(seed));
            Options binary = AMPLE.withField(Field.GF2);
            Plan plan = scheme.solve(instance, binary);

            assertThat(plan.exact()).isTrue();
            assertThat(scheme.solve(Instances.shuffled(instance, seed), binary).rate())
                    .isEqualTo(plan.rate());
        }
    }

    private static void assertSound(Instance instance, Plan plan) {

        Instances.assertBytesArrive(instance, plan.code(), instance.receivers());

        if (!plan.partition().isEmpty()) {
            assertThat(plan.partition().stream().flatMap(block -> block.users().stream()))
                    .containsExactlyInAnyOrderElementsOf(IntStream.range(
                                    0, instance.receivers().size())
                            .boxed()
                            .flatMap(receiver -> instance.receivers().get(receiver).needs().stream()
                                    .mapToObj(packet -> new User(receiver, packet)))
                            .toList());
        }
    }
}

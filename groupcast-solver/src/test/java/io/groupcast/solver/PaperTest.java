package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.internal.Echelon;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's statements, one test each. */
class PaperTest {
    @ParameterizedTest
    @CsvSource({"1, 3, 2, 2, 2, 2", "2, 11, 6, 5, 6, 11", "3, , 15, 10, 15, 17"})
    void examples(int number, Integer ppm, int upm, int iupm, int heuristic, int capm) {
        for (Instance instance : List.of(Families.example(number), Instances.shuffled(Families.example(number), 7))) {
            if (ppm != null) {
                assertExact(Scheme.PPM, instance, ppm);
            }
            assertExact(Scheme.UPM, instance, upm);
            assertExact(Scheme.HEURISTIC, instance, heuristic);
            assertExact(Scheme.CAPM, instance, capm);
            assertThat(assertExact(Scheme.IUPM, instance, iupm).optimal()).isTrue();
        }
    }

    @Test
    void groupsAreNumberedAsInExample2() {
        Instance instance = Families.example(2);

        // The second user of packet 6 is in G3, and the first of packet 13 is in G4.
        assertThat(instance.receivers().get(11).has().stream().map(packet -> packet + 1))
                .containsExactly(2, 10, 11, 12);
        assertThat(instance.receivers().get(24).has().stream().map(packet -> packet + 1))
                .containsExactly(3, 7, 10, 14);
    }

    @Test
    void proposition1EachSchemeContainsTheOneBefore() {
        int upmWins = 0;
        for (int seed = 0; seed < 40; seed++) {
            Instance instance = Instances.groups(7, 8, new Random(seed));
            Fraction ppm = Scheme.PPM.solve(instance, AMPLE).rate();
            Fraction upm = Scheme.UPM.solve(instance, AMPLE).rate();

            assertThat(upm)
                    .isBetween(
                            Scheme.IUPM.solve(instance, AMPLE.withEffort(300)).rate(), ppm);
            upmWins += upm.equals(ppm) ? 0 : 1;
        }
        assertThat(upmWins).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 40})
    void remark1OptimalOnCyclesCompleteAndAcyclicInstances(int n) {
        for (Scheme scheme : List.of(Scheme.PPM, Scheme.UPM, Scheme.IUPM)) {
            assertThat(assertExact(scheme, Families.cycle(n), Math.max(1, n - 1))
                            .optimal())
                    .isTrue();
            assertThat(assertExact(scheme, Families.complete(n), 1).optimal()).isTrue();
            assertThat(assertExact(scheme, Families.acyclic(n), n).optimal()).isTrue();
        }
    }

    @Test
    void remark2OnlyUpmSendsAPacketInTwoBlocks() {
        Instance instance = Families.example(1);

        assertThat(Scheme.UPM.solve(instance, AMPLE).partition())
                .hasSize(2)
                .allMatch(block -> block.packets().contains(0));
        assertThat(Scheme.PPM.solve(instance, AMPLE).partition())
                .filteredOn(block -> block.packets().contains(0))
                .hasSize(1);
    }

    @Test
    void remark3PpmHasNoDependentRows() {
        Plan plan = Scheme.PPM.solve(Families.groups(5), AMPLE);
        Echelon rows = new Echelon(plan.code().field());

        assertThat(plan.code().transmissions()).hasSize(7).allMatch(rows::add);
    }

    @Test
    void remark4TheThreeAgreeOnUnicastInstances() {
        for (int seed = 0; seed < 10; seed++) {
            Instance instance = Families.randomUnicast(9, 0.4, seed);
            int ppm = Scheme.PPM.solve(instance, AMPLE).code().transmissions().size();

            assertExact(Scheme.UPM, instance, ppm);
            assertExact(Scheme.IUPM, instance, ppm);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void proposition2BoundsPpmExceptAtTwo(int k) {
        Plan plan = Scheme.PPM.solve(Instances.shuffled(Families.groups(k), k), AMPLE);

        assertThat(plan.exact()).isTrue();
        assertThat(plan.rate().compareTo(new Fraction(k * (k - 1) + 6, 6)) >= 0).isEqualTo(k > 2);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 2", "4, 4", "5, 7", "6, 11"})
    void ppmHasItsKnownRatesOnGroups(int k, int ppm) {
        assertExact(Scheme.PPM, Instances.shuffled(Families.groups(k), k), ppm);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 2", "4, 4", "5, 5", "6, 6", "7, 7"})
    void proposition3UpmNeedsAtMostK(int k, int upm) {
        assertExact(Scheme.UPM, Instances.shuffled(Families.groups(k), k), upm);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 7, 12, 30})
    void proposition4IupmIsOptimal(int k) {
        Plan plan = assertExact(Scheme.IUPM, Instances.shuffled(Families.groups(k), k), k - 1);

        assertThat(plan.bound()).isInstanceOf(Bound.Acyclic.class);
        assertThat(plan.optimal()).isTrue();
    }

    @Test
    void propositions5And6HeuristicAndCapm() {
        IntStream.rangeClosed(2, 12).forEach(k -> {
            for (Instance instance : List.of(Families.groups(k), Instances.shuffled(Families.groups(k), k))) {
                assertExact(Scheme.HEURISTIC, instance, k);
                assertExact(Scheme.HEURISTIC_IUPM, instance, k - 1);
                assertExact(Scheme.CAPM, instance, k * (k - 3) / 2 + 2);
            }
        });
    }

    @Test
    void capmOutgrowsTheByteField() {
        Instance instance = Families.groups(30);
        Plan plan = assertExact(Scheme.CAPM, instance, 407);

        assertThat(plan.code().field()).isEqualTo(Field.GF65536);
        Instances.assertBytesArrive(
                instance,
                plan.code(),
                IntStream.of(0, 431, 869).mapToObj(instance.receivers()::get).toList());
    }

    @Test
    void theExplanationNamesTheDroppedRow() {
        Plan plan = Scheme.HEURISTIC_IUPM.solve(Families.example(2), AMPLE.withExplanation(true));

        assertThat(plan.explanation())
                .contains("Step 3: {x1, x2, x3, x4, x5} are XORed", "Dropped w6 = w1 + w2 + w3 + w4 + w5")
                .anyMatch(line -> line.startsWith("Step 1: {x1, x6, x7, x8, x9} in the level-5 subset"));
    }

    private static Plan assertExact(Scheme scheme, Instance instance, int rate) {
        Plan plan = Instances.codeOnly(scheme, instance, AMPLE);
        assertThat(plan.rate()).as(scheme.id()).isEqualTo(Fraction.of(rate));
        assertThat(plan.exact()).as(scheme.id() + " is exact").isTrue();
        return plan;
    }
}

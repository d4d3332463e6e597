package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static io.groupcast.solver.Instances.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BestTest {
    @Test
    void noOtherSchemeBeatsIt() {
        for (Instance instance : List.of(
                Families.randomUnicast(30, 0.15, 1),
                Families.randomUnicast(30, 0.7, 2),
                Families.randomGroupcast(16, 4, 0.5, 3),
                Families.randomCaching(6, 2, 20, 0.6, 4))) {
            Fraction best = Scheme.BEST.solve(instance, AMPLE.withEffort(200)).rate();
            for (Scheme other : Scheme.values()) {
                assertThat(Instances.codeOnly(other, instance, BRIEF).rate())
                        .as(other.id())
                        .isGreaterThanOrEqualTo(best);
            }
        }
    }

    /** The optimum is C(K, t+1) - C(K-e, t+1), by Yu, Maddah-Ali and Avestimehr. */
    @ParameterizedTest
    @CsvSource({"6, 2, 2, 16", "7, 3, 3, 34", "8, 2, 8, 56", "9, 3, 2, 91"})
    void provesCodedCachingOptimal(int caches, int t, int files, int pieces) {
        assertOptimal(Instances.shuffled(Families.caching(caches, t, files), 1), AMPLE, Fraction.of(pieces));
    }

    /** The groups' XORs have rank C(n-1, r-1). */
    @ParameterizedTest
    @CsvSource({"22, 2, 21", "7, 3, 15", "8, 4, 35", "9, 4, 56"})
    void provesTheSubsetFamilyOptimal(int n, int r, int rank) {
        assertOptimal(Instances.shuffled(Families.subsets(n, r), 1), AMPLE, Fraction.of(rank));
    }

    @Test
    void splittingReachesFractionalRates() {
        assertOptimal(Instances.polygon(5), AMPLE.withSplit(2), new Fraction(5, 2));

        Plan scalar = Scheme.BEST.solve(Instances.polygon(5), AMPLE);
        assertThat(scalar.exact()).isTrue();
        assertThat(scalar.optimal()).isFalse();
    }

    @Test
    void findsACodeHiddenUnderExtraSideInformation() {
        Instance instance = Families.planted(40, 3, 8, 0.15, 1);

        Instances.assertReaches(instance, AMPLE.withEffort(2000), Fraction.of(8));
        assertThat(Scheme.CLIQUE_COVER.solve(instance, BRIEF).rate()).isGreaterThan(Fraction.of(16));
    }

    @Test
    void aSeedAndAnEffortGiveOnePlanOnAnyNumberOfThreads() {
        Instance instance = Families.randomGroupcast(40, 2, 0.3, 1);
        Options options = AMPLE.withEffort(100).withSeed(5);
        Plan alone = Scheme.BEST.solve(instance, options);

        for (int threads : new int[] {2, 7}) {
            Plan plan = Scheme.BEST.solve(instance, options.withThreads(threads));
            assertThat(plan.code()).isEqualTo(alone.code());
            assertThat(plan.bound()).isEqualTo(alone.bound());
        }
        assertThat(Scheme.BEST.solve(instance, options.withSeed(6)).code()).isNotEqualTo(alone.code());
    }

    @Test
    void theListenerSeesTheGapCloseAndCanCancel() {
        List<SearchProgress> heard = new CopyOnWriteArrayList<>();
        Options endless = Options.defaults()
                .withEffort(Long.MAX_VALUE)
                .withListener(heard::add)
                .withCancellation(() -> heard.size() >= 4);

        Plan plan = Scheme.BEST.solve(Families.randomUnicast(100, 0.2, 1), endless);

        assertThat(heard)
                .isSortedAccordingTo(Comparator.comparing(SearchProgress::rate).reversed())
                .isSortedAccordingTo(Comparator.comparing(SearchProgress::lowerBound));
        assertThat(heard.get(heard.size() - 1).rate()).isEqualTo(plan.rate());
        assertThat(plan.exact()).isFalse();
    }

    @Test
    void partsFoundInDifferentFieldsAreJoined() {
        Random random = new Random(1);
        Instance.Builder builder = Instance.builder();
        for (int size : new int[] {6, 300}) {
            List<String> all = IntStream.range(0, size)
                    .mapToObj(packet -> size + "/" + packet)
                    .toList();
            for (int first = 0; first < size; first++) {
                List<String> lost = List.of(
                        all.get(first),
                        all.get((first + 1 + random.nextInt(size - 1)) % size),
                        all.get((first + 1) % size));
                builder.receiver(
                        all,
                        all.stream().filter(packet -> !lost.contains(packet)).toList());
                builder.receiver(
                        all,
                        all.stream()
                                .filter(packet -> !lost.subList(0, 2).contains(packet))
                                .toList());
            }
        }

        Plan plan = assertOptimal(builder.build(), AMPLE, Fraction.of(6));

        assertThat(plan.code().field()).isEqualTo(Field.GF65536);
    }

    @Test
    void aBlockTooLargeForTheFieldIsDealtIntoSmallOnes() {
        Plan plan = Scheme.BEST.solve(
                Families.randomFleet(8, 1000, 0.8, 1000, 1),
                AMPLE.withField(Field.GF256).withEffort(0));

        assertThat(plan.rate().doubleValue())
                .isLessThan(1.05 * plan.bound().value().doubleValue());
    }

    @Test
    void manyPartsAreReportedInBatchesAndToTheEnd() {
        Instance pentagons = Instances.of(IntStream.range(0, 100)
                .mapToObj(part -> Instances.ringNotation(part + "/", 5, 1, 4))
                .collect(Collectors.joining()));
        List<SearchProgress> heard = new ArrayList<>();
        Scheme.BEST.solve(pentagons, AMPLE.withListener(heard::add));
        assertThat(heard).hasSizeLessThan(50).endsWith(new SearchProgress(Fraction.of(300), Fraction.of(250)));
    }

    @Test
    void aLongRingNeedsNoDeepStackAndNoSquareTable() {
        assertOptimal(Families.cycle(20_000), AMPLE, Fraction.of(19_999));
    }

    private static Plan assertOptimal(Instance instance, Options options, Fraction rate) {
        Plan plan = Scheme.BEST.solve(instance, options);
        assertThat(plan.rate()).isEqualTo(rate);
        assertThat(plan.optimal()).isTrue();
        return plan;
    }
}

package io.groupcast.solver;

import static io.groupcast.solver.internal.TestJobs.effort;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.groupcast.core.Instance;
import io.groupcast.solver.internal.bound.GreedyOrder;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.bound.WindowSearch;
import io.groupcast.solver.internal.bound.shannon.PolymatroidLp;
import io.groupcast.solver.internal.bound.shannon.ProductBound;
import io.groupcast.solver.internal.bound.shannon.ShannonSum;
import io.groupcast.solver.internal.bound.shannon.StaggerSearch;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.OrTools;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each search alone, against published values and the full programme. Every witness must prove what is claimed. */
class ShannonSearchTest {
    private static final Instance GROETZSCH =
            undirected(11, (a, b) -> b == 10 ? a >= 5 : a < 5 && isNear(a % 5, b % 5, 5));

    @BeforeAll
    static void load() {
        assertThat(OrTools.isAvailable()).isTrue();
    }

    /** Maleki, Cadambe and Jafar's rate (n - after + before) / (before + 1); these include cycles and their complements. */
    @ParameterizedTest
    @CsvSource({"13,1,1", "41,1,1", "21,9,9", "13,2,2", "22,3,3", "11,2,3", "17,3,5", "30,2,10"})
    void staggeredOrdersProveTheRateOfNeighbouringSideInformation(int n, int before, int after) {
        Instance ring = graph(n, (a, b) -> Math.floorMod(a - b, n) <= before || Math.floorMod(b - a, n) <= after);
        Fraction rate = new Fraction(n - after + before, before + 1);
        assertThat(proven(Instances.shuffled(ring, n), part -> staggered(part, rate.doubleValue()))
                        .value())
                .isEqualTo(rate);
    }

    @Test
    void aCycleOfMovesProvesHalfOfAMoebiusLadder() {
        Instance ladder = undirected(20, (a, b) -> isNear(a, b, 20) || b - a == 10);
        assertThat(proven(Instances.shuffled(ladder, 1), part -> staggered(part, 10))
                        .value())
                .isEqualTo(Fraction.of(10));
    }

    /** An inner graph of two vertices is one edge, which counts as one packet. */
    @ParameterizedTest
    @CsvSource({"5,5,25,4", "5,7,35,4", "7,2,7,2", "2,5,5,2"})
    void boundsMultiplyOnALexicographicProduct(int outer, int inner, int numerator, int denominator) {
        Instance product = undirected(
                outer * inner,
                (a, b) -> a / inner == b / inner ? isNear(a, b, inner) : isNear(a / inner, b / inner, outer));
        assertThat(proven(Instances.shuffled(product, 1), ShannonSearchTest::product)
                        .value())
                .isEqualTo(new Fraction(numerator, denominator));
    }

    @Test
    void windowsAddHalvesToAnOrderInStagesThatEveryReleaseReads() {
        Instance pentagons = graph(60, (a, b) -> a / 5 == b / 5 ? isNear(a, b, 5) : a % 5 == 0 && b == (a + 7) % 60);
        Bound bound = proven(pentagons, part -> windows(part, 60));
        // An order proves two for each of the twelve pentagons, and halves make a code of rate 30.
        assertThat(bound.value()).isBetween(Fraction.of(28), Fraction.of(30));
        assertThat(((Bound.Polymatroid) bound).stages())
                .allMatch(stage -> stage.packets().size() <= 16);
    }

    @Test
    void theProgrammeOverOrbitsProvesTheGroetzschGraphAndPaysForIt() {
        assertThat(proven(Instances.shuffled(GROETZSCH, 1), ShannonSearchTest::programme)
                        .value())
                .isEqualTo(new Fraction(11, 2));
        Budget small = effort(28);
        PolymatroidLp lp = new PolymatroidLp(Problem.of(GROETZSCH), small);
        assertThat(lp.isAffordable(small)).isTrue();
        assertThat(lp.solve(new SplittableRandom(1), small)).isEmpty();
        assertThat(small.stepsLeft()).isBetween(-Budget.MILLISECOND, Budget.MILLISECOND);
    }

    @Test
    void noSearchPassesTheFullProgrammeAndOursEqualsIt() {
        Random random = new Random(1);
        int fractional = 0;
        for (int trial = 0; trial < 60; trial++) {
            Instance instance = nearPolygons(5 + trial % 2, 5, random);
            double full = FullLp.bound(instance);
            Fraction ours = proven(instance, ShannonSearchTest::programme).value();
            assertThat(ours.doubleValue()).isCloseTo(full, within(1e-7));
            assertThat(ours).isLessThanOrEqualTo(Fraction.of(new BruteForce(instance).minrank()));
            assertThat(proven(instance, part -> staggered(part, 6)).value()).isLessThanOrEqualTo(ours);
            assertThat(proven(instance, ShannonSearchTest::product).value()).isLessThanOrEqualTo(ours);
            fractional += ours.denominator() > 1 ? 1 : 0;
        }
        assertThat(fractional).isGreaterThan(10);
    }

    @Test
    void stagesAddUpWhenReceiversWantSeveralPacketsAndShareThem() {
        Random random = new Random(2);
        int staged = 0;
        for (int trial = 0; trial < 25; trial++) {
            Instance instance = nearPolygons(30, 5, random);
            Fraction rate =
                    Scheme.BEST.solve(instance, Instances.AMPLE.withEffort(1)).rate();
            Bound bound = proven(instance, part -> windows(part, 6));
            assertThat(bound.value()).isLessThanOrEqualTo(rate);
            staged += bound instanceof Bound.Polymatroid ? 1 : 0;
        }
        assertThat(staged).isGreaterThan(10);
    }

    /** A search can end on a fraction just below the rate, since that already rules out a shorter scalar code. */
    @Test
    void aSettledPartStillGetsItsBestBound() {
        Instance ladder = undirected(20, (a, b) -> isNear(a, b, 20) || b - a == 10);
        assertThat(Scheme.BEST.solve(ladder, Instances.AMPLE).optimal()).isTrue();
    }

    /** Runs a search on each part that has packets. The witness may count more, for users that the reduction dropped. */
    private static Bound proven(Instance instance, Function<Problem, Proof> search) {
        Reduction reduction = Reduction.of(Problem.of(instance));
        List<Proof> proofs = reduction.parts().stream()
                .map(part -> part.packets().length > 0 ? search.apply(part.problem()) : GreedyOrder.of(part.problem()))
                .toList();
        Bound bound = Witnesses.assemble(instance, reduction.parts(), proofs);
        assertThat(bound.value()).isGreaterThanOrEqualTo(Witnesses.claimed(reduction, proofs));
        return bound;
    }

    private static Proof staggered(Problem part, double ceiling) {
        double known = GreedyOrder.of(part).value();
        return proof(
                part,
                new StaggerSearch(part, 16 * part.packets(), new SplittableRandom(1))
                        .advance(known, ceiling, effort(1000)));
    }

    private static Proof product(Problem part) {
        return proof(
                part,
                ProductBound.suits(part)
                        ? ProductBound.of(part, new SplittableRandom(1), effort(200))
                        : Optional.empty());
    }

    private static Proof programme(Problem part) {
        return proof(part, new PolymatroidLp(part, effort(1000)).solve(new SplittableRandom(1), effort(1000)));
    }

    private static Proof windows(Problem part, int effort) {
        return new WindowSearch(part, new SplittableRandom(1)).advance(GreedyOrder.of(part), effort(effort));
    }

    private static Proof proof(Problem part, Optional<ShannonSum> sum) {
        return GreedyOrder.of(part).orBetter(part, sum.stream().toList());
    }

    /** Returns polygons in which a few receivers hold or want a packet more; packets left over are held by chance. */
    private static Instance nearPolygons(int packets, int sides, Random random) {
        Instance.Builder builder = Instance.builder();
        for (int own = 0; own < packets; own++) {
            int first = own - own % sides;
            List<String> has = new ArrayList<>(List.of(
                    "" + (first + (own + 1) % sides) % packets, "" + (first + (own + sides - 1) % sides) % packets));
            List<String> wants = new ArrayList<>(List.of("" + own));
            if (random.nextInt(2) == 0) {
                (random.nextInt(8) == 0 ? wants : has).add("" + random.nextInt(packets));
            }
            builder.receiver(wants, has);
        }
        return builder.build();
    }

    private static boolean isNear(int a, int b, int n) {
        return Math.floorMod(a - b, n) == 1 || Math.floorMod(b - a, n) == 1;
    }

    private static Instance undirected(int n, BiPredicate<Integer, Integer> joinsLowerToHigher) {
        return graph(n, (a, b) -> joinsLowerToHigher.test(Math.min(a, b), Math.max(a, b)));
    }

    private static Instance graph(int n, BiPredicate<Integer, Integer> holds) {
        return Instances.of(IntStream.range(0, n)
                .mapToObj(a -> IntStream.range(0, n)
                        .filter(b -> a != b && holds.test(a, b))
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(",", "(" + a + "|", ")")))
                .collect(Collectors.joining()));
    }
}

package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static io.groupcast.solver.Instances.ringNotation;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Instance;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutomaticSplitTest {
    private static final Options AUTO = AMPLE.withAutomaticSplit();

    @Test
    void aPacketStaysWholeWhereThatIsOptimal() {
        assertOptimal(Instances.polygon(6), Fraction.of(3), 1);
    }

    /** The pentagon has rate 5/2, and the complement of the heptagon 7/3 (Blasiak, Kleinberg and Lubetzky). */
    @Test
    void eachPartHasItsOwnSplit() {
        assertOptimal(Instances.polygon(5), new Fraction(5, 2), 2);
        assertOptimal(Instances.ring(7, 2, 3, 4, 5), new Fraction(7, 3), 3);
        assertOptimal(
                Instances.of(ringNotation("a", 5, 1, 4) + ringNotation("b", 7, 2, 3, 4, 5) + "(c|)"),
                new Fraction(35, 6),
                6);
    }

    /** Quarters reach the rate first, but the ring also falls into ten cliques, of which each receiver holds two. */
    @Test
    void aSmallerSplitIsSoughtOnceTheRateIsOptimal() {
        assertOptimal(
                Instances.ring(
                        40,
                        IntStream.rangeClosed(-3, 11).filter(step -> step != 0).toArray()),
                Fraction.of(8),
                1);
    }

    @Test
    void aSeedAndAnEffortGiveOnePlanOnAnyNumberOfThreads() {
        Instance instance = Families.randomUnicast(16, 0.6, 1);
        Options options = AUTO.withEffort(150);
        assertThat(Scheme.BEST.solve(instance, options.withThreads(3)).code())
                .isEqualTo(Scheme.BEST.solve(instance, options).code());
    }

    @Test
    void aScalarSchemeSaysThatItGainsNothing() {
        assertThat(Scheme.UPM.solve(Instances.polygon(4), AUTO).notes())
                .anyMatch(note -> note.contains("scalar scheme"));
        assertThat(Scheme.BEST.solve(Instances.polygon(4), AUTO).notes()).isEmpty();
    }

    @Test
    void aGapLeavesThePlanInexact() {
        Plan plan = Scheme.BEST.solve(Instances.polygon(5), AUTO.withEffort(0));
        assertThat(plan.exact()).isFalse();
        assertThat(plan.code().split()).isEqualTo(1);
    }

    private static void assertOptimal(Instance instance, Fraction rate, int split) {
        Plan plan = Scheme.BEST.solve(instance, AUTO);
        assertThat(plan.rate()).isEqualTo(rate);
        assertThat(plan.optimal()).isTrue();
        assertThat(plan.code().split()).isEqualTo(split);
        Instances.assertBytesArrive(instance, plan.code(), instance.receivers());
    }
}

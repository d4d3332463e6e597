package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.scheme.Algorithm;
import io.groupcast.solver.internal.scheme.Answer;
import io.groupcast.solver.internal.scheme.BestScheme;
import io.groupcast.solver.internal.scheme.Survey;
import io.groupcast.solver.internal.scheme.Task;
import io.groupcast.solver.internal.search.Standing;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A fault in a search costs length, never correctness, and the plan says so. */
class FaultySearchTest {
    private static final Instance PENTAGON = Instances.polygon(5);

    /** A real scheme, whose findings about each part are spoiled before it answers. */
    private record Spoiled(Algorithm real, UnaryOperator<Standing> fault) implements Algorithm {
        @Override
        public boolean minimises() {
            return real.minimises();
        }

        @Override
        public Survey survey(Task task) {
            Survey sound = real.survey(task);
            return new Survey(
                    sound.reduction(),
                    sound.field(),
                    sound.standings().stream().map(fault).toList(),
                    sound.history());
        }

        @Override
        public Optional<Answer> solve(Task task, Survey survey) {
            return real.solve(task, survey);
        }

        @Override
        public Stream<Code> fallbacks(Survey survey) {
            return real.fallbacks(survey);
        }
    }

    /** A scheme that has nothing but this one row to offer. */
    private record OneRow(int packet) implements Algorithm {
        @Override
        public boolean minimises() {
            return false;
        }

        @Override
        public Optional<Answer> solve(Task task, Survey survey) {
            return Optional.of(new Answer(Codes.plain(Field.GF2, packet), true));
        }
    }

    @Test
    void aCodeThatFailsGivesWayToTheBestThatPassed() {
        Algorithm faulty = new Spoiled(new BestScheme(), FaultySearchTest::withOneRow);

        assertSurvives(Planner.plan(Scheme.BEST, faulty, PENTAGON, AMPLE), Fraction.of(3));
        assertSurvives(Planner.plan(Scheme.BEST, faulty, PENTAGON, AMPLE.withSplit(2)), new Fraction(5, 2));
    }

    @Test
    void withNoOtherCodeThePacketsGoPlain() {
        for (int packet : new int[] {0, 99}) {
            assertSurvives(Planner.plan(Scheme.UMCD, new OneRow(packet), PENTAGON, AMPLE.withSplit(2)), Fraction.of(5));
        }
    }

    @Test
    void aBoundThatFailsProvesNoMinimum() {
        Algorithm faulty = new Spoiled(new BestScheme(), FaultySearchTest::withBoastedBound);

        Plan plan = Planner.plan(Scheme.BEST, faulty, PENTAGON, AMPLE);

        assertThat(plan.bound().value()).isEqualTo(new Fraction(5, 2));
        assertSurvives(plan, Fraction.of(3));
    }

    @Test
    void aMalformedWitnessGivesWayToTheBestThatPassed() {
        Algorithm faulty = new Spoiled(new BestScheme(), FaultySearchTest::withUnknownReceiver);
        Plan plan = Planner.plan(Scheme.BEST, faulty, PENTAGON, AMPLE);
        assertThat(plan.bound().provenFor(PENTAGON)).isEqualTo(new Fraction(5, 2));
        assertSurvives(plan, Fraction.of(3));
    }

    private static Standing withUnknownReceiver(Standing part) {
        Proof malformed = new Proof(part.length(), 1, new int[] {99}, List.of(), false);
        return new Standing(part.split(), part.code(), part.prime(), malformed, true);
    }

    private static Standing withOneRow(Standing part) {
        return new Standing(part.split(), Codes.plain(Field.GF2, 0), part.prime(), part.proof(), part.orderIsBest());
    }

    private static Standing withBoastedBound(Standing part) {
        Proof boast = new Proof(part.length(), 1, part.proof().order(), List.of(), false);
        return new Standing(part.split(), part.code(), part.prime(), boast, true);
    }

    private static void assertSurvives(Plan plan, Fraction rate) {
        Instances.assertBytesArrive(PENTAGON, plan.code(), PENTAGON.receivers());
        assertThat(plan.rate()).isEqualTo(rate);
        assertThat(plan.exact()).isEqualTo(plan.optimal());
        assertThat(plan.notes()).anyMatch(note -> note.contains("failed its check"));
        assertThatThrownBy(() -> Planner.failTestsOnFault(plan)).isInstanceOf(AssertionError.class);
    }
}

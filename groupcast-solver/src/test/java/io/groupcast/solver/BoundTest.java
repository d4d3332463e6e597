package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.solver.Bound.Inequality;
import io.groupcast.solver.Bound.SetInequality;
import io.groupcast.solver.Bound.Stage;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundTest {
    private static final Instance PENTAGON = Instances.polygon(5);

    private static final Stage PENTAGON_STAGE =
            firstStage(Scheme.BEST.solve(PENTAGON, AMPLE).bound());

    @Test
    void thePolymatroidBoundHasItsPublishedValues() {
        assertThat(polymatroid(PENTAGON_STAGE).provenFor(PENTAGON)).isEqualTo(new Fraction(5, 2));
        assertThat(Scheme.BEST.solve(Instances.polygon(11), AMPLE).bound().value())
                .isEqualTo(new Fraction(11, 2));
        assertThat(Scheme.BEST.solve(Instances.polygon(7), AMPLE).bound().value())
                .isEqualTo(new Fraction(7, 2));
        assertThat(Scheme.BEST.solve(ExactSchemesTest.petersen(), AMPLE).bound().value())
                .isEqualTo(Fraction.of(5));
    }

    @Test
    void boundsOfIndependentPartsAddUp() {
        Instance instance = Instances.of(
                "(1|2,5,a) (2|1,3) (3|2,4) (4|3,5,p) (5|4,1) (a|b,e) (b|a,c) (c|b,d) (d|c,e) (e|d,a) (p|) (q|1,r) (r|q)");

        Plan plan = Scheme.BEST.solve(instance, AMPLE.withSplit(2));

        assertThat(plan.rate()).isEqualTo(Fraction.of(7));
        assertThat(plan.bound().provenFor(instance)).isEqualTo(Fraction.of(7));
    }

    @Test
    void noWitnessProvesMoreThanACodeAchieves() {
        Stage honest = PENTAGON_STAGE;
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            List<Inequality> forged = new ArrayList<>(honest.inequalities());
            forged.set(
                    random.nextInt(forged.size()),
                    new Inequality(random.nextInt(32), random.nextInt(32), 1 + random.nextInt(3)));
            Stage stage = new Stage(honest.receivers(), honest.packets(), 1 + random.nextInt(4), forged);

            assertThat(polymatroid(stage).provenFor(PENTAGON)).isLessThanOrEqualTo(new Fraction(5, 2));
        }
    }

    @Test
    void aWideWitnessProvesLessOnceItIsTamperedWith() {
        Instance polygon = Instances.polygon(35);
        Bound bound = Scheme.BEST.solve(polygon, AMPLE).bound();
        assertThat(bound.value()).isEqualTo(new Fraction(35, 2));
        Stage honest = firstStage(bound);
        Random random = new Random(1);
        for (int at = 0; at < honest.setInequalities().size(); at++) {
            List<SetInequality> forged = new ArrayList<>(honest.setInequalities());
            SetInequality removed = forged.remove(at);
            forged.add(new SetInequality(removed.a(), removed.b(), removed.weight() + 1));
            assertThat(wide(honest, forged).provenFor(polygon)).isLessThan(bound.value());
            forged.set(forged.size() - 1, new SetInequality(removed.a(), randomSet(35, random), removed.weight()));
            assertThat(wide(honest, forged).provenFor(polygon)).isLessThan(bound.value());
        }
        Stage deaf = new Stage(List.of(), honest.packets(), honest.denominator(), honest.inequalities());
        assertThat(polymatroid(deaf).provenFor(polygon)).isLessThanOrEqualTo(Fraction.of(0));
        for (SetInequality malformed : List.of(
                new SetInequality(PacketSet.of(), PacketSet.of(35), 1),
                new SetInequality(PacketSet.of(), PacketSet.of(1), -1))) {
            assertThatThrownBy(() -> wide(honest, List.of(malformed)).provenFor(polygon))
                    .isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void aMalformedWitnessIsRefused() {
        Stage honest = PENTAGON_STAGE;
        for (Bound bound : List.of(
                polymatroid(honest, honest),
                polymatroid(new Stage(List.of(), PacketSet.of(5), 1, List.of())),
                polymatroid(new Stage(List.of(), PacketSet.of(0), 1, List.of(new Inequality(0, 2, 1)))),
                polymatroid(new Stage(List.of(), PacketSet.of(0), 0, List.of())),
                polymatroid(new Stage(List.of(), PacketSet.of(0), 1, List.of(new Inequality(0, 1, -1)))),
                polymatroid(new Stage(List.of(), PacketSet.of(0, 1), 1, List.of(new Inequality(0, 3, Long.MAX_VALUE)))),
                new Bound.Acyclic(Fraction.of(1), List.of(5)))) {
            assertThatThrownBy(() -> bound.provenFor(PENTAGON)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void anOrderCountsEachPacketOnce() {
        assertThat(new Bound.Acyclic(Fraction.of(9), List.of(0, 0, 2, 2, 3)).provenFor(PENTAGON))
                .isEqualTo(Fraction.of(2));
    }

    /** Record patterns and exhaustive switches name these. */
    @Test
    void theKindsAndComponentsAreThoseThatWereReleased() {
        assertThat(Bound.class.getPermittedSubclasses()).containsOnly(Bound.Acyclic.class, Bound.Polymatroid.class);
        assertThat(Stage.class.getRecordComponents())
                .extracting(RecordComponent::getName)
                .containsExactly("receivers", "packets", "denominator", "inequalities");
    }

    @Test
    void aSetWiderThanAMaskRunsOnThroughTheNextEntry() {
        PacketSet packets = PacketSet.of(IntStream.range(100, 140).toArray());
        List<SetInequality> terms = List.of(new SetInequality(PacketSet.of(100, 131), PacketSet.of(101, 133), 7));
        Stage stage = Stage.ofSets(List.of(), packets, 1, terms);
        assertThat(stage.inequalities()).containsExactly(new Inequality(1 | 1 << 31, 2, 7), new Inequality(0, 2, 0));
        assertThat(stage.setInequalities()).isEqualTo(terms);
        Inequality first = stage.inequalities().get(0);
        for (List<Inequality> broken : List.of(
                List.of(first), List.of(first, new Inequality(0, 2, 7)), List.of(first, new Inequality(256, 0, 0)))) {
            assertThatThrownBy(new Stage(List.of(), packets, 1, broken)::setInequalities)
                    .isInstanceOf(BadInputException.class);
        }
    }

    private static Stage firstStage(Bound bound) {
        return ((Bound.Polymatroid) bound).stages().get(0);
    }

    private static PacketSet randomSet(int packets, Random random) {
        return PacketSet.of(random.ints(packets / 2, 0, packets).toArray());
    }

    private static Bound wide(Stage stage, List<SetInequality> inequalities) {
        return polymatroid(Stage.ofSets(stage.receivers(), stage.packets(), stage.denominator(), inequalities));
    }

    private static Bound polymatroid(Stage... stages) {
        return new Bound.Polymatroid(Fraction.of(0), List.of(stages));
    }
}

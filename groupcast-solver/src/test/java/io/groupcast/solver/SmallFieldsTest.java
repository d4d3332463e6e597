package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;
import static io.groupcast.solver.Instances.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Decoder;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SmallFieldsTest {
    private static final List<Instance> INSTANCES = List.of(
            Instances.of(""),
            Instances.of("(a,b|c) (c|a) (c|a) (d|a,unwanted) (e|f) (f|e,a)"),
            Instances.polygon(5),
            Families.groups(4),
            Families.caching(4, 1, 2),
            Families.randomFleet(5, 20, 0.6, 20, 1),
            Families.randomGroupcast(12, 2, 0.5, 1));

    /** Each receiver lacks two of four packets, which takes a [4, 2] MDS code. Only GF(2) has none. */
    private static final Instance ANY_TWO_OF_FOUR =
            Instances.of("(a,b|c,d) (a,c|b,d) (a,d|b,c) (b,c|a,d) (b,d|a,c) (c,d|a,b)");

    /** The planner fails a test if a code does not pass the verifier; the decoder's algebra is a second opinion. */
    @ParameterizedTest
    @EnumSource
    void everySchemeServesEveryone(Scheme scheme) {
        for (int size : new int[] {3, 4, 16, 251}) {
            for (Instance instance : INSTANCES) {
                Code code = Instances.codeOnly(
                                scheme, instance, BRIEF.withEffort(10).withField(FiniteField.ofSize(size)))
                        .anyCode();
                if (size % 2 == 0) {
                    assertThat(code.field().size()).isIn(2, 4, size).isLessThanOrEqualTo(size);
                    Instances.assertBytesArrive(instance, code, instance.receivers());
                } else {
                    assertThat(code.field().size()).isEqualTo(size);
                    instance.receivers().forEach(receiver -> Decoder.of(instance, code, receiver));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "3, 2", "4, 2", "5, 2", "16, 2", "256, 2", "65536, 2"})
    void minrankIsOverTheFieldGiven(int size, int rank) {
        Plan plan = Scheme.MINRANK.solve(ANY_TWO_OF_FOUR, AMPLE.withField(FiniteField.ofSize(size)));
        assertThat(plan.rate()).isEqualTo(Fraction.of(rank));
        assertThat(plan.exact()).isTrue();
    }

    @Test
    void minrankIsBinaryWhereNoFieldIsGiven() {
        Plan plan = Scheme.MINRANK.solve(ANY_TWO_OF_FOUR, AMPLE);
        assertThat(plan.rate()).isEqualTo(Fraction.of(3));
        assertThat(plan.exact()).isTrue();
    }

    /** The non-Fano plane has no code of four rows in characteristic two, but only a search of the field can show it. */
    @Test
    void minrankIsNotExactOverAFieldTooLargeToSearch() {
        Instance nonFano = Instances.matroid(7, "124 135 236 167 257 347");
        assertThat(Scheme.MINRANK.solve(nonFano, AMPLE).exact()).isTrue();
        assertThat(Scheme.MINRANK.solve(nonFano, BRIEF.withField(Field.GF65536)).exact())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "3, 2", "4, 2"})
    void aBlockNeedsRoomInItsField(int size, int rows) {
        assertThat(Scheme.UPM
                        .solve(ANY_TWO_OF_FOUR, AMPLE.withField(FiniteField.ofSize(size)))
                        .rate())
                .isEqualTo(Fraction.of(rows));
    }
}

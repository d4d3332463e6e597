package io.groupcast.solver.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.solver.Families;
import io.groupcast.solver.Instances;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.model.Problem;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointSearchTest {
    private static final String NON_FANO = "124 135 236 167 257 347";

    /** The Fano plane needs characteristic two, the non-Fano plane any other, and Pappus four elements or at least seven. */
    @ParameterizedTest
    @CsvSource({
        "7, " + NON_FANO + " 456, 2, true",
        "7, " + NON_FANO + " 456, 3, false",
        "7, " + NON_FANO + ", 4, false",
        "7, " + NON_FANO + ", 3, true",
        "9, 123 456 789 157 168 247 269 348 359, 4, true",
        "9, 123 456 789 157 168 247 269 348 359, 5, false"
    })
    void findsACodeInTheFieldsThatRepresentAMatroid(int points, String lines, int fieldSize, boolean represents) {
        Instance instance = Instances.matroid(points, lines);
        assertThat(hasCode(instance, FiniteField.ofSize(fieldSize), points - 3)).isEqualTo(represents);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void agreesWithBranchingOnRows(int fieldSize) {
        FiniteField field = FiniteField.ofSize(fieldSize);
        for (int seed = 0; seed < 20; seed++) {
            Instance instance = Families.randomGroupcast(5, 2, 0.7, seed);
            for (int length = 1; length < 5; length++) {
                assertThat(hasCode(instance, field, length))
                        .isEqualTo(MinrankBranching.within(length, Problem.of(instance), field, TestJobs.effort(1000))
                                .best()
                                .isPresent());
            }
        }
    }

    private static boolean hasCode(Instance instance, FiniteField field, int length) {
        PointSearch search = new PointSearch(Problem.of(instance), field, length, new SplittableRandom(1));

        Optional<Code> found = search.advance(TestJobs.effort(1000));

        assertThat(search.isExhausted()).isEqualTo(found.isEmpty());
        found.ifPresent(code -> {
            assertThat(code.transmissions()).hasSize(length);
            assertThat(Verifier.failures(instance, code)).isEmpty();
        });
        return found.isPresent();
    }
}

package io.groupcast.solver.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.symmetry.Automorphisms;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InvariantCodesTest {
    /** The Golay code's generator, a polynomial of degree 11, fits a ring of 23, and its shifts span 12 dimensions. */
    @Test
    void findsACyclicCode() {
        Instance.Builder builder = Instance.builder();
        for (int place = 0; place < 23; place++) {
            int own = place;
            builder.receiver(
                    List.of("" + own),
                    IntStream.of(2, 4, 5, 6, 10, 11, 15)
                            .mapToObj(ahead -> "" + (own + ahead) % 23)
                            .toList());
        }
        Instance ring = builder.build();
        Problem problem = Problem.of(ring);
        Budget budget = TestJobs.effort(1000);
        InvariantCodes codes =
                new InvariantCodes(problem, Automorphisms.of(problem, budget).generators(), budget);
        SplittableRandom random = new SplittableRandom(1);

        Optional<Code> found = IntStream.range(0, 20)
                .mapToObj(round -> codes.draw(Field.GF2, 13, random, budget))
                .flatMap(Optional::stream)
                .findFirst();

        assertThat(found)
                .hasValueSatisfying(
                        code -> assertThat(Verifier.failures(ring, code)).isEmpty());
    }
}

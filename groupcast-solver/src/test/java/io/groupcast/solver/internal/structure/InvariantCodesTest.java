package io.groupcast.solver.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.solver.Families;
import io.groupcast.solver.Instances;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.symmetry.Automorphisms;
import io.groupcast.solver.internal.symmetry.Symmetry;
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
        Instance ring = Instances.ring(23, 2, 4, 5, 6, 10, 11, 15);
        Problem problem = Problem.of(ring);
        Budget budget = TestJobs.effort(1000);
        InvariantCodes codes = new InvariantCodes(problem, Automorphisms.generators(problem, budget), budget);
        SplittableRandom random = new SplittableRandom(1);

        Optional<Code> found = IntStream.range(0, 20)
                .mapToObj(round -> codes.draw(Field.GF2, 13, random, budget))
                .flatMap(Optional::stream)
                .findFirst();

        assertThat(found)
                .hasValueSatisfying(
                        code -> assertThat(Verifier.failures(ring, code)).isEmpty());
    }

    @Test
    void generatorsBeyondTheBudgetAreLeftOut() {
        Problem complete = Problem.of(Families.complete(40));
        List<Symmetry> generators = Automorphisms.generators(complete, TestJobs.effort(100));
        Budget budget = TestJobs.effort(1);
        InvariantCodes codes = new InvariantCodes(complete, generators, budget);
        assertThat(codes.draw(Field.GF2, 40, new SplittableRandom(1), budget)).isEmpty();
        assertThat(budget.stepsLeft()).isBetween(-Budget.MILLISECOND / 20, 0L);
    }
}

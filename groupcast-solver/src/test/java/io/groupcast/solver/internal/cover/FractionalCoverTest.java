package io.groupcast.solver.internal.cover;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.solver.Families;
import io.groupcast.solver.Instances;
import io.groupcast.solver.internal.TestJobs;
import io.groupcast.solver.internal.blocks.CompatibleUsers;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FractionalCoverTest {
    /** Maleki, Cadambe and Jafar: with the u packets before and the d after, a ring of k has rate (k - d + u) / (u + 1). */
    @ParameterizedTest
    @CsvSource({"11, 2, 3, 10, 3", "17, 3, 5, 15, 4"})
    void theLocalCoverIsOptimalOnNeighbouringSideInformation(int k, int u, int d, int rows, int split) {
        assertCover(
                Instances.ring(
                        k,
                        IntStream.rangeClosed(-u, d).filter(step -> step != 0).toArray()),
                CoverKind.LOCAL_CLIQUES,
                rows,
                split);
    }

    /** The shortest cycles have three of the five packets, so together they save 5/3. There is no clique. */
    @Test
    void cyclesShareTheirPackets() {
        assertCover(Instances.ring(5, 1, 2), CoverKind.CLIQUES_AND_CYCLES, 10, 3);
        assertCover(Instances.ring(5, 1, 2), CoverKind.CLIQUES, 5, 1);
    }

    @Test
    void pricingFindsACliqueExactlyWhenOneIsWorthMoreThanItsRow() {
        SplittableRandom random = new SplittableRandom(1);
        int found = 0;
        for (int seed = 0; seed < 60; seed++) {
            Problem problem = Problem.of(Families.randomUnicast(9, 0.75, seed));
            CompatibleUsers compatible = new CompatibleUsers(problem);
            double[] prices = random.doubles(9, 0, 0.45).toArray();
            boolean exists = IntStream.range(1, 1 << 9)
                    .mapToObj(mask -> BitSet.valueOf(new long[] {mask}))
                    .anyMatch(users ->
                            users.stream().mapToDouble(user -> prices[user]).sum() > 1
                                    && users.stream()
                                            .allMatch(a -> users.stream().allMatch(b -> compatible.are(a, b))));
            assertThat(HeavyCliques.find(problem, new Prices(prices, new double[9]), TestJobs.effort(1000))
                            .isEmpty())
                    .isEqualTo(!exists);
            found += exists ? 1 : 0;
        }
        assertThat(found).isBetween(10, 50);
    }

    private static void assertCover(Instance instance, CoverKind kind, int rows, int split) {
        Problem problem = Problem.of(instance);
        FractionalCover cover = FractionalCover.find(
                        problem,
                        kind,
                        Partition.uncoded(problem),
                        SplitRange.automatic(problem),
                        TestJobs.ample(instance, Field.GF256))
                .orElseThrow();
        assertThat(cover.split()).isEqualTo(split);
        assertThat(cover.code().transmissions()).hasSize(rows);
        assertThat(Verifier.failures(
                        instance,
                        Code.of(cover.code().field(), split, cover.code().transmissions())))
                .isEmpty();
    }
}

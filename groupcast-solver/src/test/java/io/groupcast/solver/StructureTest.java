package io.groupcast.solver;

import static io.groupcast.solver.Instances.AMPLE;

import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rates here are the published ones, which {@link PublishedFamilies} names. */
class StructureTest {
    private static final Options TERNARY = AMPLE.withField(FiniteField.ofSize(3));

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aLittleMoreSideInformationDoesNotLengthenTheCode(long seed) {
        assertReaches(Families.withExtraSideInformation(Families.caching(9, 3, 2), 0.05, seed), AMPLE, 91, 1);
        assertReaches(Families.withExtraSideInformation(Families.caching(7, 2, 3), 0.05, seed), TERNARY, 31, 1);
        assertReaches(Families.withExtraSideInformation(Families.groups(12), 0.05, seed), AMPLE, 11, 1);
        assertReaches(Families.withExtraSideInformation(Families.subsets(8, 5), 0.08, seed), AMPLE, 35, 1);
        assertReaches(Families.withExtraSideInformation(PublishedFamilies.shuffling(8, 3), 0.05, seed), AMPLE, 35, 1);
    }

    @Test
    void norDoesHoldingAPieceOfTheWantedFile() {
        Instance caching = Families.caching(8, 3, 2);
        Random random = new Random(1);
        List<Receiver> luckier = new ArrayList<>();
        for (Receiver cache : caching.receivers()) {
            IntStream lucky = IntStream.range(0, caching.packets().size()).filter(piece -> random.nextInt(30) == 0);
            PacketSet has =
                    PacketSet.of(IntStream.concat(cache.has().stream(), lucky).toArray());
            luckier.add(new Receiver(cache.name(), cache.wants(), has));
        }

        assertReaches(Instance.of(caching.packets(), luckier), AMPLE, 55, 1);
    }

    @Test
    void findsTheRingUnderAnyNumbering() {
        Instance sideInformation = PublishedFamilies.neighbouringSideInformation(23, 2, 7);

        assertReaches(PublishedFamilies.neighbouringInterference(90, 5, 41), AMPLE.withField(Field.GF2), 42, 1);
        assertReaches(PublishedFamilies.neighbouringInterference(17, 1, 1), AMPLE.withAutomaticSplit(), 17, 8);
        assertReaches(Families.withExtraSideInformation(sideInformation, 0.03, 1), AMPLE.withAutomaticSplit(), 6, 1);
        assertReaches(sideInformation, TERNARY.withSplit(3), 6, 1);
    }

    @Test
    void findsTheLowRankOfAShiftedAdjacencyMatrix() {
        assertReaches(
                Families.withExtraSideInformation(PublishedFamilies.oddIntersections(11, 3), 0.03, 1), AMPLE, 11, 1);
        assertReaches(PublishedFamilies.higmanSims(), TERNARY, 23, 1);
    }

    @Test
    void representsThePappusConfiguration() {
        Instance pappus = Instances.matroid(9, "123 456 789 157 168 247 269 348 359");
        assertReaches(pappus, AMPLE, 6, 1);
        assertReaches(pappus, AMPLE.withField(FiniteField.ofSize(7)), 6, 1);
    }

    private static void assertReaches(Instance instance, Options options, int numerator, int denominator) {
        Instances.assertReaches(
                Instances.shuffled(instance, 1), options.withEffort(1500), new Fraction(numerator, denominator));
    }
}

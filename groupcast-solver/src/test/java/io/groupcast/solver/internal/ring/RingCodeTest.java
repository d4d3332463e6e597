package io.groupcast.solver.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.Verifier;
import io.groupcast.solver.internal.TestJobs;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RingCodeTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 256})
    void everyCodeServesItsRingInTheRowsThatItWasPricedAt(int fieldSize) {
        FiniteField field = FiniteField.ofSize(fieldSize);
        Random random = new Random(fieldSize);
        for (int trial = 0; trial < 100; trial++) {
            int size = 3 + random.nextInt(20);
            int from = random.nextInt(size / 2);
            int to = from + random.nextInt(size - from);
            boolean band = random.nextBoolean();
            int[] lacked = IntStream.range(1, size)
                    .filter(distance -> band ? distance < from || distance > to : random.nextInt(3) == 0)
                    .toArray();
            Ring ring = new Ring(IntStream.range(0, size).toArray(), lacked);
            RingCode priced = RingCode.shortest(ring, 1 + random.nextInt(4), field, TestJobs.effort(100));

            Code code = priced.code(field, TestJobs.effort(100));

            assertThat(code.transmissions()).hasSize(priced.rows());
            assertThat(Verifier.failures(instance(ring), Code.of(code.field(), priced.split(), code.transmissions())))
                    .isEmpty();
        }
    }

    /** An MDS block over these 3,003 slots would have six million terms. */
    @Test
    void aCodeTooDenseToBuildIsNotChosen() {
        int[] lacked = IntStream.range(1, 1001)
                .filter(distance -> distance % 3 != 0 || distance == 3)
                .toArray();
        Ring ring = new Ring(IntStream.range(0, 1001).toArray(), lacked);
        RingCode chosen = RingCode.shortest(ring, 3, Field.GF65536, TestJobs.effort(100));
        assertThat(chosen.code(Field.GF65536, TestJobs.effort(100)).transmissions().stream()
                        .mapToLong(Combination::size)
                        .sum())
                .isLessThanOrEqualTo(3_000_000);
    }

    private static Instance instance(Ring ring) {
        int size = ring.size();
        PacketSet lacked = PacketSet.of(ring.lacked());
        return Instance.of(
                IntStream.range(0, size).mapToObj(Integer::toString).toList(),
                IntStream.range(0, size)
                        .mapToObj(own -> new Receiver(
                                "" + own,
                                PacketSet.of(own),
                                PacketSet.of(IntStream.range(1, size)
                                        .filter(distance -> !lacked.contains(distance))
                                        .map(distance -> (own + distance) % size)
                                        .toArray())))
                        .toList());
    }
}

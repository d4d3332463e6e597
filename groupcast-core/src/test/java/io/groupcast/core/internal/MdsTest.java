package io.groupcast.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.Verifier;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MdsTest {
    @Test
    void everySmallBlockServesEveryLossUpToItsRows() {
        for (int symbols = 1; symbols <= 9; symbols++) {
            for (int rows = 1; rows <= symbols; rows++) {
                assertThat(failures(Mds.smallestField(symbols, rows), symbols, rows, everyLoss(symbols, rows)))
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"256, 100, GF256", "257, 100, GF65536", "1000, 20, GF65536", "70000, 1, GF2", "300, 299, GF2"})
    void aLargeBlockTakesTheFieldThatItNeeds(int symbols, int rows, Field field) {
        Random random = new Random(1);

        assertThat(Mds.smallestField(symbols, rows)).isEqualTo(field);
        assertThat(failures(
                        field,
                        symbols,
                        rows,
                        Stream.generate(() -> random.ints(0, symbols)
                                        .distinct()
                                        .limit(rows)
                                        .toArray())
                                .limit(3)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 7})
    void aSmallFieldHasBlocksOneLongerThanItself(int size) {
        int symbols = size + 1;
        for (int rows = 1; rows < symbols; rows++) {
            assertThat(failures(FiniteField.ofSize(size), symbols, rows, everyLoss(symbols, rows)))
                    .isEmpty();
        }
    }

    @Test
    void aFieldTooSmallCostsRows() {
        assertThat(Mds.rowsFor(Field.GF2, 6, 2)).isEqualTo(5);
        assertThat(Mds.rowsFor(Field.GF256, 6, 2)).isEqualTo(2);
    }

    private static Stream<int[]> everyLoss(int symbols, int lacking) {
        return IntStream.range(0, 1 << symbols)
                .filter(mask -> Integer.bitCount(mask) == lacking)
                .mapToObj(mask -> BitSet.valueOf(new long[] {mask}).stream().toArray());
    }

    private static List<Verifier.Failure> failures(FiniteField field, int symbols, int rows, Stream<int[]> losses) {
        int[] all = IntStream.range(0, symbols).toArray();
        List<Receiver> receivers = losses.map(PacketSet::of)
                .distinct()
                .map(lost ->
                        new Receiver(lost.toString(), lost, PacketSet.of(all).minus(lost)))
                .toList();
        return Verifier.failures(
                Instance.of(IntStream.of(all).mapToObj(Integer::toString).toList(), receivers),
                Code.of(field, 1, Mds.block(field, all, rows)));
    }
}

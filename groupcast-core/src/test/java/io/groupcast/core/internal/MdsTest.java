package io.groupcast.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.LinearCode;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.Verifier;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MdsTest {
    @Test
    void everySmallBlockServesEveryLossUpToItsRows() {
        for (int symbols = 1; symbols <= 9; symbols++) {
            for (int rows = 1; rows <= symbols; rows++) {
                int lacking = rows;
                Stream<int[]> losses = IntStream.range(0, 1 << symbols)
                        .filter(mask -> Integer.bitCount(mask) == lacking)
                        .mapToObj(mask -> IntStream.range(0, 9)
                                .filter(bit -> (mask >> bit & 1) != 0)
                                .toArray());

                assertThat(failures(symbols, rows, losses)).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"256, 100, GF256", "257, 100, GF65536", "1000, 20, GF65536", "70000, 1, GF2", "300, 299, GF2"})
    void aLargeBlockTakesTheFieldThatItNeeds(int symbols, int rows, Field field) {
        Random random = new Random(1);

        assertThat(Mds.smallestField(symbols, rows)).isEqualTo(field);
        assertThat(failures(
                        symbols,
                        rows,
                        Stream.generate(() -> random.ints(0, symbols)
                                        .distinct()
                                        .limit(rows)
                                        .toArray())
                                .limit(3)))
                .isEmpty();
    }

    @Test
    void aFieldTooSmallCostsRows() {
        assertThat(Mds.rowsFor(Field.GF2, 6, 2)).isEqualTo(5);
        assertThat(Mds.rowsFor(Field.GF256, 6, 2)).isEqualTo(2);
    }

    private static List<Verifier.Failure> failures(int symbols, int rows, Stream<int[]> losses) {
        int[] all = IntStream.range(0, symbols).toArray();
        List<Receiver> receivers = losses.map(PacketSet::of)
                .distinct()
                .map(lost ->
                        new Receiver(lost.toString(), lost, PacketSet.of(all).minus(lost)))
                .toList();
        Field field = Mds.smallestField(symbols, rows);
        return Verifier.failures(
                Instance.of(IntStream.of(all).mapToObj(Integer::toString).toList(), receivers),
                new LinearCode(field, 1, Mds.block(field, all, rows)));
    }
}

package io.groupcast.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.internal.Mds;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VerifierTest {
    /** A packet is decodable exactly when no two messages that the receiver cannot tell apart differ in it. */
    @Test
    void agreesWithTryingEveryMessage() {
        Random random = new Random(1);
        int decodable = 0;
        for (int trial = 0; trial < 2000; trial++) {
            int split = 1 + trial % 2;
            int packets = 8 / split;
            int[] rows = random.ints(random.nextInt(8), 0, 256).toArray();
            int held = random.nextInt(1 << packets);
            int heldSymbols = symbols(held, split);
            int confusable = IntStream.range(0, 256)
                    .filter(difference -> (difference & heldSymbols) == 0)
                    .filter(difference ->
                            IntStream.of(rows).allMatch(row -> Integer.bitCount(row & difference) % 2 == 0))
                    .reduce(0, (a, b) -> a | b);
            int[] lost = IntStream.range(0, packets)
                    .filter(packet -> (symbols(1 << packet, split) & confusable) != 0)
                    .toArray();

            Receiver receiver = new Receiver("r", PacketSet.of(bits((1 << packets) - 1)), PacketSet.of(bits(held)));
            Instance instance = Instance.of(
                    IntStream.range(0, packets).mapToObj(Integer::toString).toList(), List.of(receiver));
            LinearCode code = new LinearCode(
                    Field.GF2,
                    split,
                    IntStream.of(rows)
                            .mapToObj(row -> Combination.sumOf(bits(row)))
                            .toList());

            assertThat(Verifier.failures(instance, code))
                    .isEqualTo(
                            lost.length == 0 ? List.of() : List.of(new Verifier.Failure(receiver, PacketSet.of(lost))));
            decodable += lost.length == 0 ? 1 : 0;
        }
        assertThat(decodable).isBetween(200, 1800);
    }

    @Test
    void agreesWithTryingEveryTernaryMessage() {
        Random random = new Random(1);
        Receiver receiver = new Receiver("r", PacketSet.of(0), PacketSet.of(3));
        Instance instance = Instance.of(List.of("a", "b", "c", "d"), List.of(receiver));
        int decodable = 0;
        for (int trial = 0; trial < 500; trial++) {
            List<Combination> rows = Stream.generate(() -> Combination.of(
                            new int[] {0, 1, 2, 3}, random.ints(4, 0, 3).toArray()))
                    .limit(1 + trial % 3)
                    .toList();
            boolean confusable = IntStream.range(0, 9)
                    .anyMatch(others -> rows.stream()
                            .allMatch(row -> (row.coefficientAt(0)
                                                    + others % 3 * row.coefficientAt(1)
                                                    + others / 3 * row.coefficientAt(2))
                                            % 3
                                    == 0));
            assertThat(Verifier.failures(instance, Code.of(FiniteField.ofSize(3), 1, rows)))
                    .hasSize(confusable ? 1 : 0);
            decodable += confusable ? 0 : 1;
        }
        assertThat(decodable).isBetween(50, 450);
    }

    /** Over so small a field, random tails are often Cauchy, and often just miss. */
    @Test
    void rowsCountAsMdsOnlyIfEliminationAgrees() {
        Random random = new Random(1);
        FiniteField field = FiniteField.ofSize(7);
        int proven = 0;
        for (int trial = 0; trial < 1000; trial++) {
            int count = 2 + trial % 2;
            List<Combination> rows = IntStream.range(0, count)
                    .mapToObj(row -> Combination.of(
                            new int[] {random.nextInt(20) == 0 ? 0 : row, 3, 4, 5},
                            random.ints(4, 1, 7).toArray()))
                    .toList();
            List<MdsRows> groups = MdsRows.in(Code.of(FiniteField.ofSize(7), 1, rows));
            if (groups.size() > 1) {
                continue;
            }
            proven++;
            RowSpace span = RowSpace.reduced(field, 6, rows);
            PacketSet symbols = PacketSet.of(groups.get(0).symbols());
            for (int mask = 0; mask < 1 << 6; mask++) {
                PacketSet held = PacketSet.of(bits(mask));
                int[] lacked = symbols.minus(held).toArray();
                boolean[] flags = new boolean[6];
                held.stream().forEach(symbol -> flags[symbol] = true);
                assertThat(groups.get(0).serves(held.toArray(), flags))
                        .isEqualTo(span.undetermined(lacked, held.toArray(), held::contains).length == 0);
            }
        }
        assertThat(proven).isBetween(100, 500);
    }

    @Test
    void theBlocksThatSchemesBuildNeedNoElimination() {
        int[] symbols = IntStream.range(0, 17).toArray();
        for (int size : new int[] {16, 17, 256, 65536}) {
            FiniteField field = FiniteField.ofSize(size);
            assertThat(MdsRows.in(Code.of(field, 1, Mds.block(field, symbols, 8))))
                    .hasSize(1);
        }
    }

    @Test
    void coefficientsDecideWhetherRowsDepend() {
        Instance instance =
                Instance.builder().receiver(List.of("a", "b"), List.of()).build();
        Combination first = Combination.of(new int[] {0, 1}, new int[] {1, 0x80});
        Combination twiceFirst = Combination.of(new int[] {0, 1}, new int[] {2, 0x1D});

        assertThat(Verifier.failures(instance, new LinearCode(Field.GF256, 1, List.of(first, twiceFirst))))
                .hasSize(1);
        assertThat(Verifier.failures(instance, new LinearCode(Field.GF65536, 1, List.of(first, twiceFirst))))
                .isEmpty();
    }

    @Test
    void refusesACodeOverOtherPackets() {
        Instance instance = Instance.builder().receiver(List.of("a"), List.of()).build();

        assertThatThrownBy(
                        () -> Verifier.failures(instance, new LinearCode(Field.GF2, 1, List.of(Combination.sumOf(1)))))
                .isInstanceOf(BadInputException.class);
    }

    private static int symbols(int packets, int split) {
        return IntStream.of(bits(packets))
                .map(packet -> (1 << split) - 1 << packet * split)
                .sum();
    }

    private static int[] bits(int mask) {
        return IntStream.range(0, 8).filter(bit -> (mask >> bit & 1) != 0).toArray();
    }
}

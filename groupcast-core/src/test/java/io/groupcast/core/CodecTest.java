package io.groupcast.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private static final Instance SWAP = Instance.builder()
            .receiver(List.of("a"), List.of("b"))
            .receiver(List.of("b"), List.of("a"))
            .build();
    private static final LinearCode XOR = new LinearCode(Field.GF2, 1, List.of(Combination.sumOf(0, 1)));

    /** The decoder and the verifier share no algebra, so each checks the other. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 16, 256, 65536})
    void decodesExactlyWhatTheVerifierAccepts(int size) {
        FiniteField field = FiniteField.ofSize(size);
        Random random = new Random(field.size());
        List<String> names = List.of("a", "b", "c", "d");
        Instance instance = Instance.builder()
                .receiver(List.of("a", "c"), List.of("b"))
                .receiver(List.of("d"), List.of())
                .build();
        Receiver receiver = instance.receivers().get(0);
        int served = 0;
        for (int trial = 0; trial < 300; trial++) {
            int split = 1 + trial % 3;
            List<Combination> rows = new ArrayList<>();
            for (int row = 2 * split + random.nextInt(3 * split); row > 0; row--) {
                rows.add(Combination.of(
                        random.ints(3, 0, 4 * split).toArray(),
                        random.ints(3, 1, field.size()).toArray()));
            }
            Code code = Code.of(field, split, rows);
            if (Verifier.failures(instance, code).stream()
                    .anyMatch(failure -> failure.receiver().equals(receiver))) {
                assertThatThrownBy(() -> Decoder.of(instance, code, receiver)).hasMessageContaining("cannot decode");
                continue;
            }
            int length = random.nextInt(70);
            Map<String, byte[]> packets = new HashMap<>();
            names.forEach(name -> random.nextBytes(packets.computeIfAbsent(name, unused -> new byte[length])));

            Map<String, byte[]> decoded = Decoder.of(instance, code, receiver)
                    .decode(Encoder.of(instance, code).encode(packets), Map.of("b", packets.get("b")), length);

            assertThat(decoded)
                    .containsOnlyKeys("a", "c")
                    .allSatisfy((name, bytes) -> assertThat(bytes).isEqualTo(packets.get(name)));
            served++;
        }
        assertThat(served).isBetween(30, 270);
    }

    @Test
    void anOddFieldGivesRecipesButCarriesNoBytes() {
        Code sum = Code.of(FiniteField.ofSize(5), 1, List.of(Combination.of(new int[] {0, 1}, new int[] {2, 1})));
        Decoder decoder = Decoder.of(SWAP, sum, SWAP.receivers().get(0));
        // a = 3 (2a + b) + 2b, modulo 5.
        assertThat(decoder.recipes())
                .containsExactly(new Recipe(
                        0, Combination.of(new int[] {0}, new int[] {3}), Combination.of(new int[] {1}, new int[] {2})));
        assertThatThrownBy(() -> Encoder.of(SWAP, sum))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("over GF(5)");
        assertThatThrownBy(() -> decoder.decode(List.of(new byte[1]), Map.of("b", new byte[1]), 1))
                .hasMessageContaining("over GF(5)");
    }

    @Test
    void wideElementsAreLowByteFirst() {
        LinearCode doubling = new LinearCode(Field.GF65536, 1, List.of(Combination.of(new int[] {0}, new int[] {2})));

        assertThat(Encoder.of(SWAP, doubling)
                        .encode(Map.of("a", new byte[] {0, (byte) 0x80}))
                        .get(0))
                .containsExactly(0x0B, 0x10);
    }

    @Test
    void namesWhatIsWrongWithItsInput() {
        Encoder encoder = Encoder.of(SWAP, XOR);
        Decoder decoder = Decoder.of(SWAP, XOR, SWAP.receivers().get(0));
        List<byte[]> sent = IntStream.of(4).mapToObj(byte[]::new).toList();

        assertThatThrownBy(() -> encoder.encode(Map.of("a", new byte[4]))).hasMessageContaining("'b' is missing");
        assertThatThrownBy(() -> encoder.encode(Map.of("a", new byte[4], "b", new byte[5])))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> decoder.decode(sent, Map.of(), 4)).hasMessageContaining("'b' is missing");
        assertThatThrownBy(() -> decoder.decode(sent, Map.of("b", new byte[5]), 5))
                .hasMessageContaining("of 5 bytes");
    }
}

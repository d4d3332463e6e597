package io.groupcast.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.internal.algebra.Arithmetic;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FieldTest {
    @ParameterizedTest
    @CsvSource({"2, 0x3", "4, 0x7", "16, 0x13", "256, 0x11D", "65536, 0x1100B"})
    void multipliesAsPolynomialsDo(int size, int polynomial) {
        FiniteField field = FiniteField.ofSize(size);
        Random random = new Random(1);
        int wrong = 0;
        for (int pair = 0; pair < 65536; pair++) {
            int a = field == Field.GF256 ? pair >> 8 : pair % field.size();
            int b = field == Field.GF256 ? pair & 255 : random.nextInt(field.size());
            int product = 0;
            for (int bit = 15; bit >= 0; bit--) {
                product <<= 1;
                product ^= product >= field.size() ? polynomial : 0;
                product ^= (b >> bit & 1) * a;
            }
            wrong += field.multiply(a, b) == product ? 0 : 1;
        }
        assertThat(wrong).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void everyElementButZeroHasAnInverse(Field field) {
        assertThat(IntStream.range(1, field.size())
                        .map(a -> field.multiply(a, field.inverse(a)))
                        .distinct())
                .containsExactly(1);
        assertThatThrownBy(() -> field.inverse(0)).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void everyOddPrimeBelow256CountsModuloItself() {
        int[] odd = IntStream.range(3, 256)
                .filter(size -> BigInteger.valueOf(size).isProbablePrime(30))
                .toArray();
        assertThat(IntStream.range(-1, 70_000)
                        .filter(size -> size % 2 != 0 && Arithmetic.exists(size))
                        .toArray())
                .isEqualTo(odd);
        for (int p : odd) {
            FiniteField field = FiniteField.ofSize(p);
            assertThat(IntStream.range(0, p * p).allMatch(pair -> {
                        int a = pair / p;
                        int b = pair % p;
                        return field.multiply(a, b) == a * b % p
                                && field.subtract(a, b) == Math.floorMod(a - b, p)
                                && (b == 0 || field.divide(a, b) * b % p == a);
                    }))
                    .as("%s", field)
                    .isTrue();
        }
    }

    /** Programs loop over the constants, index by their ordinals, and compare them by size. */
    @Test
    void theConstantsStayAsReleased() {
        assertThat(Field.values()).containsExactly(Field.GF2, Field.GF256, Field.GF65536);
        assertThat(FiniteField.ofSize(256)).isSameAs(Field.GF256);
        assertThatThrownBy(() -> Code.of(FiniteField.ofSize(3), 1, List.of()).asLinearCode())
                .isInstanceOf(BadInputException.class);
    }

    /** A record pattern is compiled against the components. */
    @Test
    void aLinearCodeKeepsItsReleasedComponents() {
        assertThat(LinearCode.class.getRecordComponents())
                .extracting(Object::toString)
                .containsExactly("io.groupcast.core.Field field", "int split", "java.util.List transmissions");
        assertThat(Code.of(FiniteField.ofSize(2), 1, List.of())).isEqualTo(new LinearCode(Field.GF2, 1, List.of()));
    }

    @Test
    void isFoundByItsSize() {
        assertThat(Field.ofSize(256)).isEqualTo(Field.GF256);
        assertThatThrownBy(() -> Field.ofSize(3))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not 3");
    }
}

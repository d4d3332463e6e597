package io.groupcast.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FieldTest {
    @ParameterizedTest
    @CsvSource({"GF2, 0x3", "GF256, 0x11D", "GF65536, 0x1100B"})
    void multipliesAsPolynomialsDo(Field field, int polynomial) {
        Random random = new Random(1);
        for (int pair = 0; pair < 65536; pair++) {
            int a = field == Field.GF256 ? pair >> 8 : pair % field.size();
            int b = field == Field.GF256 ? pair & 255 : random.nextInt(field.size());
            int product = 0;
            for (int bit = 15; bit >= 0; bit--) {
                product <<= 1;
                product ^= product >= field.size() ? polynomial : 0;
                product ^= (b >> bit & 1) * a;
            }
            assertThat(field.multiply(a, b)).isEqualTo(product);
        }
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
    void isFoundByItsSize() {
        assertThat(Field.ofSize(256)).isEqualTo(Field.GF256);
        assertThatThrownBy(() -> Field.ofSize(3))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not 3");
    }
}

package io.groupcast.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitSetsTest {
    /** Words that are nearly full take another path, except the last, which is cut short. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.7, 0.95, 1})
    void addingReachesJustTheMembers(double density) {
        SplittableRandom random = new SplittableRandom(1);
        BitSet set = new BitSet();
        long[] sums = random.longs(1020, 0, 1000).toArray();
        long[] expected = sums.clone();
        for (int member = 0; member < sums.length; member++) {
            set.set(member, random.nextDouble() < density);
            expected[member] -= set.get(member) ? 7 : 0;
        }

        BitSets.add(-7, set, sums);

        assertThat(sums).isEqualTo(expected);
    }
}

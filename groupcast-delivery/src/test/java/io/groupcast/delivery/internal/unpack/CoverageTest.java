package io.groupcast.delivery.internal.unpack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CoverageTest {
    @Test
    void eachByteIsHandedOutOnceAndTheLastCompletesThePiece() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            Coverage coverage = new Coverage(40);
            BitSet seen = new BitSet();
            while (!coverage.isComplete()) {
                int from = random.nextInt(40);
                int to = Math.min(40, from + 1 + random.nextInt(8));
                for (Coverage.Range range : coverage.claim(from, to)) {
                    assertThat(range.from()).isBetween((long) from, range.to() - 1);
                    assertThat(seen.get((int) range.from(), (int) range.to()).isEmpty())
                            .isTrue();
                    seen.set((int) range.from(), (int) range.to());
                    assertThat(coverage.written(range)).isEqualTo(seen.cardinality() == 40);
                }
                assertThat(seen.nextClearBit(from)).isGreaterThanOrEqualTo(to);
            }
        }
    }
}

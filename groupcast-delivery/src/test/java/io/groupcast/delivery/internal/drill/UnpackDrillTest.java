package io.groupcast.delivery.internal.drill;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.Receipt;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class UnpackDrillTest {
    /** A receiver ignores a drill that fails, so only this shows that its stream is still a good one. */
    @Test
    void installsItsFile() throws IOException {
        Receipt receipt = UnpackDrill.run();

        assertThat(receipt.isComplete()).isTrue();
        assertThat(receipt.delivered()).containsExactly("wanted");
    }
}

package io.groupcast.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class InstanceTest {
    @Test
    void listsPacketsInNaturalOrderAndKeepsTheirText() {
        Instance instance = Instance.builder()
                .receiver(List.of("x10", "10", "01"), List.of("x2", "1", "2", "x"))
                .build();

        assertThat(instance.packets()).containsExactly("1", "2", "01", "10", "x", "x2", "x10");
        assertThat(instance.receivers().get(0).wants()).isEqualTo(PacketSet.of(2, 3, 6));
        assertThat(instance.indexOf("x3")).isEqualTo(-1);
    }

    @Test
    void aPacketThatIsWantedAndHeldIsNotNeeded() {
        Instance instance = Instance.builder()
                .receiver(List.of("a", "b", "b"), List.of("a"))
                .build();

        assertThat(instance.receivers().get(0).needs()).isEqualTo(PacketSet.of(1));
    }

    @Test
    void refusesRepeatedNamesAndUnknownPackets() {
        Receiver receiver = new Receiver("r", PacketSet.of(0), PacketSet.of(1));

        assertThatThrownBy(() -> Instance.of(List.of("a", "a"), List.of())).hasMessage("two packets are named 'a'");
        assertThatThrownBy(() -> Instance.of(List.of("a", "b"), List.of(receiver, receiver)))
                .hasMessage("two receivers are named 'r'");
        assertThatThrownBy(() -> Instance.of(List.of("a"), List.of(receiver))).isInstanceOf(BadInputException.class);
    }

    @Test
    void termsWithOneIndexAddUp() {
        assertThat(Combination.of(new int[] {5, 2, 5, 7, 7, 7}, new int[] {3, 9, 3, 1, 1, 4}))
                .isEqualTo(Combination.of(new int[] {2, 7}, new int[] {9, 4}));
    }
}

package io.groupcast.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.symmetry.GroupOrder;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PublishedFamiliesTest {
    @Test
    void theNamedGraphsHaveTheirKnownSizesAndSymmetries() {
        assertGraph(PublishedFamilies.groetzsch(), 11, 20, 10);
        assertGraph(PublishedFamilies.chvatal(), 12, 24, 8);
        assertGraph(PublishedFamilies.higmanSims(), 100, 1100, 88_704_000);
        assertGraph(PublishedFamilies.cycleProduct(5), 25, 150, 1_000_000);
        assertGraph(PublishedFamilies.circulant(8, 1, 4), 8, 12, 16);
        assertGraph(PublishedFamilies.oddIntersections(5, 3), 10, 15, 120);
    }

    @Test
    void smallMembersAreAsDefined() {
        assertSame(
                PublishedFamilies.neighbouringSideInformation(5, 1, 2),
                "(1|2,3,5)(2|1,3,4)(3|2,4,5)(4|1,3,5)(5|1,2,4)");
        assertSame(PublishedFamilies.neighbouringInterference(5, 1, 2), "(1|4)(2|5)(3|1)(4|2)(5|3)");
        assertSame(PublishedFamilies.interlinkedCycles(4), "(1|2,6)(2|1,6)(3|4,5)(4|3,5)(5|1,2)(6|3,4)");
        assertSame(PublishedFamilies.shuffling(3, 2), "(5|1,2,3,4)(4|1,2,5,6)(1|3,4,5,6)");
        assertSame(PublishedFamilies.matroid(4, List.of(List.of(1, 2, 4))), "(1|2,4)(2|1,4)(4|1,2)");
    }

    @Test
    void linesThatMakeNoMatroidAreRefused() {
        for (List<Integer> second : List.of(List.of(1, 2, 4), List.of(3, 4, 6), List.of(4, 4, 5), List.of(4, 5))) {
            assertThatThrownBy(() -> PublishedFamilies.matroid(5, List.of(List.of(1, 2, 3), second)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(second.toString());
        }
    }

    private static void assertGraph(Instance graph, int vertices, int edges, long symmetries) {
        Problem problem = Problem.of(graph);

        assertThat(problem.packets()).isEqualTo(vertices);
        assertThat(problem.size()).isEqualTo(vertices + 2 * edges);
        assertThat(GroupOrder.of(problem)).isEqualTo(symmetries);
    }

    private static void assertSame(Instance instance, String notation) {
        assertThat(instance.receivers().stream()
                        .map(receiver -> "(" + names(receiver.wants()) + "|" + names(receiver.has()) + ")")
                        .collect(Collectors.joining()))
                .isEqualTo(notation);
    }

    private static String names(PacketSet packets) {
        return packets.stream().mapToObj(packet -> "" + (packet + 1)).collect(Collectors.joining(","));
    }
}

package io.groupcast.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import io.groupcast.solver.Families;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatrixLayoutTest {
    private final Random random = new Random(1);

    @Test
    void aLastRowWithOnlyANameIsNotTakenForAGraph() {
        for (String name : List.of("Cy", "Dan", "Erin")) {
            assertThat(InstanceReader.defaults()
                            .parse("name,a,b\nAl,1,*\nBo,*,1\n" + name + ",,\n")
                            .receivers())
                    .extracting(Receiver::name)
                    .containsExactly("Al", "Bo", name);
        }
        assertThat(InstanceReader.defaults()
                        .parse("Graph 1, of 4 vertices\nCy\n")
                        .receivers())
                .hasSize(4);
    }

    /** Its 400,000,000 cells are nearly all left out, and visiting each would take minutes. */
    @Test
    void aWideTableOfShortRowsCostsOnlyWhatIsWritten() {
        int size = 20_000;
        String header =
                IntStream.range(0, size).mapToObj(i -> "p" + i).collect(Collectors.joining(",", "from,to,", "\n"));

        Instance instance = InstanceReader.defaults().parse(header + "1,2\n".repeat(size));

        assertThat(instance.packets()).hasSize(size + 2);
        assertThat(instance.receivers()).hasSize(size);
    }

    @Test
    void everyCombinationOfLayoutsReadsAsTheSameInstance() {
        List<String> misread = new ArrayList<>();
        for (int seed = 0; seed < 3000; seed++) {
            Instance instance =
                    Families.randomGroupcast(3 + random.nextInt(3), 1 + random.nextInt(2), random.nextDouble(), seed);
            String text = typed(instance);
            try {
                if (!sets(InstanceReader.defaults().parse(text)).equals(sets(instance))) {
                    misread.add(text);
                }
            } catch (BadInputException e) {
                misread.add(text + e.getMessage());
            }
        }
        assertThat(misread.stream().limit(12)).as("of %d", misread.size()).isEmpty();
    }

    private static List<String> sets(Instance instance) {
        return instance.receivers().stream()
                .map(receiver -> receiver.wants() + "|" + receiver.has())
                .toList();
    }

    private String typed(Instance instance) {
        String separator = pick(",", ";", "\t", " ", ", ");
        boolean spaced = separator.equals(" ");
        String held = pick("*", "2");
        String neither = spaced ? "0" : pick("0", "");
        String packetPrefix = pick("none", "x", "");
        String receiverPrefix = pick("none", "user", "");
        boolean named = !receiverPrefix.equals("none");
        String end = pick("", separator) + pick("\n", "\n\n", "\n" + separator + separator + "\n");
        StringBuilder text = new StringBuilder(
                pick("", "Instance\n", "Side information in the last of our trials\n", "Example 7\n"));
        if (!packetPrefix.equals("none")) {
            text.append(named ? pick("receiver", spaced ? "id" : "") + separator : "");
            text.append(String.join(
                            separator,
                            instance.packets().stream()
                                    .map(name -> packetPrefix + name)
                                    .toList()))
                    .append(end);
        }
        for (Receiver receiver : instance.receivers()) {
            List<String> cells = IntStream.range(0, instance.packets().size())
                    .mapToObj(packet -> receiver.wants().contains(packet)
                            ? "1"
                            : receiver.has().contains(packet) ? held : neither)
                    .toList();
            text.append(named ? receiverPrefix + receiver.name() + separator : "")
                    .append(String.join(separator, cells))
                    .append(end);
        }
        return text.toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

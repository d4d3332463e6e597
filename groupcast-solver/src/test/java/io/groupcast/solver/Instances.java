package io.groupcast.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.Code;
import io.groupcast.core.Decoder;
import io.groupcast.core.Encoder;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Instances and checks that the solver's tests share. */
public final class Instances {
    /** Work enough for any exact search in these tests, and no clock, so a loaded machine changes nothing. */
    static final Options AMPLE = Options.defaults().withEffort(20_000).withThreads(1);

    static final Options BRIEF = AMPLE.withEffort(30);

    private Instances() {}

    /** Gives a search these options, and a rule no effort, which it would only spend on its bound. */
    static Plan codeOnly(Scheme scheme, Instance instance, Options options) {
        return scheme.solve(instance, scheme.minimises() ? options : options.withEffort(0));
    }

    /** Reads {@code (wants|has)} notation. */
    static Instance of(String notation) {
        Instance.Builder builder = Instance.builder();
        Pattern.compile("\\((.*?)\\|(.*?)\\)")
                .matcher(notation)
                .results()
                .forEach(match -> builder.receiver(names(match.group(1)), names(match.group(2))));
        return builder.build();
    }

    /** Returns the undirected cycle: each receiver holds what its two neighbours want. */
    static Instance polygon(int n) {
        return ring(n, 1, -1);
    }

    /** Receiver i of a ring wants packet i, and holds those that lie these steps further on. */
    public static Instance ring(int size, int... steps) {
        return of(ringNotation("", size, steps));
    }

    static String ringNotation(String prefix, int size, int... steps) {
        return IntStream.range(0, size)
                .mapToObj(i -> IntStream.of(steps)
                        .mapToObj(step -> prefix + Math.floorMod(i + step, size))
                        .collect(Collectors.joining(",", "(" + prefix + i + "|", ")")))
                .collect(Collectors.joining());
    }

    /** Takes lines with a digit for each point, such as {@code "124 135"}. */
    public static Instance matroid(int points, String lines) {
        return PublishedFamilies.matroid(
                points,
                Stream.of(lines.split(" "))
                        .map(line -> line.chars().mapToObj(digit -> digit - '0').toList())
                        .toList());
    }

    /** Returns single-want receivers; some packets may have several users, or none. */
    static Instance random(int packets, int users, double held, Random random) {
        Instance.Builder builder = Instance.builder();
        for (int user = 0; user < users; user++) {
            int wanted = random.nextInt(packets);
            builder.receiver(
                    List.of("" + wanted),
                    IntStream.range(0, packets)
                            .filter(packet -> packet != wanted && random.nextDouble() < held)
                            .mapToObj(Integer::toString)
                            .toList());
        }
        return builder.build();
    }

    /** Returns random groups whose members each want one of the group's packets and hold the others, as in the paper. */
    static Instance groups(int packets, int users, Random random) {
        Instance.Builder builder = Instance.builder();
        for (int left = users; left > 0; ) {
            List<String> group = random.ints(0, packets)
                    .distinct()
                    .limit(2 + random.nextInt(2))
                    .mapToObj(Integer::toString)
                    .toList();
            for (int i = 0; i < group.size() && left > 0; i++, left--) {
                String wanted = group.get(i);
                builder.receiver(
                        List.of(wanted),
                        group.stream().filter(packet -> !packet.equals(wanted)).toList());
            }
        }
        return builder.build();
    }

    static Instance shuffled(Instance instance, long seed) {
        Random random = new Random(seed);
        List<String> names = new ArrayList<>(instance.packets());
        List<Receiver> receivers = new ArrayList<>(instance.receivers());
        Collections.shuffle(names, random);
        Collections.shuffle(receivers, random);
        Instance.Builder builder = Instance.builder();
        receivers.forEach(receiver -> builder.receiver(named(receiver.wants(), names), named(receiver.has(), names)));
        return builder.build();
    }

    /** Stops {@code best} at the rate, since a bound to end it may not be found. */
    static void assertReaches(Instance instance, Options options, Fraction rate) {
        AtomicBoolean reached = new AtomicBoolean();
        Options watched = options.withCancellation(reached::get)
                .withListener(now -> reached.set(now.rate().compareTo(rate) <= 0));
        assertThat(Scheme.BEST.solve(instance, watched).rate()).isLessThanOrEqualTo(rate);
    }

    static void assertBytesArrive(Instance instance, Code code, List<Receiver> receivers) {
        Random random = new Random(1);
        Map<String, byte[]> packets = new HashMap<>();
        instance.packets().forEach(name -> random.nextBytes(packets.computeIfAbsent(name, unused -> new byte[37])));
        List<byte[]> sent = Encoder.of(instance, code).encode(packets);
        for (Receiver receiver : receivers) {
            Map<String, byte[]> held = new HashMap<>(packets);
            held.keySet().retainAll(named(receiver.has(), instance.packets()));

            Map<String, byte[]> decoded = Decoder.of(instance, code, receiver).decode(sent, held, 37);

            assertThat(decoded.keySet()).containsExactlyElementsOf(named(receiver.needs(), instance.packets()));
            decoded.forEach((name, bytes) -> assertThat(bytes).isEqualTo(packets.get(name)));
        }
    }

    private static List<String> named(PacketSet packets, List<String> names) {
        return packets.stream().mapToObj(names::get).toList();
    }

    private static List<String> names(String list) {
        return list.isEmpty() ? List.of() : List.of(list.split(","));
    }
}

package io.groupcast.solver;

import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The paper's definitions, followed to the letter on tiny instances. It shares nothing with the solver. */
final class BruteForce {
    private final List<int[]> users = new ArrayList<>();

    /** One partition's figures; the binary rank exists only if GF(2) has every block. */
    private record Figures(int rows, int binaryRank, boolean keepsPacketsTogether) {}

    private final List<Figures> partitions = new ArrayList<>();

    BruteForce(Instance instance) {
        for (Receiver receiver : instance.receivers()) {
            int has = receiver.has().stream().map(packet -> 1 << packet).sum();
            receiver.needs().stream().forEach(packet -> users.add(new int[] {1 << packet, has}));
        }
    }

    int ppm() {
        return partitions().stream()
                .filter(Figures::keepsPacketsTogether)
                .mapToInt(Figures::rows)
                .min()
                .orElseThrow();
    }

    int upm() {
        return partitions().stream().mapToInt(Figures::rows).min().orElseThrow();
    }

    int binaryIupm() {
        return partitions().stream().mapToInt(Figures::binaryRank).min().orElseThrow();
    }

    /** Tries every matrix that fits: a one for the wanted packet, and anything for the held ones. */
    int minrank() {
        return minrank(0, new ArrayList<>(), users.size());
    }

    int acyclicBound() {
        return acyclic(0);
    }

    private int acyclic(int given) {
        return users.stream()
                .filter(user -> (user[0] & given) == 0)
                .mapToInt(user -> 1 + acyclic(given | user[0] | user[1]))
                .max()
                .orElse(0);
    }

    private int minrank(int next, List<Integer> rows, int known) {
        int rank = rank(rows);
        if (rank >= known || next == users.size()) {
            return Math.min(rank, known);
        }
        int best = known;
        int has = users.get(next)[1];
        for (int mixed = 0; mixed <= has; mixed++) {
            if ((mixed & ~has) == 0) {
                rows.add(users.get(next)[0] | mixed);
                best = minrank(next + 1, rows, best);
                rows.remove(rows.size() - 1);
            }
        }
        return best;
    }

    private List<Figures> partitions() {
        if (partitions.isEmpty()) {
            label(new int[users.size()], 0, 0, labels -> partitions.add(measure(labels)));
        }
        return partitions;
    }

    private static void label(int[] labels, int next, int used, Consumer<int[]> visitor) {
        if (next == labels.length) {
            visitor.accept(labels);
            return;
        }
        for (labels[next] = 0; labels[next] <= used; labels[next]++) {
            label(labels, next + 1, Math.max(used, labels[next] + 1), visitor);
        }
    }

    private Figures measure(int[] labels) {
        int total = 0;
        int seen = 0;
        boolean together = true;
        boolean binary = true;
        List<Integer> rows = new ArrayList<>();
        for (int label : IntStream.of(labels).distinct().toArray()) {
            List<int[]> block = IntStream.range(0, labels.length)
                    .filter(user -> labels[user] == label)
                    .mapToObj(users::get)
                    .toList();
            int packets = block.stream().mapToInt(user -> user[0]).reduce(0, (a, b) -> a | b);
            int size = Integer.bitCount(packets);
            int length = size
                    - block.stream()
                            .mapToInt(user -> Integer.bitCount(user[1] & packets))
                            .min()
                            .orElseThrow();
            total += length;
            together &= (seen & packets) == 0;
            seen |= packets;
            binary &= length == 1 || length >= size - 1;
            int anchor = length == size ? 0 : Integer.lowestOneBit(packets);
            block.forEach(user -> rows.add(length == 1 ? packets : user[0] ^ anchor));
        }
        return new Figures(total, binary ? rank(rows) : Integer.MAX_VALUE, together);
    }

    private static int rank(List<Integer> rows) {
        List<Integer> basis = new ArrayList<>();
        for (int row : rows) {
            int left = basis.stream().reduce(row, (rest, pivot) -> Math.min(rest, rest ^ pivot));
            if (left != 0) {
                basis.add(left);
            }
        }
        return basis.size();
    }
}

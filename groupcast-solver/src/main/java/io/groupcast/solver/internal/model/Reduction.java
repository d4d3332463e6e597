package io.groupcast.solver.internal.model;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.core.PacketSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Cuts a problem into independent parts without changing its best rate. Packets that nobody needs go, and so does a user
 * who holds all that another user of the same packet holds. In the graph where a packet points to who needs it and a
 * receiver to what it holds, a packet needed from outside its strongly connected component gains nothing from coding,
 * and is sent plain. The components that remain are the parts. Each level of cutting takes about linear time.
 *
 * @param plain packets to send uncoded
 * @param parts in an order where no receiver holds a packet of a later part; one with no packets only lists receivers
 *     that prove plain packets necessary
 */
public record Reduction(int[] plain, List<Part> parts) {
    /** Sending a packet plain can break further cycles; chains deeper than this are left to the searches. */
    private static final int MAX_DEPTH = 30;

    /** Comparing users takes quadratic time and no budget covers it; one that is left in only slows the searches. */
    private static final long MAX_DOMINANCE_STEPS = 50_000_000;

    /** The charge for comparing two users, who mostly differ within a few packets. */
    private static final long STEPS_PER_COMPARISON = 8;

    public static Reduction of(Problem problem) {
        BitSet plain = new BitSet();
        List<Part> parts = new ArrayList<>();
        decompose(
                withoutDominated(piece(
                        Part.whole(problem),
                        problem.neededPackets(),
                        IntStream.range(0, problem.receivers()).toArray())),
                0,
                plain,
                parts);
        return new Reduction(plain.stream().toArray(), List.copyOf(parts));
    }

    /** Returns the code for the whole, given one for each part in order, over packets cut into {@code split} symbols. */
    public Code assemble(List<Code> codes, int split, FiniteField field) {
        List<Code> pieces = new ArrayList<>();
        pieces.add(Codes.repeat(Codes.plain(field, plain), split));
        for (int i = 0; i < parts.size(); i++) {
            pieces.add(parts.get(i).lift(codes.get(i), split));
        }
        return Codes.join(pieces);
    }

    private static void decompose(Part part, int depth, BitSet plain, List<Part> parts) {
        Problem problem = part.problem();
        int packets = problem.packets();
        if (packets == 0 || depth == MAX_DEPTH) {
            parts.add(part);
            return;
        }
        int[][] arcs = arcs(problem);
        int[] component = Components.of(arcs);
        int count = Arrays.stream(component).max().orElseThrow() + 1;
        if (count == 1) {
            parts.add(part);
            return;
        }
        int[] ofPacket = Arrays.copyOf(component, packets);
        for (int user = 0; user < problem.users(); user++) {
            int packet = problem.packetOf(user);
            if (component[packets + problem.receiverOf(user)] != component[packet]) {
                plain.set(part.packets()[packet]);
                ofPacket[packet] = -1;
            }
        }
        int[][] ownPackets = Problem.groups(ofPacket, count);
        int[][] ownReceivers = Problem.groups(Arrays.copyOfRange(component, packets, component.length), count);
        for (int i = 0; i < count; i++) {
            if (ownPackets[i].length + ownReceivers[i].length > 0) {
                decompose(withoutDominated(piece(part, ownPackets[i], ownReceivers[i])), depth + 1, plain, parts);
            }
        }
    }

    /** The nodes are the packets, and then the receivers. */
    private static int[][] arcs(Problem problem) {
        int packets = problem.packets();
        int[][] arcs = new int[packets + problem.receivers()][];
        for (int packet = 0; packet < packets; packet++) {
            int[] needers = problem.needers(packet);
            Arrays.setAll(needers, at -> packets + needers[at]);
            arcs[packet] = needers;
        }
        for (int receiver = 0; receiver < problem.receivers(); receiver++) {
            arcs[packets + receiver] = problem.has(receiver);
        }
        return arcs;
    }

    /** Restricts a part to some packets and receivers, both ascending, and merges receivers that are left holding the same. */
    public static Part piece(Part part, int[] packets, int[] receivers) {
        Problem whole = part.problem();
        Map<PacketSet, Integer> alike = new LinkedHashMap<>();
        int[] labels = new int[receivers.length];
        for (int at = 0; at < receivers.length; at++) {
            labels[at] = alike.computeIfAbsent(
                    PacketSet.of(within(whole.has(receivers[at]), packets)), unused -> alike.size());
        }
        if (packets.length == whole.packets() && alike.size() == whole.receivers()) {
            return part;
        }
        int[][] groups = Problem.groups(labels, alike.size());
        int[][] needs = new int[groups.length][];
        int[][] has = new int[groups.length][];
        int[][] origins = new int[groups.length][];
        alike.forEach((held, label) -> {
            int[] merged = groups[label];
            Arrays.setAll(merged, at -> receivers[merged[at]]);
            needs[label] = PacketSet.of(within(Problem.concatenation(merged, whole::needs), packets))
                    .toArray();
            has[label] = held.toArray();
            origins[label] = part.liftReceivers(merged);
        });
        return new Part(new Problem(packets.length, needs, has), part.liftPackets(packets), origins);
    }

    /** Returns the positions in {@code packets} of those of the list that are there. */
    private static int[] within(int[] list, int[] packets) {
        int[] positions = new int[list.length];
        int size = 0;
        for (int packet : list) {
            int position = packet < packets.length && packets[packet] == packet
                    ? packet
                    : Arrays.binarySearch(packets, packet);
            if (position >= 0) {
                positions[size++] = position;
            }
        }
        return Arrays.copyOf(positions, size);
    }

    /** No two receivers of the part hold the same, so no two users dominate each other. */
    private static Part withoutDominated(Part part) {
        Problem problem = part.problem();
        int[][] neededBy = new int[problem.packets()][];
        long steps = 0;
        int kept = 0;
        for (int packet = 0; packet < neededBy.length; packet++) {
            int[] needers = problem.needers(packet);
            steps += STEPS_PER_COMPARISON * needers.length * needers.length;
            neededBy[packet] = needers.length <= 1 || steps > MAX_DOMINANCE_STEPS
                    ? needers
                    : Arrays.stream(needers)
                            .filter(receiver -> !isDominated(problem, receiver, needers))
                            .toArray();
            kept += neededBy[packet].length;
        }
        if (kept == problem.users()) {
            return part;
        }
        int[][] has =
                IntStream.range(0, problem.receivers()).mapToObj(problem::has).toArray(int[][]::new);
        return new Part(
                new Problem(problem.packets(), Problem.transpose(neededBy, has.length), has),
                part.packets(),
                part.receivers());
    }

    private static boolean isDominated(Problem problem, int receiver, int[] others) {
        for (int other : others) {
            int[] held = problem.has(other);
            if (held.length >= problem.has(receiver).length) {
                continue;
            }
            int shared = 0;
            while (shared < held.length && problem.holds(receiver, held[shared])) {
                shared++;
            }
            if (shared == held.length) {
                return true;
            }
        }
        return false;
    }
}

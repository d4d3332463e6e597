package io.groupcast.solver.internal.model;

import io.groupcast.core.Instance;
import io.groupcast.core.internal.algebra.Splits;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An instance as numbers, indexed both ways, in memory proportional to its size. Users are in the paper's order: by
 * packet, then by receiver. Arrays are ascending and shared, so callers must not change them.
 */
public final class Problem {
    /** Above this {@link #sizeByUser()}, {@link #commonSideInformation()} would take too much memory. */
    private static final long MAX_SIZE_BY_USER = 60_000_000;

    /** It takes about this long for each of those pairs. */
    private static final long COMMON_NANOS_PER_PAIR = 20;

    private static final long[] NO_BITS = {};

    /** A binary search costs about this many lookups of a bit, which decides which list to go through. */
    private static final int SEARCH_OVER_LOOKUP = 8;

    /** A receiver gets a bit set only while that keeps memory in proportion to what it holds. */
    private static final int MAX_WORDS_PER_HELD_PACKET = 4;

    private final int[][] needs;
    private final int[][] has;
    private final long[][] hasBits;
    private final int[][] holders;
    private final int[][] usersOfPacket;
    private final int[] packetOfUser;
    private final int[] receiverOfUser;
    private final long size;

    /** Takes, for each receiver, the packets that it needs and those that it has; the two must not meet. */
    public Problem(int packets, int[][] needs, int[][] has) {
        this.needs = needs;
        this.has = has;
        this.holders = transpose(has, packets);
        this.hasBits =
                Arrays.stream(has).map(held -> bitsIfDense(held, packets)).toArray(long[][]::new);
        this.usersOfPacket = transpose(needs, packets);
        int users = Arrays.stream(needs).mapToInt(row -> row.length).sum();
        this.packetOfUser = new int[users];
        this.receiverOfUser = new int[users];
        int user = 0;
        for (int packet = 0; packet < packets; packet++) {
            for (int i = 0; i < usersOfPacket[packet].length; i++) {
                packetOfUser[user] = packet;
                receiverOfUser[user] = usersOfPacket[packet][i];
                usersOfPacket[packet][i] = user++;
            }
        }
        this.size = users + Arrays.stream(has).mapToLong(row -> row.length).sum();
    }

    /** Keeps the instance's numbering of packets and receivers. */
    public static Problem of(Instance instance) {
        return new Problem(
                instance.packets().size(),
                instance.receivers().stream()
                        .map(receiver -> receiver.needs().toArray())
                        .toArray(int[][]::new),
                instance.receivers().stream()
                        .map(receiver -> receiver.has().toArray())
                        .toArray(int[][]::new));
    }

    public int packets() {
        return holders.length;
    }

    public int receivers() {
        return has.length;
    }

    public int users() {
        return packetOfUser.length;
    }

    /** Returns the number of (receiver, packet) pairs that are needed or held. */
    public long size() {
        return size;
    }

    public int[] needs(int receiver) {
        return needs[receiver];
    }

    public int[] has(int receiver) {
        return has[receiver];
    }

    /** Returns the receivers that hold the packet. */
    public int[] holders(int packet) {
        return holders[packet];
    }

    /** Returns the users who want the packet. */
    public int[] usersOf(int packet) {
        return usersOfPacket[packet];
    }

    /** Returns the receivers that need the packet, in a new array. */
    public int[] needers(int packet) {
        int[] needers = new int[usersOfPacket[packet].length];
        Arrays.setAll(needers, at -> receiverOfUser[usersOfPacket[packet][at]]);
        return needers;
    }

    public int packetOf(int user) {
        return packetOfUser[user];
    }

    public int receiverOf(int user) {
        return receiverOfUser[user];
    }

    public boolean holds(int receiver, int packet) {
        long[] bits = hasBits[receiver];
        return bits.length > 0
                ? (bits[packet >>> 6] >>> packet & 1) != 0
                : Arrays.binarySearch(has[receiver], packet) >= 0;
    }

    /** Returns how many of these packets, which are ascending, the receiver does not hold. */
    public int lacking(int receiver, int[] packets) {
        int held = 0;
        if (has[receiver].length < packets.length / SEARCH_OVER_LOOKUP) {
            for (int packet : has[receiver]) {
                held += Arrays.binarySearch(packets, packet) >= 0 ? 1 : 0;
            }
        } else {
            for (int packet : packets) {
                held += holds(receiver, packet) ? 1 : 0;
            }
        }
        return packets.length - held;
    }

    /** Returns what the receiver holds as a mask, in a problem of at most 64 packets. */
    public long hasMask(int receiver) {
        return mask(has[receiver]);
    }

    /** Returns what the receiver needs as a mask, in a problem of at most 64 packets. */
    public long needsMask(int receiver) {
        return mask(needs[receiver]);
    }

    /** Returns the packets that somebody needs. */
    public int[] neededPackets() {
        return IntStream.range(0, packets())
                .filter(packet -> usersOf(packet).length > 0)
                .toArray();
    }

    public int[] allUsers() {
        return IntStream.range(0, users()).toArray();
    }

    /** Says whether no packet has two users. */
    public boolean isUnicast() {
        return neededPackets().length == users();
    }

    /** Says whether {@link #commonSideInformation()} fits the memory, and the time left. */
    public boolean affordsCommonSideInformation(Budget budget) {
        return sizeByUser() <= MAX_SIZE_BY_USER && budget.hasTimeFor(COMMON_NANOS_PER_PAIR * sizeByUser());
    }

    /** Returns the unicast problem whose receiver i needs packet i, and has what all of that packet's users have. */
    public Problem commonSideInformation() {
        int[][] own = new int[packets()][];
        int[][] common = new int[packets()][];
        for (int packet = 0; packet < packets(); packet++) {
            own[packet] = new int[] {packet};
            int[] users = usersOf(packet);
            common[packet] = users.length == 0 ? new int[0] : has(receiverOf(users[0]));
            for (int i = 1; i < users.length; i++) {
                int receiver = receiverOf(users[i]);
                common[packet] = Arrays.stream(common[packet])
                        .filter(held -> holds(receiver, held))
                        .toArray();
            }
        }
        return new Problem(packets(), own, common);
    }

    /** Returns the size of the problem with a receiver for each user, which some methods work through. */
    public long sizeByUser() {
        return IntStream.range(0, receivers())
                .mapToLong(receiver -> needs[receiver].length * (1L + has[receiver].length))
                .sum();
    }

    /** Returns the problem in which each packet is this many packets, numbered as a split code's symbols are. */
    public Problem split(int parts) {
        return new Problem(packets() * parts, split(needs, parts), split(has, parts));
    }

    private static int[][] split(int[][] lists, int parts) {
        return Arrays.stream(lists).map(list -> Splits.symbols(list, parts)).toArray(int[][]::new);
    }

    private static long mask(int[] packets) {
        long mask = 0;
        for (int packet : packets) {
            mask |= 1L << packet;
        }
        return mask;
    }

    private static long[] bitsIfDense(int[] held, int packets) {
        int words = (packets + 63) / 64;
        if (words > MAX_WORDS_PER_HELD_PACKET * (held.length + 1)) {
            return NO_BITS;
        }
        long[] bits = new long[words];
        for (int packet : held) {
            bits[packet >>> 6] |= 1L << packet;
        }
        return bits;
    }

    /** Returns the lists of these keys, one after another, in a new array. */
    public static int[] concatenation(int[] keys, IntFunction<int[]> lists) {
        int size = 0;
        for (int key : keys) {
            size += lists.apply(key).length;
        }
        int[] all = new int[size];
        int filled = 0;
        for (int key : keys) {
            int[] list = lists.apply(key);
            System.arraycopy(list, 0, all, filled, list.length);
            filled += list.length;
        }
        return all;
    }

    /** Returns, for each label below {@code count}, the positions that have it. A negative label is left out. */
    public static int[][] groups(int[] labels, int count) {
        int[][] memberships = new int[labels.length][];
        Arrays.setAll(memberships, at -> labels[at] < 0 ? new int[0] : new int[] {labels[at]});
        return transpose(memberships, count);
    }

    /** Returns, for each value below {@code count}, the lists that contain it. */
    public static int[][] transpose(int[][] lists, int count) {
        int[] sizes = new int[count];
        for (int[] list : lists) {
            for (int value : list) {
                sizes[value]++;
            }
        }
        int[][] result = new int[count][];
        Arrays.setAll(result, value -> new int[sizes[value]]);
        for (int i = lists.length - 1; i >= 0; i--) {
            for (int value : lists[i]) {
                result[value][--sizes[value]] = i;
            }
        }
        return result;
    }
}

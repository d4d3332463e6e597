package io.groupcast.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of packets, as ascending indexes into {@link Instance#packets()}. */
public final class PacketSet {
    private final int[] packets;

    private PacketSet(int[] packets) {
        this.packets = packets;
    }

    /** Takes indexes in any order; one that is repeated counts once. */
    public static PacketSet of(int... packets) {
        int[] sorted = packets.clone();
        Arrays.sort(sorted);
        if (sorted.length > 0 && sorted[0] < 0) {
            throw new IllegalArgumentException("packet index " + sorted[0] + " is negative");
        }
        int size = 0;
        for (int packet : sorted) {
            if (size == 0 || sorted[size - 1] != packet) {
                sorted[size++] = packet;
            }
        }
        return new PacketSet(size == sorted.length ? sorted : Arrays.copyOf(sorted, size));
    }

    public static PacketSet of(BitSet packets) {
        return new PacketSet(packets.stream().toArray());
    }

    public int size() {
        return packets.length;
    }

    public boolean isEmpty() {
        return packets.length == 0;
    }

    /** Returns the packet at this position in ascending order. */
    public int get(int position) {
        return packets[position];
    }

    public boolean contains(int packet) {
        return Arrays.binarySearch(packets, packet) >= 0;
    }

    public PacketSet minus(PacketSet other) {
        int[] kept = new int[packets.length];
        int size = 0;
        for (int packet : packets) {
            if (!other.contains(packet)) {
                kept[size++] = packet;
            }
        }
        return size == packets.length ? this : new PacketSet(Arrays.copyOf(kept, size));
    }

    public IntStream stream() {
        return Arrays.stream(packets);
    }

    public int[] toArray() {
        return packets.clone();
    }

    public BitSet toBitSet() {
        BitSet bits = new BitSet(isEmpty() ? 0 : packets[packets.length - 1] + 1);
        for (int packet : packets) {
            bits.set(packet);
        }
        return bits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PacketSet set && Arrays.equals(packets, set.packets);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(packets);
    }

    @Override
    public String toString() {
        return Arrays.toString(packets);
    }
}

package io.groupcast.formats;

import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A side-information graph as it is read: vertex i wants packet i, and holds the packets that its arcs point to. */
final class Digraph {
    private final Source source;
    private final int vertices;
    private int[] ends = new int[32];
    private int arcs;
    private boolean warnedOfLoop;

    Digraph(Source source, long vertices, int offset) {
        source.require(Limits.RECEIVERS, vertices, offset);
        if (vertices == 0) {
            throw source.errorAt(offset, "no receivers");
        }
        this.source = source;
        this.vertices = (int) vertices;
    }

    int vertices() {
        return vertices;
    }

    /** Vertices count from 0. */
    void addArc(int from, int to, int offset) {
        source.require(Limits.ENTRIES, arcs + 1, offset);
        if (from == to && !warnedOfLoop) {
            source.warn(offset, "receiver " + (from + 1) + " holds the packet that it wants, so it needs nothing");
            warnedOfLoop = true;
        }
        if (2 * arcs == ends.length) {
            ends = Arrays.copyOf(ends, 2 * ends.length);
        }
        ends[2 * arcs] = from;
        ends[2 * arcs + 1] = to;
        arcs++;
    }

    void addEdge(int one, int other, int offset) {
        addArc(one, other, offset);
        addArc(other, one, offset);
    }

    long distinctArcs() {
        return Arrays.stream(held(false)).mapToLong(PacketSet::size).sum();
    }

    Instance toInstance(boolean reversed) {
        List<String> names =
                IntStream.rangeClosed(1, vertices).mapToObj(Integer::toString).toList();
        PacketSet[] held = held(reversed);
        List<Receiver> receivers = new ArrayList<>();
        for (int vertex = 0; vertex < vertices; vertex++) {
            receivers.add(new Receiver(names.get(vertex), PacketSet.of(vertex), held[vertex]));
        }
        return Instance.of(names, receivers);
    }

    private PacketSet[] held(boolean reversed) {
        int holderEnd = reversed ? 1 : 0;
        int[] unfilled = new int[vertices];
        for (int arc = 0; arc < arcs; arc++) {
            unfilled[ends[2 * arc + holderEnd]]++;
        }
        int[][] held = Arrays.stream(unfilled).mapToObj(int[]::new).toArray(int[][]::new);
        for (int arc = 0; arc < arcs; arc++) {
            int holder = ends[2 * arc + holderEnd];
            held[holder][--unfilled[holder]] = ends[2 * arc + 1 - holderEnd];
        }
        return Arrays.stream(held).map(PacketSet::of).toArray(PacketSet[]::new);
    }
}

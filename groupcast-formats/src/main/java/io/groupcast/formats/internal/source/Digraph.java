package io.groupcast.formats.internal.source;

import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A side-information graph as it is read: vertex i wants packet i, and holds the packets that its arcs point to. */
public final class Digraph {
    private final Source source;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> byName = new HashMap<>();
    private final Spellings spellings = new Spellings();
    private int[] ends = new int[32];
    private int arcs;
    private boolean warnedOfLoop;
    private boolean warnedOfAlike;

    /** Starts without vertices, for a format that names them. */
    public Digraph(Source source) {
        this.source = source;
    }

    /** Starts with all of its vertices, named from 1. */
    public Digraph(Source source, long vertices, int offset) {
        this(source);
        source.require(Limits.RECEIVERS, vertices, offset);
        if (vertices == 0) {
            throw source.errorAt(offset, "no receivers");
        }
        IntStream.rangeClosed(1, (int) vertices).mapToObj(Integer::toString).forEach(names::add);
    }

    public int vertices() {
        return names.size();
    }

    /** Returns the vertex that was given this name, and adds it if there is none. */
    public int vertex(String name, int offset) {
        return byName.computeIfAbsent(name, absent -> {
            source.require(Limits.RECEIVERS, names.size() + 1, offset);
            source.require(Limits.NAME_LENGTH, name.length(), offset);
            if (Source.strip(name).isEmpty()) {
                throw source.errorAt(offset, "a name cannot be empty");
            }
            warnIfAlike(name, offset);
            names.add(name);
            return names.size() - 1;
        });
    }

    private void warnIfAlike(String name, int offset) {
        spellings.add(name).filter(other -> !warnedOfAlike).ifPresent(other -> {
            source.warn(offset, "read " + Words.quote(name) + " and " + Words.quote(other) + " as two vertices");
            warnedOfAlike = true;
        });
    }

    /** Vertices count from 0. */
    public void addArc(int from, int to, int offset) {
        source.require(Limits.ENTRIES, arcs + 1, offset);
        if (from == to && !warnedOfLoop) {
            source.warn(offset, "receiver " + names.get(from) + " holds the packet that it wants, so it needs nothing");
            warnedOfLoop = true;
        }
        if (2 * arcs == ends.length) {
            ends = Arrays.copyOf(ends, 2 * ends.length);
        }
        ends[2 * arcs] = from;
        ends[2 * arcs + 1] = to;
        arcs++;
    }

    public void addEdge(int one, int other, int offset) {
        addArc(one, other, offset);
        addArc(other, one, offset);
    }

    public void add(int from, int to, boolean directed, int offset) {
        if (directed) {
            addArc(from, to, offset);
        } else {
            addEdge(from, to, offset);
        }
    }

    /** Adds an adjacency matrix's entry. Those of a fitting matrix include its diagonal, which says what is wanted. */
    public void addEntry(int row, int column, int offset) {
        if (row != column) {
            addArc(row, column, offset);
        } else if (!warnedOfLoop) {
            source.warn(offset, "skipped the diagonal, since receiver i wants packet i");
            warnedOfLoop = true;
        }
    }

    public long distinctArcs() {
        return Arrays.stream(held(false)).mapToLong(PacketSet::size).sum();
    }

    public Instance toInstance(boolean reversed) {
        if (names.isEmpty()) {
            throw source.errorAt(0, "no receivers");
        }
        PacketSet[] held = held(reversed);
        List<Receiver> receivers = new ArrayList<>();
        for (int vertex = 0; vertex < vertices(); vertex++) {
            receivers.add(new Receiver(names.get(vertex), PacketSet.of(vertex), held[vertex]));
        }
        return Instance.of(names, receivers);
    }

    private PacketSet[] held(boolean reversed) {
        int holderEnd = reversed ? 1 : 0;
        int[] unfilled = new int[vertices()];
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

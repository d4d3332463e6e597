package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The wanted items that a version 2 manifest names.
 *
 * @param numberOf for each wanted item, its place in the list or {@link Manifest#NONE}
 * @param byVersion the wanted items that are named and delivered whole
 */
record Entries(List<Entry> list, int[] numberOf, BitSet byVersion) {
    /** Files that the layout has left without pieces get their version. */
    static Entries of(Stocktaking stock, Layout layout) throws IOException {
        Snapshot snapshot = stock.snapshot();
        BitSet omitted = stock.omission().omitted();
        int[] firstNames = firstNames(snapshot);
        List<Entry> list = new ArrayList<>();
        int[] numberOf = new int[firstNames.length];
        BitSet byVersion = new BitSet();
        for (int index = 0; index < numberOf.length; index++) {
            numberOf[index] = omitted.get(index) ? Manifest.NONE : list.size();
            if (!omitted.get(index)) {
                Entry laidOut = layout.entries().get(index);
                int version = laidOut.pieces().length == 0 ? stock.catalogue().ofEntry()[index] : Manifest.NONE;
                byVersion.set(index, version != Manifest.NONE);
                list.add(new Entry(
                        laidOut.path(),
                        laidOut.kind(),
                        stock.attributes().of(snapshot.wanted().get(index)),
                        laidOut.pieces(),
                        laidOut.target(),
                        version,
                        firstNames[index] == Manifest.NONE ? Manifest.NONE : numberOf[firstNames[index]]));
            }
        }
        return new Entries(list, numberOf, byVersion);
    }

    /** Returns for each wanted item the first one that it is a hard link to, or {@link Manifest#NONE}. */
    static int[] firstNames(Snapshot snapshot) {
        Map<Status.Inode, Integer> first = new HashMap<>();
        int[] firstNames = new int[snapshot.wanted().size()];
        for (int index = 0; index < firstNames.length; index++) {
            Status status = snapshot.wanted().get(index).status();
            Integer earlier = status.isHardLinked() ? first.putIfAbsent(status.inode(), index) : null;
            firstNames[index] = earlier == null ? Manifest.NONE : earlier;
        }
        return firstNames;
    }

    boolean names(int wanted) {
        return wanted != Manifest.NONE && numberOf[wanted] != Manifest.NONE;
    }

    /** Returns the entries among some wanted items. */
    BitSet among(BitSet wanted) {
        return BitSets.renumbered(wanted, numberOf);
    }
}

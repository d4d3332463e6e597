package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.internal.format.Manifest.Extent;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Manifest.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Where one receiver has chunks, or pieces. Most lie where the library has them, and take a bit each, so that a thousand
 * receivers of a hundred thousand files fit in memory.
 *
 * @param elsewhere runs of the others, each with consecutive numbers and one after another in a file
 */
record Whereabouts(BitSet atHome, List<Extent> elsewhere) {
    BitSet all() {
        BitSet all = BitSets.copy(atHome);
        elsewhere.forEach(run -> all.set(run.first(), run.first() + run.count()));
        return all;
    }

    /** Marks each number at which a run begins, or which comes right after one. */
    void markEnds(BitSet ends) {
        for (int first = atHome.nextSetBit(0); first >= 0; first = atHome.nextSetBit(atHome.nextClearBit(first))) {
            ends.set(first);
            ends.set(atHome.nextClearBit(first));
        }
        for (Extent run : elsewhere) {
            ends.set(run.first());
            ends.set(run.first() + run.count());
        }
    }

    /** Turns chunks into pieces, none of which may reach across the end of a run. */
    Whereabouts inPieces(int[] pieceOfChunk) {
        List<Extent> runs = elsewhere.stream()
                .map(run -> new Extent(
                        pieceOfChunk[run.first()],
                        pieceOfChunk[run.first() + run.count()] - pieceOfChunk[run.first()],
                        run.place()))
                .toList();
        return new Whereabouts(BitSets.renumbered(atHome, pieceOfChunk), runs);
    }

    /** Returns where just some of the pieces are, with the runs in order. */
    Whereabouts among(BitSet some, List<Piece> pieces) {
        List<Extent> runs = new ArrayList<>();
        for (Extent run : elsewhere) {
            Place place = run.place();
            for (int piece = run.first(); piece < run.first() + run.count(); piece++) {
                if (some.get(piece)) {
                    boolean extending = piece > run.first() && some.get(piece - 1);
                    Extent start = extending ? runs.remove(runs.size() - 1) : new Extent(piece, 0, place);
                    runs.add(new Extent(start.first(), start.count() + 1, start.place()));
                }
                place = place.plus(pieces.get(piece).length());
            }
        }
        runs.sort(Comparator.comparingInt(Extent::first));
        return new Whereabouts(BitSets.intersection(atHome, some), runs);
    }
}

package io.groupcast.delivery.internal.pack;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.folder.Chunks;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.format.Attributes;
import io.groupcast.delivery.internal.format.Limits;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Entry;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Manifest.Place;
import io.groupcast.delivery.internal.work.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The wanted files as pieces, and who holds which. A piece ends wherever any file or any receiver's copy does, so each
 * is wanted, held and stored as a whole.
 *
 * @param pieces none of which is in a packet yet
 * @param wants for each receiver, its entries
 * @param holdings for each receiver, where it has pieces
 */
record Layout(
        List<Piece> pieces, List<Entry> entries, List<Place> homes, List<BitSet> wants, List<Whereabouts> holdings) {
    /** Pieces are checked one to a thread, as soon as they are complete. */
    private static final long MAX_PIECE_BYTES = 32 << 20;

    /** Lays out the files among the {@code chosen} entries. The other entries have no pieces. */
    static Layout of(Planning planning, IntPredicate chosen) throws IOException {
        Snapshot snapshot = planning.snapshot();
        List<Listing.Item> wanted = snapshot.wanted();
        List<Chunks> contents = IntStream.range(0, wanted.size())
                .mapToObj(entry -> chosen.test(entry) ? snapshot.chunks(wanted.get(entry)) : new Chunks())
                .toList();
        ChunkIndex index = new ChunkIndex(countChunks(contents));
        List<int[]> numbers = new ArrayList<>();
        wanted.forEach(item -> numbers.add(index.add(item.path(), contents.get(numbers.size()))));
        List<Whereabouts> held = findChunks(planning, index);
        BitSet cuts = cuts(numbers, held);
        int[] pieceOfChunk = new int[index.chunks().count() + 1];
        List<Piece> pieces = cutPieces(index.chunks(), cuts, pieceOfChunk);

        List<Entry> entries = new ArrayList<>();
        for (Listing.Item item : wanted) {
            Status status = item.status();
            int[] content = Arrays.stream(numbers.get(entries.size()))
                    .filter(cuts::get)
                    .map(chunk -> pieceOfChunk[chunk])
                    .toArray();
            entries.add(new Entry(item.path(), status.kind(), Attributes.of(status), content, item.target()));
        }
        return new Layout(
                pieces,
                entries,
                Manifest.homes(pieces, entries),
                snapshot.receivers().stream()
                        .map(Snapshot.ResolvedReceiver::wants)
                        .toList(),
                held.stream().map(chunks -> chunks.inPieces(pieceOfChunk)).toList());
    }

    BitSet wantedBy(int receiver) {
        BitSet wanted = new BitSet();
        wants.get(receiver).stream()
                .forEach(entry -> Arrays.stream(entries.get(entry).pieces()).forEach(wanted::set));
        return wanted;
    }

    BitSet heldBy(int receiver) {
        return holdings.get(receiver).all();
    }

    BitSet neededBy(int receiver) {
        BitSet needed = wantedBy(receiver);
        needed.andNot(heldBy(receiver));
        return needed;
    }

    long bytesOf(BitSet some) {
        return some.stream().mapToLong(piece -> pieces.get(piece).length()).sum();
    }

    private static int countChunks(List<Chunks> contents) {
        long count = contents.stream().mapToLong(Chunks::count).sum();
        if (count > Limits.CHUNKS) {
            throw new BadInputException(
                    "the wanted files have " + count + " chunks, and the limit is " + Limits.CHUNKS);
        }
        return (int) count;
    }

    /** Returns where each receiver has the wanted chunks. */
    private static List<Whereabouts> findChunks(Planning planning, ChunkIndex index) throws IOException {
        List<Snapshot.ResolvedReceiver> receivers = planning.snapshot().receivers();
        Set<String> wantedPaths = new HashSet<>();
        planning.snapshot().wanted().forEach(item -> wantedPaths.add(item.path()));
        Whereabouts[] held = new Whereabouts[receivers.size()];
        Parallel.forEach(held.length, receiver -> {
            // A copy under the library's own name needs no path in the stream, so those come first.
            List<ScannedFile> files = new ArrayList<>();
            List<ScannedFile> others = new ArrayList<>();
            for (ScannedFile file : receivers.get(receiver).holdings().load()) {
                (wantedPaths.contains(file.path()) ? files : others).add(file);
            }
            files.addAll(others);
            held[receiver] = index.find(files);
            planning.heartbeat().run();
        });
        return List.of(held);
    }

    /** Returns the chunks at which a piece must begin. */
    private static BitSet cuts(List<int[]> files, List<Whereabouts> held) {
        BitSet cuts = new BitSet();
        for (int[] file : files) {
            for (int i = 0; i < file.length; i++) {
                if (i == 0 || file[i - 1] != file[i] - 1) {
                    cuts.set(file[i]);
                }
                if (i == file.length - 1 || file[i + 1] != file[i] + 1) {
                    cuts.set(file[i] + 1);
                }
            }
        }
        held.forEach(chunks -> chunks.markEnds(cuts));
        return cuts;
    }

    /** Also adds the cuts that keep pieces short, and fills in the piece of each chunk. */
    private static List<Piece> cutPieces(Chunks chunks, BitSet cuts, int[] pieceOfChunk) {
        List<Piece> pieces = new ArrayList<>();
        int first = 0;
        long length = 0;
        for (int end = 1; end <= chunks.count(); end++) {
            length += chunks.length(end - 1);
            if (cuts.get(end) || length >= MAX_PIECE_BYTES) {
                cuts.set(end);
                pieces.add(new Piece(length, chunks.digest(first, end), Piece.UNSENT, 0));
                first = end;
                length = 0;
            }
            pieceOfChunk[end] = pieces.size();
        }
        return pieces;
    }
}

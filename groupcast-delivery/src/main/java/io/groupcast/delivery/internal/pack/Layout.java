package io.groupcast.delivery.internal.pack;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.folder.Chunks;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.format.Limits;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Entry;
import io.groupcast.delivery.internal.format.Manifest.Extent;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Manifest.Place;
import io.groupcast.delivery.internal.format.Manifest.Recipient;
import io.groupcast.delivery.internal.pack.ChunkIndex.Holding;
import io.groupcast.delivery.internal.work.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The wanted files as pieces, and who holds which. A piece ends wherever any file or any receiver's copy does, so each
 * is wanted, held and stored as a whole.
 */
final class Layout {
    /** Pieces are checked one to a thread, as soon as they are complete. */
    private static final long MAX_PIECE_BYTES = 32 << 20;

    private final Library.Snapshot library;
    private final List<List<Holding>> holdings;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final List<Place> homes;
    private final int[] pieceOfChunk;

    Layout(Library.Snapshot library, List<Request> requests, Runnable heartbeat) throws IOException {
        this.library = library;
        List<Chunks> contents = library.wanted().stream()
                .map(item -> item.isFile()
                        ? Objects.requireNonNull(library.files().get(item.path()))
                                .chunks()
                        : new Chunks())
                .toList();
        long chunkCount = contents.stream().mapToLong(Chunks::count).sum();
        if (chunkCount > Limits.CHUNKS) {
            throw new BadInputException(
                    "the wanted files have " + chunkCount + " chunks, and the limit is " + Limits.CHUNKS);
        }
        ChunkIndex index = new ChunkIndex((int) chunkCount);
        List<int[]> numbers = contents.stream().map(index::add).toList();
        this.holdings = findHoldings(library, requests, index, heartbeat);
        this.pieceOfChunk = new int[index.chunks().count() + 1];
        BitSet cuts = cuts(numbers, holdings);
        cutPieces(index.chunks(), cuts);
        for (int entry = 0; entry < numbers.size(); entry++) {
            Listing.Item item = library.wanted().get(entry);
            Status status = item.status();
            int[] content = Arrays.stream(numbers.get(entry))
                    .filter(cuts::get)
                    .map(chunk -> pieceOfChunk[chunk])
                    .toArray();
            entries.add(
                    new Entry(item.path(), status.kind(), status.mode(), status.modified(), content, item.target()));
        }
        this.homes = Manifest.homes(pieces, entries);
    }

    /** Returns the pieces, none of which is in a packet yet. */
    List<Piece> pieces() {
        return pieces;
    }

    List<Entry> entries() {
        return entries;
    }

    List<Place> homes() {
        return homes;
    }

    int receivers() {
        return holdings.size();
    }

    BitSet wantedBy(int receiver) {
        BitSet wanted = new BitSet();
        library.wants().get(receiver).stream()
                .forEach(entry -> Arrays.stream(entries.get(entry).pieces()).forEach(wanted::set));
        return wanted;
    }

    BitSet heldBy(int receiver) {
        BitSet held = new BitSet();
        holdings.get(receiver).forEach(run -> held.set(pieceOfChunk[run.first()], pieceOfChunk[run.end()]));
        return held;
    }

    /** Tells a receiver where it holds the pieces that it will use, and says nothing of the rest. */
    Recipient recipient(int receiver, String name, BitSet used) {
        BitSet atHome = new BitSet();
        List<Extent> elsewhere = new ArrayList<>();
        for (Holding run : holdings.get(receiver)) {
            Place place = run.place();
            boolean extending = false;
            for (int piece = pieceOfChunk[run.first()]; piece < pieceOfChunk[run.end()]; piece++) {
                boolean moved = used.get(piece) && !place.equals(homes.get(piece));
                if (moved) {
                    Extent start = extending ? elsewhere.remove(elsewhere.size() - 1) : new Extent(piece, 0, place);
                    elsewhere.add(new Extent(start.first(), start.count() + 1, start.place()));
                } else if (used.get(piece)) {
                    atHome.set(piece);
                }
                extending = moved;
                place = place.plus(pieces.get(piece).length());
            }
        }
        elsewhere.sort(Comparator.comparingInt(Extent::first));
        return new Recipient(name, library.wants().get(receiver), atHome, elsewhere);
    }

    private static List<List<Holding>> findHoldings(
            Library.Snapshot library, List<Request> requests, ChunkIndex index, Runnable heartbeat) throws IOException {
        Set<String> wantedPaths = new HashSet<>();
        library.wanted().forEach(item -> wantedPaths.add(item.path()));
        List<List<Holding>> holdings = new ArrayList<>(Collections.nCopies(requests.size(), List.of()));
        Parallel.forEach(requests.size(), receiver -> {
            List<ScannedFile> files =
                    new ArrayList<>(requests.get(receiver).inventory().load());
            files.addAll(library.has().get(receiver));
            // A copy under the library's own name needs no path in the stream.
            files.sort(Comparator.comparing(file -> !wantedPaths.contains(file.path())));
            holdings.set(receiver, index.find(files));
            heartbeat.run();
        });
        return holdings;
    }

    /** Returns the chunks at which a piece must begin. */
    private static BitSet cuts(List<int[]> files, List<List<Holding>> holdings) {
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
        holdings.forEach(runs -> runs.forEach(run -> {
            cuts.set(run.first());
            cuts.set(run.end());
        }));
        return cuts;
    }

    private void cutPieces(Chunks chunks, BitSet cuts) {
        int first = 0;
        long length = 0;
        for (int end = 1; end <= chunks.count(); end++) {
            length += chunks.length(end - 1);
            if (cuts.get(end) || length >= MAX_PIECE_BYTES) {
                cuts.set(end);
                pieces.add(new Piece(length, chunks.digest(first, end), Piece.UNSENT));
                first = end;
                length = 0;
            }
            pieceOfChunk[end] = pieces.size();
        }
    }
}

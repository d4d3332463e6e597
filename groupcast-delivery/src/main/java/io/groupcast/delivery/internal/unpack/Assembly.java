package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Chunker;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.OpenFiles;
import io.groupcast.delivery.internal.folder.SparseOutput;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Manifest.Place;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.work.Meter;
import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.delivery.internal.work.Spill;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Builds files in the staging folder from decoded bytes and held pieces. Whatever its source, a piece counts only once
 * it has been read back from the staged file and has matched its digest.
 */
final class Assembly {
    /** A piece this long is sent to the disk at once, so that a large file's last sync has little to wait for. */
    private static final long FLUSH_BYTES = 8 << 20;

    private final List<Piece> pieces;
    private final Staging staging;
    private final Syncer syncer;
    private final DeflatedPieces deflated;
    private final Map<Integer, List<Slot>> slots = new HashMap<>();
    private final Map<Integer, Coverage> awaited = new HashMap<>();
    private final Set<Integer> mismatched = ConcurrentHashMap.newKeySet();

    /** A place in a target where a piece belongs. */
    private record Slot(Target target, long offset) {}

    Assembly(List<Target> targets, List<Piece> pieces, Staging staging, Syncer syncer, DeflatedPieces deflated) {
        this.deflated = deflated;
        this.pieces = pieces;
        this.staging = staging;
        this.syncer = syncer;
        for (Target target : targets) {
            int[] content = target.entry().pieces();
            for (int i = 0; i < content.length; i++) {
                slots.computeIfAbsent(content[i], piece -> new ArrayList<>(1)).add(new Slot(target, target.offset(i)));
            }
            if (content.length == 0) {
                syncer.finish(target);
            }
        }
    }

    /**
     * Returns the pieces that the stream must bring. Held ones that it carries too are checked now, so that it can stand
     * in for them; the others are checked once, as they are copied.
     */
    BitSet await(Holdings holdings, Meter meter) throws IOException {
        BitSet carried = new BitSet();
        slots.keySet().forEach(piece -> carried.set(piece, pieces.get(piece).packet() != Piece.UNSENT));
        holdings.check(carried, meter);
        BitSet needed = new BitSet();
        slots.keySet().forEach(piece -> needed.set(piece, !holdings.isClaimed(piece) || holdings.isStale(piece)));
        needed.stream()
                .forEach(piece ->
                        awaited.put(piece, new Coverage(pieces.get(piece).sentLength())));
        return needed;
    }

    /** Takes decoded bytes of a piece, if it is awaited. Any thread may call this, with its own staged files. */
    void accept(Packets.Part part, byte[] bytes, int offset, OpenFiles staged) {
        int piece = part.piece();
        Coverage coverage = awaited.get(piece);
        if (coverage == null) {
            return;
        }
        for (Coverage.Range range : coverage.claim(part.offset(), part.offset() + part.length())) {
            int from = offset + (int) (range.from() - part.offset());
            int length = (int) (range.to() - range.from());
            forEachSlot(piece, slot -> {
                if (deflated.has(piece)) {
                    long position = deflated.position(part) + range.from() - part.offset();
                    OpenFiles.write(staged.get(DeflatedPieces.NAME), position, bytes, from, length);
                } else {
                    write(
                            slot,
                            range.from(),
                            staged.get(slot.target.stagedName()),
                            out -> out.write(bytes, from, length));
                }
            });
            if (coverage.written(range)) {
                forEachSlot(piece, slot -> {
                    FileChannel file = staged.get(slot.target.stagedName());
                    if (deflated.has(piece)) {
                        write(slot, 0, file, out -> deflated.inflate(piece, out));
                    }
                    check(piece, slot, file);
                });
            }
        }
    }

    /** Copies the held pieces into place, and returns the files that supplied a file other than themselves. */
    Set<String> copyHeld(Holdings holdings, Meter meter) throws IOException {
        int[] held = slots.keySet().stream()
                .filter(piece -> !awaited.containsKey(piece))
                .mapToInt(piece -> piece)
                .sorted()
                .toArray();
        Set<String> sources = new HashSet<>();
        for (int piece : held) {
            meter.expect(pieces.get(piece).length());
            String source = holdings.place(piece).path();
            if (slotsOf(piece).stream().anyMatch(slot -> !slot.target.path().equals(source))) {
                sources.add(source);
            }
        }
        Parallel.forEach(held.length, i -> {
            int piece = held[i];
            forEachSlot(piece, slot -> copy(piece, holdings.folder(piece), holdings.place(piece), slot));
            meter.advance(pieces.get(piece).length());
        });
        return sources;
    }

    /** Inflates what has arrived of the deflated pieces that are not complete, unchecked, for a later run to build on. */
    void inflateIncomplete() {
        awaited.keySet().stream()
                .filter(piece -> deflated.has(piece) && isIncomplete(piece))
                .forEach(piece -> forEachSlot(piece, slot -> {
                    try (FileChannel file = staging.open(slot.target.stagedName())) {
                        write(slot, 0, file, out -> deflated.inflate(piece, out));
                    }
                }));
    }

    boolean isMismatched(int piece) {
        return mismatched.contains(piece);
    }

    boolean isIncomplete(int piece) {
        Coverage coverage = awaited.get(piece);
        return coverage != null && !coverage.isComplete();
    }

    private void copy(int piece, Folder folder, Place place, Slot slot) throws IOException {
        long length = pieces.get(piece).length();
        FileChannel source;
        try {
            source = folder.open(place.path());
        } catch (IOException gone) {
            mismatched.add(piece);
            return;
        }
        try (FileChannel from = source;
                FileChannel to = staging.open(slot.target.stagedName())) {
            write(slot, 0, to, out -> OpenFiles.copy(from, place.offset(), length, out));
            check(piece, slot, to);
        }
    }

    private static void write(Slot slot, long skipped, FileChannel staged, Spill.Content content) throws IOException {
        synchronized (slot.target.writeLock()) {
            try (OutputStream out = new SparseOutput(staged, slot.offset + skipped, slot.target.size())) {
                content.writeTo(out);
            }
        }
    }

    private void check(int piece, Slot slot, FileChannel staged) throws IOException {
        long length = pieces.get(piece).length();
        if (staged.size() < slot.offset + length
                || !Chunker.digest(staged, slot.offset, length)
                        .startsWith(pieces.get(piece).digest())) {
            mismatched.add(piece);
        } else if (slot.target.completePiece()) {
            syncer.finish(slot.target);
        } else if (length >= FLUSH_BYTES) {
            syncer.flush(slot.target);
        }
    }

    private interface SlotAction {
        void run(Slot slot) throws IOException;
    }

    /** A file that cannot be written fails alone. */
    private void forEachSlot(int piece, SlotAction action) {
        for (Slot slot : slotsOf(piece)) {
            try {
                if (!slot.target.hasFailed()) {
                    action.run(slot);
                }
            } catch (IOException failure) {
                slot.target.postpone(failure);
            }
        }
    }

    private List<Slot> slotsOf(int piece) {
        return Objects.requireNonNull(slots.get(piece));
    }
}

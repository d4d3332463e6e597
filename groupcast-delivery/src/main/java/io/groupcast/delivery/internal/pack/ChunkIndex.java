package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.folder.Chunks;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.format.Manifest.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Numbers the distinct chunks of the wanted files as they first appear, so that most of a file is one run of numbers. */
final class ChunkIndex {
    private final Chunks chunks = new Chunks();

    /** An open-addressed table of chunk numbers plus one. */
    private final int[] slots;

    /** Chunks with consecutive numbers, one after another in a receiver's file. */
    record Holding(int first, int end, Place place) {}

    ChunkIndex(int maxChunks) {
        this.slots = new int[4 * Integer.highestOneBit(maxChunks + 1)];
    }

    Chunks chunks() {
        return chunks;
    }

    /** Returns the numbers of a wanted file's chunks. */
    int[] add(Chunks file) {
        int[] numbers = new int[file.count()];
        for (int chunk = 0; chunk < numbers.length; chunk++) {
            int slot = slotOf(file, chunk);
            if (slots[slot] == 0) {
                chunks.add(file, chunk);
                slots[slot] = chunks.count();
            }
            numbers[chunk] = slots[slot] - 1;
        }
        return numbers;
    }

    /** Returns where these files have wanted chunks. Of a chunk that they have twice, the first copy counts. */
    List<Holding> find(List<ScannedFile> files) {
        List<Holding> holdings = new ArrayList<>();
        BitSet found = new BitSet();
        for (ScannedFile file : files) {
            long offset = 0;
            int expected = -1;
            for (int chunk = 0; chunk < file.chunks().count(); chunk++) {
                int number = slots[slotOf(file.chunks(), chunk)] - 1;
                if (number < 0 || found.get(number)) {
                    expected = -1;
                } else {
                    Holding run = number == expected
                            ? holdings.remove(holdings.size() - 1)
                            : new Holding(number, number, new Place(file.path(), offset));
                    holdings.add(new Holding(run.first, number + 1, run.place));
                    found.set(number);
                    expected = number + 1;
                }
                offset += file.chunks().length(chunk);
            }
        }
        return holdings;
    }

    private int slotOf(Chunks list, int chunk) {
        int slot = (int) list.key(chunk) & (slots.length - 1);
        while (slots[slot] != 0 && !chunks.isSame(slots[slot] - 1, list, chunk)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}

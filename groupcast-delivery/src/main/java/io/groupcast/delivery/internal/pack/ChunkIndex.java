package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.folder.Chunks;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.format.Manifest.Extent;
import io.groupcast.delivery.internal.format.Manifest.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Numbers the distinct chunks of the wanted files as they first appear, so that most of a file is one run of numbers. */
final class ChunkIndex {
    private final Chunks chunks = new Chunks();

    /** An open-addressed table of chunk numbers plus one. */
    private final int[] slots;

    // Each chunk's home, which is where it first appears.
    private final String[] homePaths;
    private final long[] homeOffsets;

    ChunkIndex(int maxChunks) {
        this.slots = new int[4 * Integer.highestOneBit(maxChunks + 1)];
        this.homePaths = new String[maxChunks];
        this.homeOffsets = new long[maxChunks];
    }

    Chunks chunks() {
        return chunks;
    }

    /** Returns the numbers of a wanted file's chunks. */
    int[] add(String path, Chunks file) {
        int[] numbers = new int[file.count()];
        long offset = 0;
        for (int chunk = 0; chunk < numbers.length; chunk++) {
            int slot = slotOf(file, chunk);
            if (slots[slot] == 0) {
                homePaths[chunks.count()] = path;
                homeOffsets[chunks.count()] = offset;
                chunks.add(file, chunk);
                slots[slot] = chunks.count();
            }
            numbers[chunk] = slots[slot] - 1;
            offset += file.length(chunk);
        }
        return numbers;
    }

    /** Returns where these files have wanted chunks. Of a chunk that they have twice, the first copy counts. */
    Whereabouts find(List<ScannedFile> files) {
        BitSet found = new BitSet();
        BitSet atHome = new BitSet();
        List<Extent> elsewhere = new ArrayList<>();
        int number = -1;
        for (ScannedFile file : files) {
            long offset = 0;
            int continuing = -1;
            for (int chunk = 0; chunk < file.chunks().count(); chunk++) {
                number = numberOf(file.chunks(), chunk, number + 1);
                if (number < 0 || found.get(number)) {
                    continuing = -1;
                } else if (homeOffsets[number] == offset && homePaths[number].equals(file.path())) {
                    found.set(number);
                    atHome.set(number);
                    continuing = -1;
                } else {
                    Extent run = number == continuing
                            ? elsewhere.remove(elsewhere.size() - 1)
                            : new Extent(number, 0, new Place(file.path(), offset));
                    elsewhere.add(new Extent(run.first(), run.count() + 1, run.place()));
                    found.set(number);
                    continuing = number + 1;
                }
                offset += file.chunks().length(chunk);
            }
        }
        return new Whereabouts(atHome, elsewhere);
    }

    /** Returns -1 for a chunk that is not wanted. The guess is mostly right, and spares the table's misses in the cache. */
    private int numberOf(Chunks list, int chunk, int guess) {
        return guess < chunks.count() && chunks.isSame(guess, list, chunk) ? guess : slots[slotOf(list, chunk)] - 1;
    }

    private int slotOf(Chunks list, int chunk) {
        int slot = (int) list.key(chunk) & (slots.length - 1);
        while (slots[slot] != 0 && !chunks.isSame(slots[slot] - 1, list, chunk)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}

package io.groupcast.patch.internal.predict;

import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.PatchHeader;
import io.groupcast.patch.internal.format.PatchLimits;
import io.groupcast.patch.internal.format.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Where a patch's copies move each address of the base. Addresses have 32 bits and wrap; a file without segments is
 * loaded at zero.
 */
final class Addresses {
    private static final List<Segment> WHOLE_FILE = List.of(new Segment(0, 1L << Integer.SIZE, 0));

    /** How far beyond the last copied address a program's zeroed variables may lie. */
    private static final long TAIL_BYTES = 1 << 20;

    private final Segment[] baseSegments;
    private final Segment[] outputSegments;
    private final long[] starts;
    private final int[] shifts;
    private final long end;

    // Equal ranges of addresses, which narrow the search among the starts.
    private final int bucketBits;
    private final int[] firstInBucket;

    private record Move(long start, long end, int shift) {}

    Addresses(PatchHeader header, List<Copy> copies) {
        baseSegments = header.baseSegments().toArray(Segment[]::new);
        outputSegments = header.outputSegments().toArray(Segment[]::new);
        List<Move> moves = new ArrayList<>();
        for (Copy copy : copies) {
            for (Segment segment : baseSegments.length == 0 ? WHOLE_FILE : header.baseSegments()) {
                long from = Math.max(copy.source(), segment.offset());
                long length = Math.min(copy.sourceEnd(), segment.offset() + segment.length()) - from;
                if (length > 0 && moves.size() < PatchLimits.COPIES) {
                    long start = Integer.toUnsignedLong(inBase(from));
                    moves.add(new Move(
                            start, start + length, inOutput(copy.target() + from - copy.source()) - (int) start));
                }
            }
        }
        moves.sort(Comparator.comparingLong(Move::start));
        long[] allStarts = new long[moves.size()];
        shifts = new int[moves.size()];
        int count = 0;
        long covered = 0;
        for (Move move : moves) {
            if (move.end() > covered) {
                allStarts[count] = Math.max(move.start(), covered);
                shifts[count++] = move.shift();
                covered = move.end();
            }
        }
        starts = Arrays.copyOf(allStarts, count);
        end = covered + TAIL_BYTES;
        bucketBits = Long.SIZE - Long.numberOfLeadingZeros(end / (4L * count + 1));
        firstInBucket = new int[(int) (end >>> bucketBits) + 2];
        for (long start : starts) {
            firstInBucket[(int) (start >>> bucketBits) + 1]++;
        }
        for (int bucket = 1; bucket < firstInBucket.length; bucket++) {
            firstInBucket[bucket] += firstInBucket[bucket - 1];
        }
    }

    int inBase(long offset) {
        return address(baseSegments, offset);
    }

    int inOutput(long offset) {
        return address(outputSegments, offset);
    }

    boolean covers(int address) {
        long unsigned = Integer.toUnsignedLong(address);
        return starts.length > 0 && unsigned >= starts[0] && unsigned < end;
    }

    /** Returns how far an address moves. One that no copy takes moves with those below it. */
    int shift(int address) {
        if (!covers(address)) {
            return 0;
        }
        long unsigned = Integer.toUnsignedLong(address);
        int bucket = (int) (unsigned >>> bucketBits);
        int found = Arrays.binarySearch(starts, firstInBucket[bucket], firstInBucket[bucket + 1], unsigned);
        return shifts[found >= 0 ? found : -found - 2];
    }

    private static int address(Segment[] segments, long offset) {
        for (int i = segments.length - 1; i >= 0; i--) {
            if (offset >= segments[i].offset()) {
                return segments[i].address() + (int) (offset - segments[i].offset());
            }
        }
        return (int) offset;
    }
}

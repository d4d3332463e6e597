package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.format.Frame;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Packets.Part;
import io.groupcast.delivery.internal.format.Zstandard;
import io.groupcast.delivery.internal.work.Parallel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Measures how far pieces compress, since coding them would give that up. They are compressed in windows as long as a
 * frame, so that small files profit from their neighbours as they will in the stream. Of a large library, long pieces
 * are only sampled.
 */
final class Compression {
    /** Up to here, compressing everything once more costs less than a second. */
    private static final long MEASURE_ALL_BYTES = 64 << 20;

    /** At least one window in this many is measured, so that a stretch of another kind is not missed. */
    private static final int SPARSEST_SAMPLE = 8;

    /** Up to here, the thorough level takes no time to speak of. */
    private static final long THOROUGH_BYTES = 32 << 20;

    private static final int THOROUGH_LEVEL = 9;
    private static final int QUICK_LEVEL = 3;

    /** Stays in the cache on its way from the file to the compressor. */
    private static final int SLICE_BYTES = 64 << 10;

    private Compression() {}

    /** Returns the Zstandard level for this much data. */
    static int level(long bytes) {
        return bytes <= THOROUGH_BYTES ? THOROUGH_LEVEL : QUICK_LEVEL;
    }

    /** Returns the compressed size of a byte of each piece, which is 1 for those that are not {@code measured}. */
    static double[] ratios(Planning planning, Layout layout, BitSet measured, int level) throws IOException {
        List<Piece> pieces = layout.pieces();
        List<List<Part>> windows = windows(pieces, measured.stream().toArray());
        AtomicLongArray before = new AtomicLongArray(pieces.size());
        AtomicLongArray after = new AtomicLongArray(pieces.size());
        Parallel.forEach(windows.size(), number -> {
            List<Part> window = windows.get(number);
            int[] sizes = compressedSizes(
                    window, new LibraryReader(planning.snapshot().folder(), layout.homes()), level);
            for (int i = 0; i < sizes.length; i++) {
                before.addAndGet(window.get(i).piece(), window.get(i).length());
                after.addAndGet(window.get(i).piece(), sizes[i]);
            }
            planning.heartbeat().run();
        });
        double[] ratios = new double[pieces.size()];
        Arrays.setAll(
                ratios,
                piece -> after.get(piece) >= before.get(piece) ? 1 : (double) after.get(piece) / before.get(piece));
        return ratios;
    }

    /** Returns what each part adds to the compressed window, and closes the reader. */
    private static int[] compressedSizes(List<Part> window, LibraryReader reader, int level) throws IOException {
        byte[] buffer = new byte[SLICE_BYTES];
        ByteCounter compressed = new ByteCounter();
        int[] sizes = new int[window.size()];
        try (reader;
                OutputStream zstd = Zstandard.compressing(compressed, level)) {
            for (int i = 0; i < sizes.length; i++) {
                Part part = window.get(i);
                for (int from = 0; from < part.length(); from += SLICE_BYTES) {
                    int length = (int) Math.min(SLICE_BYTES, part.length() - from);
                    reader.read(new Part(part.piece(), part.offset() + from, length, 0), buffer, 0);
                    zstd.write(buffer, 0, length);
                }
                zstd.flush();
                sizes[i] = compressed.take();
            }
        }
        return sizes;
    }

    private static List<List<Part>> windows(List<Piece> pieces, int[] measured) {
        long total = Arrays.stream(measured)
                .mapToLong(piece -> pieces.get(piece).length())
                .sum();
        long stride = Frame.USUAL_BYTES * Math.min(SPARSEST_SAMPLE, 1 + total / MEASURE_ALL_BYTES);
        SplittableRandom random = new SplittableRandom(1);
        List<List<Part>> windows = new ArrayList<>();
        long filled = Frame.USUAL_BYTES;
        for (int piece : measured) {
            for (long from = 0; from < pieces.get(piece).length(); from += stride) {
                long stretch = Math.min(stride, pieces.get(piece).length() - from);
                long length = Math.min(Frame.USUAL_BYTES, stretch);
                if (filled + length > Frame.USUAL_BYTES) {
                    windows.add(new ArrayList<>());
                    filled = 0;
                }
                windows.get(windows.size() - 1)
                        .add(new Part(piece, from + random.nextLong(stretch - length + 1), length, 0));
                filled += length;
            }
        }
        return windows;
    }

    private static final class ByteCounter extends OutputStream {
        private int count;

        @Override
        public void write(int value) {
            count++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            count += length;
        }

        /** Returns how many bytes were written since the last call. */
        int take() {
            int taken = count;
            count = 0;
            return taken;
        }
    }
}

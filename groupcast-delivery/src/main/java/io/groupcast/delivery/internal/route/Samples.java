package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.format.Zstandard;
import io.groupcast.patch.internal.bytes.Content;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Judges content by a few parts of it, at a cost that hardly grows with its size. */
final class Samples {
    private static final int COUNT = 8;
    private static final int SAMPLE_BYTES = 32 << 10;

    /** Below this, compressing gains less than a frame's header costs. */
    private static final int TINY_BYTES = 64;

    private static final int QUICK_LEVEL = 3;

    /** So many equal bytes are no accident, and fit between most edits. */
    private static final int PROBE_BYTES = 16;

    /** How far a probe may have moved. Whatever moves further keeps some of its chunks. */
    private static final int DRIFT_BYTES = 16 << 10;

    /** One probe may lie in what many files have in common, such as a run of zeros. */
    private static final int LEAST_PROBES_FOUND = 2;

    private Samples() {}

    /** Estimates what Zstandard makes of content, and never more than its size. */
    static long compressedBytes(Content content) throws IOException {
        if (content.size() < TINY_BYTES) {
            return content.size();
        }
        boolean whole = content.size() <= COUNT * SAMPLE_BYTES;
        List<Content> parts = new ArrayList<>();
        for (int i = 0; i < COUNT && !whole; i++) {
            long start = (content.size() - SAMPLE_BYTES) / (COUNT - 1) * i;
            parts.add(content.slice(start, start + SAMPLE_BYTES));
        }
        byte[] sample = (whole ? content : Content.join(parts)).bytes(0, COUNT * SAMPLE_BYTES);
        byte[] compressed = new byte[Zstandard.bound(sample.length)];
        double ratio = (double) Zstandard.compress(sample, sample.length, compressed, QUICK_LEVEL) / sample.length;
        return (long) (content.size() * Math.min(1, ratio));
    }

    /** Says whether several probes of one content lie near the same places in another. */
    static boolean resemble(Content one, Content other) throws IOException {
        int found = 0;
        for (int i = 1; i <= COUNT; i++) {
            byte[] probe = one.bytes(one.size() / (COUNT + 1) * i, PROBE_BYTES);
            byte[] near = other.bytes(Math.max(0, other.size() / (COUNT + 1) * i - DRIFT_BYTES), 2 * DRIFT_BYTES);
            found += latin(near).contains(latin(probe)) ? 1 : 0;
        }
        return found >= LEAST_PROBES_FOUND;
    }

    private static String latin(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}

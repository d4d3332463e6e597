package io.groupcast.patch.internal.match;

import io.groupcast.patch.internal.bytes.Content;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/**
 * A sample of a file's content, by which its relatives can be found (Manber, "Finding similar files in a large file
 * system"). The features are those hashes of 64 bytes in a row that fall below a threshold, so where a stretch lies
 * makes no difference.
 *
 * @param features in order, each once
 */
public record Features(int[] features) {
    /** The bytes that a feature stands for, in all but large files. */
    public static final int SPACING = 64;

    /** A file with more is sampled more thinly. */
    private static final int MAX_FEATURES = 1 << 18;

    private static final int READ_BYTES = 1 << 18;
    private static final long[] GEAR = new Random(1).longs(256).toArray();

    /** Returns about how many features a file of a size has. */
    public static long featuresOf(long size) {
        return Math.min(MAX_FEATURES, size / SPACING);
    }

    public static Features of(Content content, Runnable heartbeat) throws IOException {
        long threshold = Long.MAX_VALUE / Math.max(SPACING, content.size() / MAX_FEATURES);
        int[] features = new int[16];
        int count = 0;
        long hash = 0;
        for (long at = 0; at < content.size(); at += READ_BYTES) {
            heartbeat.run();
            for (byte next : content.bytes(at, READ_BYTES)) {
                hash = (hash << 1) + GEAR[next & 0xFF];
                // Repetitive content can fall below the threshold at every byte.
                if (hash >>> 1 < threshold && count < 2 * MAX_FEATURES) {
                    features = count < features.length ? features : Arrays.copyOf(features, 2 * count);
                    features[count++] = Long.hashCode(hash);
                }
            }
        }
        Arrays.sort(features, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (i == 0 || features[i] != features[i - 1]) {
                features[distinct++] = features[i];
            }
        }
        return new Features(Arrays.copyOf(features, distinct));
    }

    /** Returns the features that another file lacks. */
    public Features without(Features other) {
        int[] left = new int[features.length];
        int count = 0;
        int theirs = 0;
        for (int feature : features) {
            while (theirs < other.features.length && other.features[theirs] < feature) {
                theirs++;
            }
            if (theirs == other.features.length || other.features[theirs] != feature) {
                left[count++] = feature;
            }
        }
        return new Features(Arrays.copyOf(left, count));
    }

    public int size() {
        return features.length;
    }
}

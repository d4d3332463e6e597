package io.groupcast.patch.internal.match;

import io.groupcast.patch.internal.bytes.PageCache;
import java.io.IOException;

/**
 * What the parts of a patch cost once compressed, in quarters of a bit. The figures are rough averages. They
 * steer the {@link Aligner}, and are no part of the format.
 *
 * @param literal a byte that is not copied
 * @param mismatch a copied byte that is wrong
 * @param familiarMismatch one that is wrong as others just were
 * @param furtherMismatch one that follows another
 * @param copy a copy, apart from the distance to its source
 */
record Costs(int literal, int mismatch, int familiarMismatch, int furtherMismatch, int copy) {
    /** The count that a run of literals needs. */
    static final int LITERAL_RUN = 20;

    private static final int DISTANCE_BIT = 5;

    private static final Costs TEXT = new Costs(10, 100, 60, 48, 56);

    /** Most mismatches in machine code are addresses, which the predictor gets right for nothing. */
    private static final Costs BINARY = new Costs(18, 44, 12, 24, 64);

    private static final int SAMPLES = 256;

    /** Takes content for text if evenly spaced samples have no zero byte. */
    static Costs of(PageCache content) throws IOException {
        long spacing = content.size() / SAMPLES | 1;
        for (long position = 0; position < content.size(); position += spacing) {
            if (content.get(position) == 0) {
                return BINARY;
            }
        }
        return TEXT;
    }

    /** Returns the cost of starting a copy, after so many literals. */
    int copyFrom(long source, long lastEnd, long mainEnd, long literals) {
        if (source - lastEnd == literals) {
            return copy;
        }
        long distance = Math.min(Math.abs(source - lastEnd), Math.abs(source - mainEnd));
        return copy + DISTANCE_BIT * (Long.SIZE - Long.numberOfLeadingZeros(distance));
    }
}

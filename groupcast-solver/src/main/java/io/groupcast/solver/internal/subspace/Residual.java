package io.groupcast.solver.internal.subspace;

import java.util.Arrays;

/**
 * What one user still needs of a {@link Span}. Striking out the packets that it holds leaves some <em>noise</em> that it
 * can cancel, and a <em>target</em> that it cannot yet form. A new row serves it exactly when, struck out and cleared of
 * noise, it is a multiple of the target other than zero.
 */
final class Residual {
    final int[] held;
    final long[] target;

    private final Span span;
    private final SlicedVectors vectors;
    private final int packet;
    private final long[] lackingMask;
    private long[][] noise = {};
    private int[] noiseLeads = {};
    private int noiseSize;
    private int targetLead;

    Residual(Span span, int packet, int[] held) {
        this.span = span;
        this.vectors = span.vectors;
        this.packet = packet;
        this.held = held;
        this.target = vectors.zero();
        this.lackingMask = vectors.zero();
        Arrays.fill(lackingMask, -1);
        for (int known : held) {
            vectors.flip(lackingMask, known, SlicedVectors.ALL_PLANES);
        }
    }

    /**
     * Looks at the span as it now is, and says whether it serves the user. If so, the target's slot entries are the
     * transmissions to combine. Only rows led by a held packet can cancel anything, so only those are eliminated.
     */
    boolean refresh() {
        noiseSize = 0;
        for (int run = 0; run < vectors.runs; run++) {
            for (long bits = span.pivotBits(run) & ~vectors.support(lackingMask, run); bits != 0; bits &= bits - 1) {
                addNoise(span.rowLedBy(run * 64 + Long.numberOfTrailingZeros(bits)));
            }
        }
        if (span.isPivot(packet)) {
            SlicedVectors.copy(target, span.rowLedBy(packet), lackingMask);
        } else {
            Arrays.fill(target, 0);
        }
        vectors.add(target, packet, vectors.minusOne);
        project(target, target);
        targetLead = vectors.next(target, 0);
        if (targetLead >= span.packets) {
            return true;
        }
        vectors.divide(target, vectors.get(target, targetLead));
        return false;
    }

    int noiseSize() {
        return noiseSize;
    }

    long[] noise(int i) {
        return noise[i];
    }

    /** Strikes out what the user holds, and cancels what noise it can. */
    void project(long[] into, long[] vector) {
        SlicedVectors.copy(into, vector, lackingMask);
        vectors.reduce(into, noise, noiseLeads, noiseSize);
    }

    /** Cancels the target from a projected vector, and returns how much of it there was. */
    int takeTarget(long[] projected) {
        int amount = vectors.get(projected, targetLead);
        vectors.subtractScaled(projected, target, amount);
        return amount;
    }

    /** Says whether the span and this row serve the user, and if so leaves the transmissions to combine in {@code recipe}. */
    boolean isServedBy(long[] row, long[] recipe) {
        project(recipe, row);
        return takeTarget(recipe) != 0 && vectors.next(recipe, 0) >= span.packets;
    }

    private void addNoise(long[] row) {
        if (noiseSize == noise.length) {
            noise = Arrays.copyOf(noise, noiseSize + 1);
            noiseLeads = Arrays.copyOf(noiseLeads, noiseSize + 1);
            noise[noiseSize] = vectors.zero();
        }
        long[] vector = noise[noiseSize];
        project(vector, row);
        int lead = vectors.next(vector, 0);
        if (lead < span.packets) {
            vectors.divide(vector, vectors.get(vector, lead));
            noiseLeads[noiseSize++] = lead;
        }
    }
}

package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.delivery.internal.work.Spill;
import io.groupcast.patch.internal.deflate.PinnedDeflate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Pieces compressed one by one before they are coded, since a mixture no longer compresses. A holder repeats the
 * compression to cancel a piece out.
 *
 * @param pieces all of them, some now deflated
 * @param ratios what a byte of each, as it now is, would cost if the piece went uncoded and in a compressed frame
 */
record Deflation(List<Piece> pieces, double[] ratios, Map<Integer, Spill.Range> bytes) {
    /** Deflating is many times slower than coding, at both ends, so it must gain this much. */
    private static final double WORTHWHILE_RATIO = 0.9;

    /** A thread holds a deflated piece, in a buffer that grows by doubling. */
    private static final long HEAP_PER_THREAD = 128 << 20;

    private static final int BUFFER_BYTES = 1 << 16;

    static Deflation none(Transport transport) {
        return new Deflation(transport.layout().pieces(), transport.ratios(), Map.of());
    }

    /** Deflates the pieces that compress and that coding may profit from. */
    static Deflation of(Planning planning, Transport transport) throws IOException {
        Layout layout = transport.layout();
        double[] ratios = transport.ratios();
        int[] partners = transport.needs().partners();
        int[] chosen = transport.needs().needed().stream()
                .filter(piece -> partners[piece] > 0 && ratios[piece] < WORTHWHILE_RATIO)
                .toArray();
        Map<Integer, Spill.Range> bytes = new ConcurrentHashMap<>();
        int threads =
                (int) Math.min(Parallel.threads(), 1 + Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD / 2);
        Parallel.forEach(chosen.length, threads, i -> {
            ByteArrayOutputStream deflated = deflate(planning, layout, chosen[i]);
            if (deflated.size() < layout.pieces().get(chosen[i]).length()) {
                bytes.put(chosen[i], planning.spill().add(deflated::writeTo));
            }
        });
        List<Piece> pieces = new ArrayList<>(layout.pieces());
        double[] after = ratios.clone();
        bytes.forEach((piece, range) -> {
            after[piece] = Math.min(1, ratios[piece] * pieces.get(piece).length() / range.length());
            pieces.set(piece, pieces.get(piece).deflatedTo(range.length()));
        });
        return new Deflation(pieces, after, bytes);
    }

    private static ByteArrayOutputStream deflate(Planning planning, Layout layout, int piece) throws IOException {
        long length = layout.pieces().get(piece).length();
        byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, length)];
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (LibraryReader reader = new LibraryReader(planning.snapshot().folder(), layout.homes());
                OutputStream out = PinnedDeflate.compressing(deflated, Piece.DEFLATE_LEVEL)) {
            for (long at = 0; at < length; at += buffer.length) {
                int count = (int) Math.min(buffer.length, length - at);
                reader.read(new Packets.Part(piece, at, count, 0), buffer, 0);
                out.write(buffer, 0, count);
                planning.heartbeat().run();
            }
        }
        return deflated;
    }
}

package io.groupcast.patch.internal;

import io.groupcast.patch.internal.archive.ExpandedFiles;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.EncodedPatch;
import io.groupcast.patch.internal.format.PatchHeader;
import io.groupcast.patch.internal.format.PatchLimits;
import io.groupcast.patch.internal.format.PatchWriter;
import io.groupcast.patch.internal.format.Segment;
import io.groupcast.patch.internal.match.Aligner;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Makes a patch: it opens archives, aligns the output with its inputs, and corrects what the copies get wrong. */
public final class Differ {
    /** The predictor's tables, and buffers. */
    private static final int TABLE_BYTES = 8 << 20;

    private Differ() {}

    /**
     * Returns a patch that makes {@code output} of {@code inputs}, or nothing if it would break one of the {@link
     * PatchLimits}. The result depends on the bytes alone.
     *
     * @param inputs the closest relative first
     * @param heartbeat called often; it throws to cancel
     */
    public static Optional<EncodedPatch> diff(List<Content> inputs, Content output, Runnable heartbeat)
            throws IOException {
        ExpandedFiles files = ExpandedFiles.of(inputs, output, heartbeat);
        PageCache base = Aligner.cacheOf(Content.join(files.inputs()));
        PageCache wanted = new PageCache(files.output());
        if (inputs.size() > PatchLimits.INPUTS || wanted.size() > PatchLimits.outputBytes(base.size())) {
            return Optional.empty();
        }
        List<Copy> copies =
                Aligner.align(base, wanted, PatchLimits.BUNDLE_BYTES, heartbeat).orElse(null);
        if (copies == null) {
            return Optional.empty();
        }
        Content first =
                inputs.isEmpty() ? Content.of(new byte[0]) : files.inputs().get(0);
        PatchHeader header = header(files, first);
        long literals = wanted.size() - copies.stream().mapToLong(Copy::length).sum();
        PatchWriter writer = new PatchWriter();
        if (!new Corrector(base, wanted, header, copies, writer).run(PatchLimits.BUNDLE_BYTES - literals, heartbeat)) {
            return Optional.empty();
        }
        return Optional.of(writer.finish(header, copies, first.size(), wanted))
                .filter(patch -> patch.size() <= PatchLimits.BUNDLE_BYTES);
    }

    /** Returns about how much heap a patch may take to make: for the base and its index, literals, and archives. */
    public static long memoryBytes(long inputBytes, long outputBytes, boolean archive) {
        long most = PatchLimits.EXPANDED_BYTES;
        long plain = 3 * Math.min(inputBytes, most) + 3 * Math.min(outputBytes, PatchLimits.BUNDLE_BYTES);
        return TABLE_BYTES + (archive ? Math.min(5 * plain, plain + 4 * most) : plain);
    }

    private static PatchHeader header(ExpandedFiles files, Content first) throws IOException {
        List<Segment> before = Executables.segments(first);
        List<Segment> after = Executables.segments(files.output());
        return before.isEmpty() || after.isEmpty()
                ? new PatchHeader(files.layers(), List.of(), List.of())
                : new PatchHeader(files.layers(), before, after);
    }
}

package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.patch.internal.archive.Archives;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.FileContents;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A needed version that patches might deliver more cheaply than pieces.
 *
 * @param pieceCost an estimate of its pieces, compressed
 * @param shrinks whether a patch with no base would be smaller than the file
 * @param sharesChunks whether receivers are known to hold most of it
 */
record PatchCandidate(int version, long pieceCost, boolean shrinks, boolean sharesChunks) {
    /** Content that keeps more of its size than this counts as incompressible. */
    private static final double INCOMPRESSIBLE = 0.95;

    /** Below this, a file's place among the pieces costs more than compression could save. */
    private static final int TINY_BYTES = 512;

    /** What it takes to list a file's pieces in the manifest, which does not shrink with their content. */
    private static final int LISTING_BYTES = 32;

    /** Incompressible files with no sign of a base are still looked at if they are this few: it takes no time. */
    private static final long DOUBTFUL_BYTES = 4 << 20;

    /** Receivers must hold most of a file whose pieces cost less than one of this many parts of it. */
    private static final int SHARING_PARTS = 2;

    /** The same for a version that somebody holds whole, whose pieces may be cheap only because they can be coded. */
    private static final int SHARING_PARTS_IF_CODED = 64;

    /** Samples every needed version, and returns those that are worth reading, in order. */
    static List<PatchCandidate> screen(VersionIndex index, long[] pieceBytes, Runnable heartbeat) throws IOException {
        int[] needed = index.needed().filter(version -> pieceBytes[version] > 0).toArray();
        PatchCandidate[] candidates = new PatchCandidate[needed.length];
        boolean[] promising = new boolean[needed.length];
        Parallel.forEach(needed.length, i -> {
            heartbeat.run();
            try (FileContents files = new FileContents()) {
                Content content = files.open(index.version(needed[i]).file());
                candidates[i] = of(needed[i], content, pieceBytes[needed[i]], index);
                promising[i] = candidates[i].shrinks
                        || candidates[i].sharesChunks
                        || resemblesNamesake(needed[i], content, index);
            }
        });
        boolean fewDoubtful = IntStream.range(0, needed.length)
                        .filter(i -> !promising[i])
                        .mapToLong(i -> index.size(needed[i]))
                        .sum()
                <= DOUBTFUL_BYTES;
        return IntStream.range(0, needed.length)
                .filter(i -> promising[i] || fewDoubtful)
                .mapToObj(i -> candidates[i])
                .toList();
    }

    private static PatchCandidate of(int version, Content content, long pieceBytes, VersionIndex index)
            throws IOException {
        double ratio = (double) Samples.compressedBytes(content) / Math.max(1, content.size());
        boolean shrinks = ratio < INCOMPRESSIBLE || content.size() < TINY_BYTES || Archives.isArchive(content);
        int parts = index.holders(version).isEmpty() ? SHARING_PARTS : SHARING_PARTS_IF_CODED;
        boolean sharesChunks = pieceBytes < content.size() / parts;
        return new PatchCandidate(
                version, Math.min(pieceBytes, (long) (pieceBytes * ratio) + LISTING_BYTES), shrinks, sharesChunks);
    }

    private static boolean resemblesNamesake(int version, Content content, VersionIndex index) throws IOException {
        List<Integer> namesakes = index.namesakes(version);
        try (FileContents files = new FileContents()) {
            return !namesakes.isEmpty()
                    && Samples.resemble(
                            content, files.open(index.version(namesakes.get(0)).file()));
        }
    }
}

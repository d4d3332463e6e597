package io.groupcast.patch.internal;

import io.groupcast.patch.internal.archive.Archives;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.BadPatchException;
import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.Patch;
import io.groupcast.patch.internal.format.PatchLimits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Runs a patch. It streams, so its memory does not grow with the files, apart from what it inflates. */
public final class Applier {
    private Applier() {}

    /**
     * Writes what a patch makes of its inputs, and closes {@code out}. Wrong inputs may give wrong bytes with no
     * failure: a patch holds no digest, so the caller checks the result.
     *
     * @throws BadPatchException if the patch does not fit the inputs, or would make more of them than the limit
     */
    public static void apply(Patch patch, List<Content> inputs, OutputStream out) throws IOException {
        try (OutputStream expandedOut = Archives.deflating(out, patch.header().layers())) {
            List<Content> expanded = Archives.inflate(inputs, patch.header().layers());
            PageCache base = new PageCache(Content.join(expanded));
            List<Copy> copies =
                    patch.copies(expanded.isEmpty() ? 0 : expanded.get(0).size(), base.size());
            ByteBuffer literals = patch.literals();
            if (literals.remaining() + copies.stream().mapToLong(Copy::length).sum()
                    > PatchLimits.outputBytes(base.size())) {
                throw new BadPatchException(
                        "it would make more than " + PatchLimits.outputBytes(base.size()) + " bytes");
            }
            Copier copier = new Copier(base, patch, copies, expandedOut);
            long end = 0;
            for (Copy copy : copies) {
                pass(literals, (int) (copy.target() - end), expandedOut);
                copier.write(copy);
                end = copy.targetEnd();
            }
            copier.finish();
            pass(literals, literals.remaining(), expandedOut);
        }
    }

    private static void pass(ByteBuffer literals, int count, OutputStream out) throws IOException {
        out.write(literals.array(), literals.arrayOffset() + literals.position(), count);
        literals.position(literals.position() + count);
    }
}

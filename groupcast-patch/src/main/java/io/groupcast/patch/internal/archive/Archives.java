package io.groupcast.patch.internal.archive;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.format.BadPatchException;
import io.groupcast.patch.internal.format.Layer;
import io.groupcast.patch.internal.format.PatchLimits;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows a patch's layers on a receiver, which needs to know deflate and nothing of zip or gzip. */
public final class Archives {
    /** An archive with more entries shows what it is by their names, and by those that did not change. */
    private static final int FEW_ENTRIES = 16;

    private Archives() {}

    /** Says whether a file starts as a zip or gzip file does. */
    public static boolean isArchive(Content file) throws IOException {
        return ArchiveEntry.startsWithOne(file);
    }

    /** Says whether a little-endian word begins a zip entry, its descriptor, or its line in the directory. */
    public static boolean beginsZipRecord(int word) {
        return ArchiveEntry.beginsZipRecord(word);
    }

    /** Returns the bytes by which a file's relatives can be found: its own, or for an archive of few entries, theirs. */
    public static Content recognisable(Content file) throws IOException {
        List<ArchiveEntry> entries = isArchive(file) ? ArchiveEntry.findAll(file) : List.of();
        ExpandedArchive archive = new ExpandedArchive(file);
        long room = PatchLimits.EXPANDED_BYTES;
        for (int i = 0; i < entries.size() && entries.size() <= FEW_ENTRIES; i++) {
            Optional<InflatedStream> stream = archive.open(entries.get(i).start(), room);
            if (stream.isPresent()) {
                archive.replace(entries.get(i).start(), stream.get());
                room -= stream.get().bytes().size();
            }
        }
        return archive.content();
    }

    /** Returns the inputs with the streams that the layers name inflated. */
    public static List<Content> inflate(List<Content> inputs, List<Layer> layers) throws IOException {
        List<Content> expanded = new ArrayList<>(inputs);
        long room = PatchLimits.EXPANDED_BYTES;
        for (Layer layer : layers) {
            for (int i = 0; i < expanded.size(); i++) {
                ExpandedArchive archive = new ExpandedArchive(expanded.get(i));
                for (long start : layer.inflated().get(i)) {
                    InflatedStream stream = archive.open(start, room)
                            .orElseThrow(() -> new BadPatchException(
                                    "its base has no deflate stream at byte " + start + ", or one that is too large"));
                    archive.replace(start, stream);
                    room -= stream.bytes().size();
                }
                expanded.set(i, archive.content());
            }
        }
        return expanded;
    }

    /** Returns a stream that deflates the ranges that the layers name. Closing it closes {@code out}. */
    public static OutputStream deflating(OutputStream out, List<Layer> layers) {
        OutputStream inner = out;
        for (Layer layer : layers) {
            inner = new RangeDeflater(inner, layer.deflated());
        }
        return inner;
    }
}

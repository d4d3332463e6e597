package io.groupcast.patch.internal.archive;

import io.groupcast.patch.internal.bytes.Content;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An archive in which some deflate streams, taken in order, are replaced by what they hold. */
final class ExpandedArchive {
    private final Content archive;
    private final List<Content> parts = new ArrayList<>();
    private long consumed;
    private long size;

    ExpandedArchive(Content archive) {
        this.archive = archive;
    }

    /** Opens the stream at a place, unless there is none, it holds too much, or it lies within the one before. */
    Optional<InflatedStream> open(long start, long maxBytes) throws IOException {
        return start < consumed ? Optional.empty() : InflatedStream.at(archive, start, maxBytes);
    }

    /** Puts an opened stream's bytes in its place, and returns where they start. */
    long replace(long start, InflatedStream stream) {
        parts.add(archive.slice(consumed, start));
        parts.add(stream.bytes());
        long expandedStart = size + start - consumed;
        size = expandedStart + stream.bytes().size();
        consumed = stream.end();
        return expandedStart;
    }

    Content content() {
        List<Content> all = new ArrayList<>(parts);
        all.add(archive.slice(consumed, archive.size()));
        return Content.join(all);
    }
}

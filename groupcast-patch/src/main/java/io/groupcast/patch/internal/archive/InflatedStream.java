package io.groupcast.patch.internal.archive;

import io.groupcast.patch.internal.bytes.Content;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * One deflate stream, opened.
 *
 * @param end where the stream ends in its archive
 */
record InflatedStream(long end, Content bytes) {
    private static final int READ_BYTES = 1 << 13;

    /** Output grows in pages, so that a large stream is never copied. */
    private static final int MAX_PAGE_BYTES = 1 << 18;

    /** Returns nothing if no whole stream starts there, or if it holds more than {@code maxBytes}. */
    static Optional<InflatedStream> at(Content archive, long start, long maxBytes) throws IOException {
        Inflater inflater = new Inflater(true);
        try {
            List<Content> pages = new ArrayList<>();
            while (!inflater.finished()) {
                byte[] page = new byte[(int) Math.min(MAX_PAGE_BYTES, READ_BYTES + inflater.getBytesWritten())];
                int filled = 0;
                while (filled < page.length && !inflater.finished()) {
                    int count = inflater.inflate(page, filled, page.length - filled);
                    filled += count;
                    if (count == 0 && !inflater.finished() && inflater.needsInput()) {
                        byte[] input = archive.bytes(start + inflater.getBytesRead(), READ_BYTES);
                        if (input.length == 0) {
                            return Optional.empty();
                        }
                        inflater.setInput(input);
                    }
                }
                if (inflater.getBytesWritten() > maxBytes) {
                    return Optional.empty();
                }
                pages.add(Content.of(filled == page.length ? page : Arrays.copyOf(page, filled)));
            }
            return Optional.of(new InflatedStream(start + inflater.getBytesRead(), Content.join(pages)));
        } catch (DataFormatException notDeflate) {
            return Optional.empty();
        } finally {
            inflater.end();
        }
    }
}

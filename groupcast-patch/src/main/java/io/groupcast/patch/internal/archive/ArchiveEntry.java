package io.groupcast.patch.internal.archive;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.PatchLimits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A place where a zip entry or a gzip member seems to have its deflate stream. Entries are found by their own headers
 * and not by a directory, so those of an archive that is stored within another are found too. A false one is harmless:
 * it does not inflate.
 *
 * @param fingerprint equal for entries with equal streams, as a rule
 */
record ArchiveEntry(long start, long fingerprint) {
    private static final int ZIP_ENTRY = 0x04034B50;
    private static final int ZIP_DIRECTORY = 0x02014B50;
    private static final int ZIP_DESCRIPTOR = 0x08074B50;

    // The fields of a zip entry's header.
    private static final int ZIP_FLAGS_AT = 6;
    private static final int ZIP_METHOD_AT = 8;
    private static final int ZIP_SIZE_AT = 18;
    private static final int ZIP_NAME_LENGTH_AT = 26;
    private static final int ZIP_EXTRA_LENGTH_AT = 28;
    private static final int ZIP_HEADER_BYTES = 30;

    private static final int ZIP_HAS_DESCRIPTOR = 8;
    private static final int DEFLATE = 8;

    /** Two bytes of magic, the method, and the flags that are reserved. */
    private static final int GZIP_MASK = 0xE0FFFFFF;

    private static final int GZIP_MEMBER = 0x00088B1F;
    private static final int GZIP_FLAGS_AT = 3;
    private static final int GZIP_HEADER_BYTES = 10;
    private static final int GZIP_CHECKSUM = 2;
    private static final int GZIP_EXTRA = 4;
    private static final int GZIP_NAME = 8;
    private static final int GZIP_COMMENT = 16;
    private static final int MAX_NAME_BYTES = 4096;
    private static final long NONE = -1;

    /** Says whether a file starts as an archive does. */
    static boolean startsWithOne(Content file) throws IOException {
        byte[] head = Arrays.copyOf(file.bytes(0, Integer.BYTES), Integer.BYTES);
        int magic = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt();
        return magic == ZIP_ENTRY || (magic & GZIP_MASK) == GZIP_MEMBER;
    }

    static boolean beginsZipRecord(int word) {
        return word == ZIP_ENTRY || word == ZIP_DESCRIPTOR || word == ZIP_DIRECTORY;
    }

    static List<ArchiveEntry> findAll(Content file) throws IOException {
        PageCache bytes = new PageCache(file);
        List<ArchiveEntry> entries = new ArrayList<>();
        for (long at = nextHeader(bytes, 0); at < bytes.size() && entries.size() < PatchLimits.STREAMS; ) {
            int magic = (int) bytes.getLong(at);
            long start =
                    magic == ZIP_ENTRY ? zipStream(bytes, at) : magic == ZIP_DIRECTORY ? NONE : gzipStream(bytes, at);
            if (start == NONE || start >= bytes.size()) {
                at = nextHeader(bytes, at + 1);
                continue;
            }
            // Deflate stores what does not compress, so the headers of an archive within the stream may show through.
            long end =
                    magic == ZIP_ENTRY ? zipEnd(bytes, at, start) : at == 0 ? bytes.size() : nextHeader(bytes, start);
            entries.add(new ArchiveEntry(start, fingerprint(bytes, start, end)));
            at = nextHeader(bytes, at == 0 && magic != ZIP_ENTRY ? start : end);
        }
        return entries;
    }

    /** The size of a zip entry is in its header, or in a descriptor of 12 to 24 bytes between it and the next one. */
    private static long zipEnd(PageCache bytes, long header, long start) throws IOException {
        int size = (int) bytes.getLong(header + ZIP_SIZE_AT);
        if (size > 0) {
            return Math.min(bytes.size(), start + size);
        }
        for (long at = nextHeader(bytes, start); at < bytes.size(); at = nextHeader(bytes, at + 1)) {
            for (int descriptor = 12; descriptor <= 24; descriptor += 4) {
                long end = at - descriptor;
                if ((int) bytes.getLong(at - (descriptor <= 16 ? 8 : 16)) == end - start && end > start) {
                    return end;
                }
            }
            if ((bytes.get(header + ZIP_FLAGS_AT) & ZIP_HAS_DESCRIPTOR) == 0) {
                return at;
            }
        }
        return bytes.size();
    }

    private static long nextHeader(PageCache bytes, long from) throws IOException {
        for (long at = from; at < bytes.size(); at += Integer.BYTES) {
            long eight = bytes.getLong(at);
            for (int i = 0; i < Integer.BYTES; i++) {
                int magic = (int) (eight >>> (Byte.SIZE * i));
                if (magic == ZIP_ENTRY || magic == ZIP_DIRECTORY || (magic & GZIP_MASK) == GZIP_MEMBER) {
                    return at + i;
                }
            }
        }
        return bytes.size();
    }

    private static long zipStream(PageCache bytes, long header) throws IOException {
        int method = (char) bytes.getLong(header + ZIP_METHOD_AT);
        int nameBytes = (char) bytes.getLong(header + ZIP_NAME_LENGTH_AT);
        int extraBytes = (char) bytes.getLong(header + ZIP_EXTRA_LENGTH_AT);
        return method == DEFLATE ? header + ZIP_HEADER_BYTES + nameBytes + extraBytes : NONE;
    }

    private static long gzipStream(PageCache bytes, long header) throws IOException {
        int flags = bytes.get(header + GZIP_FLAGS_AT);
        long at = header + GZIP_HEADER_BYTES;
        at += (flags & GZIP_EXTRA) == 0 ? 0 : Short.BYTES + (char) bytes.getLong(at);
        at = (flags & GZIP_NAME) == 0 ? at : afterText(bytes, at);
        at = (flags & GZIP_COMMENT) == 0 ? at : afterText(bytes, at);
        return (flags & GZIP_CHECKSUM) == 0 ? at : at + Short.BYTES;
    }

    private static long afterText(PageCache bytes, long start) throws IOException {
        long at = start;
        while (at < start + MAX_NAME_BYTES && bytes.get(at) != 0) {
            at++;
        }
        return at + 1;
    }

    private static long fingerprint(PageCache bytes, long start, long end) throws IOException {
        long hash = end - start;
        for (long at = start; at < end; at += Long.BYTES) {
            long beyond = Math.max(0, at + Long.BYTES - end);
            hash = (Long.rotateLeft(hash, 29) ^ (bytes.getLong(at) << (Byte.SIZE * beyond))) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }
}

package io.groupcast.delivery.internal.format;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.folder.Folder;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Set;

/**
 * Reads what {@link SectionWriter} writes. Every number is read with its range, and callers grow their lists as items
 * arrive, so that a claim alone allocates nothing.
 */
final class SectionReader {
    private static final int MAX_SIGNATURE_BYTES = 32;

    private final FrameReader frames;
    private final String kind;
    private final Frame frame = new Frame();
    private final int version;
    private final Summary summary;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private ByteBuffer content = ByteBuffer.allocate(0);
    private long nextPosition;

    /** Reads the signature line of a {@code kind}, which is "stream" or "inventory". */
    SectionReader(FrameReader frames, String kind, int newestVersion) throws IOException {
        this.frames = frames;
        this.kind = kind;
        StringBuilder line = new StringBuilder();
        try {
            ByteBuffer one = ByteBuffer.allocate(1);
            do {
                frames.readFully(one.clear());
                line.append((char) one.get(0));
            } while (one.get(0) != '\n' && line.length() < MAX_SIGNATURE_BYTES);
        } catch (EOFException end) {
            if (Summary.linePrefix(kind).startsWith(line.toString().replaceFirst("(?<=/)[0-9]+$", ""))) {
                throw line.isEmpty() ? new BadInputException("the " + kind + " is empty", end) : truncated();
            }
        }
        this.version = versionOf(line.toString(), newestVersion);
        this.summary = new Summary(kind, version);
    }

    int version() {
        return version;
    }

    long number(long min, long max, String what) throws IOException {
        long value = number();
        if (value < min || value > max) {
            throw malformed(what + " is " + Long.toUnsignedString(value) + ", but must be from " + min + " to " + max);
        }
        return value;
    }

    int count(int min, int max, String what) throws IOException {
        return (int) number(min, max, what);
    }

    long signed() throws IOException {
        long value = number();
        return value >>> 1 ^ -(value & 1);
    }

    long number() throws IOException {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = next();
            value |= (next & 0x7FL) << shift;
            if (next >= 0 && (shift < 63 || next <= 1)) {
                return value;
            }
        }
        throw malformed("a number has more than 64 bits");
    }

    byte[] bytes(int length) throws IOException {
        byte[] bytes = new byte[length];
        for (int filled = 0; filled < length; ) {
            ByteBuffer unread = unread();
            int count = Math.min(length - filled, unread.remaining());
            unread.get(bytes, filled, count);
            filled += count;
        }
        return bytes;
    }

    void skip(long length) throws IOException {
        for (long left = length; left > 0; left--) {
            next();
        }
    }

    String text(int maxBytes, String what) throws IOException {
        return decode(bytes(count(1, maxBytes, "the length of " + what)), what);
    }

    private String decode(byte[] bytes, String what) {
        try {
            return utf8.decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw malformed(what + " is not UTF-8");
        }
    }

    String path() throws IOException {
        return path(bytes(count(1, Limits.PATH_BYTES, "the length of a path")));
    }

    void addOnce(Set<String> paths, String path) {
        if (!paths.add(path)) {
            throw malformed("'" + path + "' is listed twice");
        }
    }

    String path(byte[] bytes) {
        String path = decode(bytes, "a path");
        if (!Folder.isInside(path)) {
            throw malformed("the path '" + path + "' does not lie inside the folder");
        }
        return path;
    }

    /** Reads a set of numbers below {@code size}. */
    BitSet set(int size, String what) throws IOException {
        BitSet set = new BitSet();
        int end = 0;
        for (int runs = count(0, size, what); runs > 0; runs--) {
            int start = end + count(0, size - end, what);
            end = start + count(1, size - start, what);
            set.set(start, end);
        }
        return set;
    }

    /** Checks that the last frame is used up, and returns the checksum of all the content. */
    int finish() {
        requireEndOfFrame();
        return summary.checksum();
    }

    /** Checks that a frame is used up, and returns what a signature of the content so far signs. */
    byte[] summary() {
        requireEndOfFrame();
        return summary.signed();
    }

    private void requireEndOfFrame() {
        if (content.hasRemaining()) {
            throw malformed("a frame has bytes left over");
        }
    }

    BadInputException malformed(String cause) {
        return new BadInputException("the " + kind + " is malformed before byte " + frames.offset() + ": " + cause);
    }

    byte next() throws IOException {
        return unread().get();
    }

    /** Returns the rest of a frame, which is never empty. */
    private ByteBuffer unread() throws IOException {
        if (!content.hasRemaining()) {
            nextFrame();
        }
        return content;
    }

    private void nextFrame() throws IOException {
        long offset = frames.offset();
        try {
            boolean read = frames.read(frame, 0);
            if (!read && frame.isHeaderIntact(0)) {
                throw malformed("a frame claims " + Integer.toUnsignedString(frame.length()) + " bytes, stored in "
                        + Integer.toUnsignedString(frame.storedLength()) + "; the limits are 1 and "
                        + Limits.FRAME_BYTES);
            }
            if (!read || frame.position() != nextPosition || !frame.open()) {
                throw new BadInputException("the " + kind + " is damaged in the frame at byte " + offset);
            }
        } catch (EOFException end) {
            throw truncated();
        }
        nextPosition += frame.length();
        if (nextPosition > Limits.SECTION_BYTES) {
            throw malformed("its list of files is above the limit of " + Limits.SECTION_BYTES + " bytes");
        }
        content = ByteBuffer.wrap(frame.content(frame.length()), 0, frame.length());
        summary.add(content);
    }

    private BadInputException truncated() {
        return new BadInputException("the " + kind + " is truncated: it ends at byte " + frames.offset());
    }

    private int versionOf(String line, int newest) {
        String prefix = Summary.linePrefix(kind);
        String stated = line.startsWith(prefix) ? line.substring(prefix.length()) : "";
        for (int known = 1; known <= newest; known++) {
            if (stated.equals(known + "\n")) {
                return known;
            }
        }
        if (stated.matches("[1-9][0-9]*\n")) {
            throw new BadInputException("the " + kind + " has format version " + stated.strip()
                    + ", and this program reads up to version " + newest + ": it needs a newer Groupcast");
        }
        throw new BadInputException("this is not a Groupcast " + kind
                + (line.matches("groupcast-[a-z]+/[0-9]+\n") ? "; it begins with " + line.strip() : ""));
    }
}

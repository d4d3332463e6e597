package io.groupcast.delivery.internal.format;

import io.groupcast.core.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;

/** Writes a signature line, and then numbers and text in frames: a manifest or an inventory. */
final class SectionWriter {
    private final WritableByteChannel out;
    private final int level;
    private final Frame frame = new Frame();
    private final byte[] content = frame.content(Frame.USUAL_BYTES);
    private final Summary summary;
    private long position;
    private int filled;

    SectionWriter(WritableByteChannel out, String kind, int version, int compressionLevel) throws IOException {
        this.out = out;
        this.level = compressionLevel;
        this.summary = new Summary(kind, version);
        Frame.writeFully(out, ByteBuffer.wrap(summary.signatureLine()));
    }

    void number(long value) throws IOException {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            put((byte) (rest | 0x80));
        }
        put((byte) rest);
    }

    /** Writes a number that readers will refuse if it is above {@code max}. */
    void count(long value, long max, String what) throws IOException {
        requireAtMost(value, max, what);
        number(value);
    }

    static void requireAtMost(long value, long max, String what) {
        if (value > max) {
            throw new BadInputException(what + " would be " + value + ", and the limit is " + max);
        }
    }

    void signed(long value) throws IOException {
        number(value << 1 ^ value >> 63);
    }

    void bytes(byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; ) {
            makeRoom();
            int count = Math.min(bytes.length - done, content.length - filled);
            System.arraycopy(bytes, done, content, filled, count);
            filled += count;
            done += count;
        }
    }

    void text(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        count(bytes.length, Limits.PATH_BYTES, "the length of a path");
        bytes(bytes);
    }

    /** Writes a set as its runs: how many, then each one's distance from the last and its length. */
    void set(BitSet set) throws IOException {
        int runs = 0;
        for (int start = set.nextSetBit(0); start >= 0; start = set.nextSetBit(set.nextClearBit(start))) {
            runs++;
        }
        number(runs);
        int end = 0;
        for (int start = set.nextSetBit(0); start >= 0; start = set.nextSetBit(end)) {
            number(start - end);
            end = set.nextClearBit(start);
            number(end - start);
        }
    }

    /** Ends the frame, and returns what a signature of the content so far signs. */
    byte[] summary() throws IOException {
        flush();
        return summary.signed();
    }

    /** Writes the last frame, and returns the checksum of all the content. */
    int finish() throws IOException {
        flush();
        return summary.checksum();
    }

    private void put(byte value) throws IOException {
        makeRoom();
        content[filled++] = value;
    }

    private void makeRoom() throws IOException {
        if (filled == content.length) {
            flush();
        }
    }

    private void flush() throws IOException {
        if (position + filled > Limits.SECTION_BYTES) {
            throw new BadInputException(
                    "the list of files would be above the limit of " + Limits.SECTION_BYTES + " bytes");
        }
        summary.add(ByteBuffer.wrap(content, 0, filled));
        frame.seal(position, filled, 0, level);
        frame.writeTo(out);
        position += filled;
        filled = 0;
    }
}

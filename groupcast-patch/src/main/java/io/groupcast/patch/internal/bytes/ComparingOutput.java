package io.groupcast.patch.internal.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Compares what is written to it with some content. */
public final class ComparingOutput extends OutputStream {
    private final Content expected;
    private final Runnable heartbeat;
    private long position;
    private boolean differs;

    public ComparingOutput(Content expected, Runnable heartbeat) {
        this.expected = expected;
        this.heartbeat = heartbeat;
    }

    /** Says whether something wrong has been written already. */
    public boolean differs() {
        return differs;
    }

    /** Says whether just the content has been written. */
    public boolean matches() {
        return !differs && position == expected.size();
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        byte[] right = expected.bytes(position, length);
        differs |= !Arrays.equals(right, 0, right.length, bytes, offset, offset + length);
        position += length;
        heartbeat.run();
    }
}

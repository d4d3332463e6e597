package io.groupcast.multicast.internal.transport;

import io.groupcast.core.internal.text.Failures;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The windows between the network's thread and the installer's. The installer stops reading now and then, to check held
 * data or to sync a file, and the link does not stop for it; what then overflows memory waits in a file.
 */
public final class Spool implements ReadableByteChannel {
    /** How much of a stream may wait in memory for the installer: two seconds at the default rate. */
    public static final long USUAL_MEMORY_BYTES = 48 << 20;

    /** An installer that takes no window for this long has paused; a slow one takes them more often. */
    private static final long STALL_NANOS = 1_000_000_000;
    /** One excused window counts again for this many taken, so that the sender is slowed rather than stopped. */
    private static final int TAKEN_PER_EXCUSE = 2;

    private final long maxMemoryBytes;
    private final Overflow overflow;
    private final Queue<Entry> entries = new ArrayDeque<>();
    private ByteBuffer current = ByteBuffer.allocate(0);
    private @Nullable Entry currentEntry;
    private long memoryBytes;
    private @Nullable FileChannel file;
    private long fileEnd;
    private int entriesInFile;
    private boolean finished;
    private boolean closed;

    private long taken;
    private long takenWhenLastMoving;
    private long lastMovingNanos;
    private int excusedWindows;

    private sealed interface Entry {}

    private record InMemory(IncomingWindow window) implements Entry {}

    private record InFile(FileChannel file, long position, int length) implements Entry {}

    /** Gives an empty file that goes when it is closed. It is asked only once memory is full. */
    public interface Overflow {
        FileChannel open() throws IOException;
    }

    public Spool(long maxMemoryBytes, Overflow overflow) {
        this.maxMemoryBytes = maxMemoryBytes;
        this.overflow = overflow;
    }

    public synchronized void add(IncomingWindow window) {
        if (closed) {
            return;
        }
        if (memoryBytes + window.window().bytes() <= maxMemoryBytes) {
            memoryBytes += window.window().bytes();
            entries.add(new InMemory(window));
        } else {
            entries.add(spill(window.bytes()));
            window.window().release();
        }
        notifyAll();
    }

    private Entry spill(ByteBuffer bytes) {
        try {
            if (file == null) {
                file = overflow.open();
            }
            fileEnd = entriesInFile++ == 0 ? 0 : fileEnd;
            Entry entry = new InFile(file, fileEnd, bytes.remaining());
            FileRanges.write(file, fileEnd, bytes);
            fileEnd += bytes.limit();
            return entry;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    new IOException("cannot keep the stream until it is installed: " + Failures.describe(e), e));
        }
    }

    /** Lets the reader reach the end once it has read what is here. */
    public synchronized void finish() {
        finished = true;
        notifyAll();
    }

    /**
     * Returns the backlog that should hold the sender back. An installer that is slow should; one that has stopped for a
     * while should not, or every receiver's pauses would add up. What came during a pause is excused, and then worked off
     * at half the installer's pace.
     */
    public synchronized long backlogWindows(long nowNanos) {
        if (entries.isEmpty() || taken != takenWhenLastMoving) {
            takenWhenLastMoving = taken;
            lastMovingNanos = nowNanos;
        } else if (nowNanos - lastMovingNanos >= STALL_NANOS) {
            excusedWindows = entries.size();
        }
        return Math.max(0, entries.size() - excusedWindows);
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (!current.hasRemaining()) {
            Entry entry = take();
            currentEntry = entry;
            if (entry == null) {
                return -1;
            }
            current = entry instanceof InMemory inMemory ? inMemory.window.bytes() : load((InFile) entry);
        }
        int count = Math.min(current.remaining(), target.remaining());
        target.put(current.array(), current.position(), count);
        current.position(current.position() + count);
        if (!current.hasRemaining() && currentEntry instanceof InMemory inMemory) {
            inMemory.window.window().release();
        }
        return count;
    }

    private synchronized @Nullable Entry take() throws InterruptedIOException {
        try {
            while (entries.isEmpty() && !finished) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        Entry entry = entries.poll();
        memoryBytes -=
                entry instanceof InMemory inMemory ? inMemory.window.window().bytes() : 0;
        excusedWindows =
                Math.max(0, Math.min(entries.size(), excusedWindows - (++taken % TAKEN_PER_EXCUSE == 1 ? 1 : 0)));
        return entry;
    }

    private synchronized ByteBuffer load(InFile entry) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(entry.length);
        if (!FileRanges.read(entry.file, entry.position, bytes)) {
            throw new EOFException("the temporary file was cut short");
        }
        entriesInFile--;
        return bytes.flip();
    }

    @Override
    public synchronized boolean isOpen() {
        return !closed;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        entries.clear();
        finish();
        if (file != null) {
            file.close();
        }
    }
}

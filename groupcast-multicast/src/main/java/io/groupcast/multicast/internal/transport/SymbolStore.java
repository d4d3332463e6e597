package io.groupcast.multicast.internal.transport;

import io.groupcast.multicast.internal.wire.Datagram;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * The symbols that have arrived of one stream, in a file, so that they add up over passes and over a receiver's restarts.
 * Any thread may use it.
 *
 * <p>A window gets a shelf at the file's end when its first symbol comes: a label, and a slot for each symbol that it can
 * need. Labels and slots end in a checksum, so nothing is ever synced: what a crash tore is not found again, and is
 * received again. Memory holds two bytes for each slot.
 */
public final class SymbolStore implements Closeable {
    private static final int CHECKSUM_BYTES = Integer.BYTES;

    /** The window's number, its bytes, the size of its symbols, and whether it is the last. */
    private static final int LABEL_BYTES = Long.BYTES + Integer.BYTES + Character.BYTES + 1 + CHECKSUM_BYTES;

    /** A slot has the symbol's index before it. */
    private static final int SLOT_OVERHEAD_BYTES = Character.BYTES + CHECKSUM_BYTES;

    private final FileChannel file;
    private final NavigableMap<Long, Shelf> shelves = new TreeMap<>();
    private final ByteBuffer record = ByteBuffer.allocate(Datagram.MAX_BYTES);
    private long end;
    private long addedBytes;
    private long addedRepairs;

    private record Label(long window, int windowBytes, int symbolBytes, boolean last) {
        int sources() {
            return Datagram.sourcesOf(windowBytes, symbolBytes);
        }

        int slotBytes() {
            return symbolBytes + SLOT_OVERHEAD_BYTES;
        }
    }

    private static final class Shelf {
        final Label label;
        final long position;
        final char[] indexes;
        int filled;

        Shelf(Label label, long position) {
            this.label = label;
            this.position = position;
            this.indexes = new char[label.sources() + Fountain.SPARE_SYMBOLS];
        }

        long slot(int number) {
            return position + LABEL_BYTES + (long) number * label.slotBytes();
        }

        boolean takes(int index) {
            for (int i = 0; i < filled; i++) {
                if (indexes[i] == index) {
                    return false;
                }
            }
            return filled < indexes.length;
        }
    }

    /** Takes over the file, with whatever an earlier store left in it. */
    public SymbolStore(FileChannel file) throws IOException {
        this.file = file;
        while (readRecord(end, LABEL_BYTES)) {
            Shelf shelf = shelve(new Label(record.getLong(), record.getInt(), record.getChar(), record.get() == 1));
            while (readRecord(shelf.slot(shelf.filled), shelf.label.slotBytes()) && shelf.takes(record.getChar(0))) {
                shelf.indexes[shelf.filled++] = record.getChar(0);
            }
        }
        file.truncate(end);
    }

    /** Returns false if the symbol disagrees with earlier ones about its window's shape. */
    public synchronized boolean add(Symbol symbol) throws IOException {
        Label label = new Label(symbol.window(), symbol.windowBytes(), symbol.length(), symbol.last());
        Shelf shelf = shelves.get(label.window);
        if (shelf == null) {
            record.clear()
                    .putLong(label.window)
                    .putInt(label.windowBytes)
                    .putChar((char) label.symbolBytes)
                    .put((byte) (label.last ? 1 : 0));
            writeRecord(end);
            shelf = shelve(label);
        }
        if (shelf.label.equals(label) && shelf.takes(symbol.index())) {
            record.clear().putChar((char) symbol.index()).put(symbol.buffer(), symbol.offset(), symbol.length());
            writeRecord(shelf.slot(shelf.filled));
            shelf.indexes[shelf.filled++] = (char) symbol.index();
            if (shelf.filled <= label.sources()) {
                addedBytes += symbol.length();
                addedRepairs += symbol.index() >= label.sources() ? 1 : 0;
            }
            if (shelf.filled >= label.sources()) {
                notifyAll();
            }
        }
        return shelf.label.equals(label);
    }

    public void addAll(IncomingWindow window) throws IOException {
        for (Symbol symbol : window.symbols()) {
            add(symbol);
        }
    }

    /**
     * Waits until a window in a range has as many symbols as sources, and more than were tried before. Returns those of
     * the earliest such window, or none if the range's first will never have them.
     *
     * @param isOver is asked again after each {@link #wake}
     */
    synchronized List<Symbol> await(long first, int count, LongToIntFunction tried, BooleanSupplier isOver)
            throws IOException, InterruptedException {
        while (true) {
            Shelf wanted = shelves.get(first);
            if (wanted != null && tried.applyAsInt(first) == wanted.indexes.length) {
                return List.of();
            }
            for (Shelf shelf : shelves.tailMap(first).values()) {
                if (shelf.label.window - first >= count) {
                    break;
                } else if (shelf.filled >= shelf.label.sources()
                        && shelf.filled > tried.applyAsInt(shelf.label.window)) {
                    return read(shelf);
                }
            }
            if (isOver.getAsBoolean()) {
                return List.of();
            }
            wait();
        }
    }

    synchronized void wake() {
        notifyAll();
    }

    /** Returns the next window of which anything has arrived. */
    synchronized Optional<Long> after(long window) {
        return Optional.ofNullable(shelves.higherKey(window));
    }

    /** Returns the share that the worst window has of its symbols, which is 0 if some window has not been heard of. */
    public synchronized double worstShare() {
        Map.Entry<Long, Shelf> last = shelves.lastEntry();
        if (last == null || !last.getValue().label.last || last.getKey() >= shelves.size()) {
            return 0;
        }
        return shelves.values().stream()
                .mapToDouble(shelf -> Math.min(1, (double) shelf.filled / shelf.label.sources()))
                .min()
                .orElseThrow();
    }

    public synchronized boolean isEmpty() {
        return shelves.isEmpty();
    }

    /** Returns the bytes of the needed symbols that were added since it was opened. */
    public synchronized long addedBytes() {
        return addedBytes;
    }

    /** Returns how many of those were not source symbols. */
    public synchronized long addedRepairs() {
        return addedRepairs;
    }

    private Shelf shelve(Label label) {
        Shelf shelf = new Shelf(label, end);
        shelves.put(label.window, shelf);
        end = shelf.slot(shelf.indexes.length);
        return shelf;
    }

    private List<Symbol> read(Shelf shelf) throws IOException {
        Label label = shelf.label;
        byte[] slots = new byte[shelf.filled * label.slotBytes()];
        if (!FileRanges.read(file, shelf.slot(0), ByteBuffer.wrap(slots))) {
            throw new EOFException("the file of received symbols was cut short");
        }
        return IntStream.range(0, shelf.filled)
                .mapToObj(i -> new Symbol(
                        label.window,
                        label.windowBytes,
                        label.last,
                        shelf.indexes[i],
                        slots,
                        i * label.slotBytes() + Character.BYTES,
                        label.symbolBytes))
                .toList();
    }

    private void writeRecord(long position) throws IOException {
        FileRanges.write(
                file, position, record.putInt(checksum(record.position())).flip());
    }

    private boolean readRecord(long position, int length) throws IOException {
        boolean whole = FileRanges.read(file, position, record.clear().limit(length));
        return whole && record.flip().getInt(length - CHECKSUM_BYTES) == checksum(length - CHECKSUM_BYTES);
    }

    private int checksum(int length) {
        CRC32C crc = new CRC32C();
        crc.update(record.array(), 0, length);
        return (int) crc.getValue();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

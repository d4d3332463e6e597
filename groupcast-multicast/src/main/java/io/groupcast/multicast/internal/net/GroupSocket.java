package io.groupcast.multicast.internal.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Receives a group's datagrams from one interface. Other programs on the host may listen to the same group and port. */
public final class GroupSocket implements Datagrams {

    /** The system may grant less. */
    private static final int WANTED_SYSTEM_BUFFER_BYTES = 16 << 20;

    /** Lets a batch gather, of far less than the system's buffer holds. */
    private static final long NAP_NANOS = 300_000;
    /** Each waking costs as much as several datagrams, so a link that brings fewer than this gets longer naps. */
    private static final int BUSY_DATAGRAMS_PER_MILLI = 24;

    /** A long nap lasts a millisecond for each so much of the system's buffer, which only several gigabits would fill. */
    private static final int BUFFER_BYTES_PER_MILLI = 1 << 20;

    /** A report may be late by this much. */
    private static final int MAX_NAP_MILLIS = 4;

    /** A link that stays silent for this many naps is idle, and polling it would waste the processor. */
    private static final int NAPS_BEFORE_BLOCKING = 4;

    private final DatagramChannel channel;
    private final Selector selector;
    private final Membership membership;
    private final String name;
    private final int longNapMillis;
    private final ByteBuffer pending = ByteBuffer.allocateDirect(BUFFER_BYTES).limit(0);
    private int datagramBytes = BUFFER_BYTES;
    private int naps;
    private int batch;
    private boolean busy;
    private boolean heard;

    public GroupSocket(InetSocketAddress group, NetworkInterface network, Source source) throws IOException {
        name = Addresses.show(group) + " on " + network.getName()
                + (source.address() == null
                        ? ""
                        : ", source " + source.address().getHostAddress());
        channel = Addresses.openChannel(group);
        selector = Selector.open();
        try {
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .setOption(StandardSocketOptions.SO_RCVBUF, WANTED_SYSTEM_BUFFER_BYTES);
            int granted = channel.getOption(StandardSocketOptions.SO_RCVBUF);
            longNapMillis = Math.max(1, Math.min(MAX_NAP_MILLIS, granted / BUFFER_BYTES_PER_MILLI));
            // Binding to the group shuts out all other traffic to the port, but Windows does not allow it.
            boolean windows = System.getProperty("os.name", "").startsWith("Windows");
            channel.bind(windows ? new InetSocketAddress(group.getPort()) : Addresses.scoped(group, network));
            membership = new Membership(channel, group.getAddress(), network, source);
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        } catch (IOException | IllegalArgumentException | UnsupportedOperationException e) {
            close();
            Addresses.requireAddress(network, group);
            throw new IOException("cannot listen to " + name + ": " + e.getMessage(), e);
        }
    }

    /** Says how long the sender's full datagrams are, which lets many be read at once. */
    public void expect(int fullBytes) {
        if (Offload.joinReads(channel)) {
            datagramBytes = fullBytes;
        }
    }

    @Override
    public int receive(byte[] packet) throws IOException {
        if (!pending.hasRemaining()) {
            boolean received = channel.receive(pending.clear()) != null;
            pending.flip();
            heard |= received;
            if (!heard) {
                membership.stillSilent();
            }
            if (!received) {
                return -1;
            }
            naps = 0;
        }
        int length = Math.min(datagramBytes, pending.remaining());
        pending.get(packet, 0, length);
        batch++;
        return length;
    }

    /** In a busy transfer it only naps, since being woken for each datagram costs more. */
    @Override
    public void await() throws IOException {
        if (naps < NAPS_BEFORE_BLOCKING) {
            naps++;
            // A short nap counts as a whole millisecond, so only a very busy link gets two in a row.
            busy = batch >= BUSY_DATAGRAMS_PER_MILLI * (busy ? 1 : longNapMillis);
            LockSupport.parkNanos(busy ? NAP_NANOS : TimeUnit.MILLISECONDS.toNanos(longNapMillis));
            batch = 0;
        } else {
            selector.select(ready -> {}, MAX_WAIT_MILLIS);
        }
    }

    @Override
    public void wake() {
        selector.wakeup();
    }

    /** Names the group and the interface. */
    @Override
    public String toString() {
        return name;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            selector.close();
        }
    }
}

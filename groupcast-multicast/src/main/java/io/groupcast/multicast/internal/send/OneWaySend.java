package io.groupcast.multicast.internal.send;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.groupcast.core.internal.Sha256;
import io.groupcast.core.internal.ThreadFailure;
import io.groupcast.delivery.Delivery;
import io.groupcast.delivery.Progress;
import io.groupcast.multicast.internal.net.Addresses;
import io.groupcast.multicast.internal.net.MulticastLink;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.session.Waits;
import io.groupcast.multicast.internal.transport.Carousel;
import io.groupcast.multicast.internal.transport.Emitter;
import io.groupcast.multicast.internal.transport.OneWayTransmitter;
import io.groupcast.multicast.internal.transport.Programme;
import io.groupcast.multicast.internal.transport.SinglePass;
import io.groupcast.multicast.internal.transport.WindowCutter;
import io.groupcast.multicast.internal.wire.Datagram;
import io.groupcast.multicast.internal.wire.DatagramWriter;
import io.groupcast.multicast.internal.wire.TransferId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Sends a fleet's stream, once or as a carousel, and hears nothing back. */
public final class OneWaySend {
    /** Receivers cannot say what they take, so jumbo frames are used only when asked for. */
    private static final int ASSUMED_MTU = 1500;

    private final SenderSettings settings;
    private final double redundancy;
    private final TransferListener listener;
    private final NetworkInterface network;
    private final int symbolBytes;

    public OneWaySend(SenderSettings settings, double redundancy, TransferListener listener) throws IOException {
        this.settings = settings;
        this.redundancy = redundancy;
        this.listener = listener;
        network = settings.network() != null ? settings.network() : Addresses.routeTo(settings.group());
        symbolBytes = settings.symbolBytes(network, settings.mtu() == 0 ? ASSUMED_MTU : settings.mtu());
    }

    public Totals singlePass() throws IOException {
        Delivery delivery = settings.plan(settings.fleet(), listener);
        WindowCutter.Shape shape = SinglePass.shape(symbolBytes, redundancy, delivery.manifestBytes());
        TransferId transfer = TransferId.singlePass(settings.secret(), describe(delivery, shape));
        Thread sending = Thread.currentThread();
        try (WindowFeed feed = new WindowFeed(delivery, shape, listener, () -> LockSupport.unpark(sending))) {
            Emitter emitter = transmit(transfer, new SinglePass(feed.windows(), shape, redundancy), feed::check);
            return Totals.ofRound(delivery, feed, emitter);
        }
    }

    public Totals carousel(long passes) throws IOException {
        // Work, unlike time, gives a sender that restarts the same stream, to which receivers can add.
        Delivery delivery =
                Delivery.planWithEffort(settings.fleet(), Waits.nanos(settings.timeLimit()) / 1_000_000, listener);
        delivery.warnings().forEach(listener::notice);
        try (FileChannel stream =
                FileChannel.open(Files.createTempFile("groupcast", ".stream"), READ, WRITE, DELETE_ON_CLOSE)) {
            long streamBytes = delivery.writeTo(stream, listener);
            Carousel carousel = new Carousel(
                    stream,
                    new Carousel.Settings(
                            symbolBytes + Datagram.OVERHEAD_BYTES - Datagram.CAROUSEL_OVERHEAD_BYTES,
                            delivery.manifestBytes(),
                            redundancy,
                            passes,
                            ThreadLocalRandom.current().nextInt()));
            Emitter emitter = transmit(TransferId.random(TransferId.Kind.CAROUSEL), carousel, () -> {});
            return new Totals(1, delivery.multicastBytes(), streamBytes, emitter.sentBytes(), emitter.repairBytes());
        }
    }

    /** The check throws whatever keeps the programme from going on. */
    private Emitter transmit(TransferId transfer, Programme programme, ThreadFailure.Work check) throws IOException {
        try (MulticastLink link = settings.open(network, symbolBytes, listener)) {
            Emitter emitter = new Emitter(new DatagramWriter(settings.secret(), transfer), link, System.nanoTime());
            OneWayTransmitter transmitter =
                    new OneWayTransmitter(programme, emitter, settings.pace().rate(), System.nanoTime());
            while (!transmitter.isDone()) {
                check.run();
                Waits.pause(transmitter.step(System.nanoTime()), listener);
            }
            return emitter;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Returns what only passes with the same symbols share. The manifest stands for the stream, whose digests it holds. */
    private static byte[] describe(Delivery delivery, WindowCutter.Shape shape) throws IOException {
        MessageDigest hash = Sha256.create();
        hash.update(ByteBuffer.allocate(2 * Integer.BYTES)
                .putInt(shape.symbolBytes())
                .putInt(shape.symbols())
                .flip());
        try {
            delivery.writeTo(new HeadDigest(hash, delivery.manifestBytes()), Progress.NONE);
        } catch (CancellationException headIsRead) {
            // The body would add nothing.
        }
        return hash.digest();
    }

    /** Hashes the first bytes that are written to it, and then cancels the writer. */
    private static final class HeadDigest implements WritableByteChannel {
        private final MessageDigest hash;
        private long remaining;

        HeadDigest(MessageDigest hash, long bytes) {
            this.hash = hash;
            this.remaining = bytes;
        }

        @Override
        public int write(ByteBuffer source) {
            int count = source.remaining();
            hash.update(source.limit(source.position() + (int) Math.min(count, remaining)));
            remaining -= count;
            if (remaining <= 0) {
                throw new CancellationException();
            }
            return count;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}

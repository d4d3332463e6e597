package io.groupcast.multicast.internal.net;

import io.groupcast.multicast.internal.wire.ControlChannel;
import io.groupcast.multicast.internal.wire.ControlChannel.Role;
import io.groupcast.multicast.internal.wire.Message;
import io.groupcast.multicast.internal.wire.Message.Heartbeat;
import io.groupcast.multicast.internal.wire.Secret;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.channels.Channels;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A receiver's control channel over TCP. Both ends send heartbeats, so that silence means the other is paused or gone. */
public final class Connection implements Closeable {
    /** Fixed by the protocol, since the other end's timeout counts on it. */
    static final long HEARTBEAT_NANOS = 1_000_000_000;

    private static final ScheduledExecutorService HEARTBEATS =
            Executors.newSingleThreadScheduledExecutor(work -> Threads.daemon("heartbeats", work));

    private final Socket socket;
    private final ControlChannel channel;
    private final Lock sending = new ReentrantLock();
    private final Future<?> heartbeat;

    /** Shakes hands over a connected socket, which the caller closes if that fails. */
    public Connection(Socket socket, Secret secret, Duration timeout) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) Math.min(Integer.MAX_VALUE, timeout.toMillis()));
        channel = new ControlChannel(
                Role.RECEIVER,
                secret,
                Channels.newChannel(socket.getInputStream()),
                Channels.newChannel(socket.getOutputStream()));
        channel.poll();
        heartbeat =
                HEARTBEATS.scheduleWithFixedDelay(this::beat, HEARTBEAT_NANOS, HEARTBEAT_NANOS, TimeUnit.NANOSECONDS);
    }

    /** Returns the version of the protocol that the two ends agreed on. */
    public int version() {
        return channel.version();
    }

    public InetAddress localAddress() {
        return socket.getLocalAddress();
    }

    public InetAddress remoteAddress() {
        return socket.getInetAddress();
    }

    public void send(Message message) {
        sending.lock();
        try {
            channel.send(message);
        } catch (IOException broken) {
            // Receiving reports it, after whatever the other end had still said.
        } finally {
            sending.unlock();
        }
    }

    /** All connections share this thread, so it must not wait behind a message that a paused sender does not take. */
    private void beat() {
        if (sending.tryLock()) {
            try {
                send(new Heartbeat());
            } finally {
                sending.unlock();
            }
        }
    }

    /** Returns the next message that is not a heartbeat. */
    public Message receive() throws IOException {
        Message message;
        do {
            message = channel.poll();
        } while (message == null || message instanceof Heartbeat);
        return message;
    }

    /** Puts a failure to receive into words about the other end. */
    public static String explain(IOException failure, Duration timeout) {
        if (failure instanceof SocketTimeoutException) {
            return "it was silent for " + timeout.toSeconds() + " s";
        } else if (failure instanceof EOFException) {
            return "it closed the connection";
        }
        return String.valueOf(failure.getMessage());
    }

    @Override
    public void close() {
        heartbeat.cancel(false);
        Closeables.closeQuietly(socket);
    }
}

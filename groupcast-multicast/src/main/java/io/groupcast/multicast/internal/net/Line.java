package io.groupcast.multicast.internal.net;

import io.groupcast.multicast.internal.wire.ControlChannel;
import io.groupcast.multicast.internal.wire.ControlChannel.Role;
import io.groupcast.multicast.internal.wire.Message;
import io.groupcast.multicast.internal.wire.Message.Heartbeat;
import io.groupcast.multicast.internal.wire.Secret;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.util.function.Function;

/** A sender's control channel to one caller, which a {@link Switchboard} listens to. Any thread may send or close. */
public final class Line implements Closeable {
    /** A caller that never stops talking must leave the others their turns. */
    private static final int MAX_MESSAGES_PER_TURN = 16;

    private final SocketChannel socket;
    private final ControlChannel channel;
    private final InetAddress localAddress;
    private final InetAddress remoteAddress;
    private final Caller caller;
    private boolean proven;
    private long heardAt = System.nanoTime();

    /** Takes what happens on one line, on the switchboard's thread. */
    public interface Caller {
        /** Takes a message that is not a heartbeat. */
        void said(Message message) throws ProtocolException;

        /** Comes last, unless this end closed the line. */
        void left(IOException cause);
    }

    Line(SocketChannel socket, Secret secret, Function<Line, Caller> callers) throws IOException {
        this.socket = socket;
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        localAddress = socket.socket().getLocalAddress();
        remoteAddress = socket.socket().getInetAddress();
        channel = new ControlChannel(Role.SENDER, secret, socket, socket);
        caller = callers.apply(this);
    }

    /** Returns the version of the protocol that the two ends agreed on. */
    public int version() {
        return channel.version();
    }

    public InetAddress localAddress() {
        return localAddress;
    }

    public InetAddress remoteAddress() {
        return remoteAddress;
    }

    /** Never waits: a sender says so little that the system's buffer fills only if the caller is gone. */
    public void send(Message message) {
        try {
            channel.send(message);
        } catch (IOException broken) {
            // Listening reports it, after whatever the other end had still said.
        }
    }

    /** Says whether the caller has yet to prove the key, and still may. */
    boolean isStranger() {
        return !proven && socket.isOpen();
    }

    /** Passes on what has arrived. */
    void listen() {
        heardAt = System.nanoTime();
        try {
            Message message;
            for (int i = 0; i < MAX_MESSAGES_PER_TURN && (message = channel.poll()) != null; i++) {
                proven = true;
                if (!(message instanceof Heartbeat)) {
                    caller.said(message);
                }
            }
        } catch (IOException e) {
            lose(e);
        }
    }

    void sendHeartbeat() {
        if (proven) {
            send(new Heartbeat());
        }
    }

    void loseIfSilentSince(long nanos) {
        if (heardAt - nanos < 0) {
            lose(new SocketTimeoutException());
        }
    }

    private void lose(IOException cause) {
        if (socket.isOpen()) {
            close();
            caller.left(cause);
        }
    }

    @Override
    public void close() {
        Closeables.closeQuietly(socket);
    }
}

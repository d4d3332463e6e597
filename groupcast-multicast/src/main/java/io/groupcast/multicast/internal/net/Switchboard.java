package io.groupcast.multicast.internal.net;

import io.groupcast.core.internal.ThreadFailure;
import io.groupcast.multicast.internal.wire.Secret;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The sender's TCP side: one thread that accepts every {@link Line}, listens to it and keeps its heartbeat. Lines that
 * have not proved the key are few, and a new one pushes out the oldest, so strangers cannot keep receivers out by
 * sitting on them.
 */
public final class Switchboard implements AutoCloseable {
    /** Room for a large fleet to connect at once, and a limit on the sockets that strangers can hold. */
    public static final int MAX_STRANGERS = 256;

    /** A whole fleet may connect in the moment that the sender comes up. */
    private static final int BACKLOG = 1024;

    /** How often silence is looked for, and how long accepting rests after it has failed. */
    private static final long ROUNDS_MILLIS = 100;

    /** Fits a packet of 1,280 bytes, since a link that drops longer datagrams without a word would stall an inventory too. */
    private static final int MAX_SEGMENT_BYTES = 1220;

    private static final int SOL_TCP = 6;
    private static final int TCP_MAXSEG = 2;

    private final Secret secret;
    private final Duration timeout;
    private final Function<Line, Line.Caller> callers;
    private final Selector selector = Selector.open();
    private final ServerSocketChannel server = ServerSocketChannel.open();
    private final SelectionKey accepting;
    private final Set<Line> strangers = new LinkedHashSet<>();
    private final ThreadFailure failure = new ThreadFailure();
    private final Thread thread;
    private volatile boolean closed;

    /** The function gives each new line its caller. */
    public Switchboard(InetSocketAddress listen, Secret secret, Duration timeout, Function<Line, Line.Caller> callers)
            throws IOException {
        this.secret = secret;
        this.timeout = timeout;
        this.callers = callers;
        try {
            LinuxOptions.set(server, SOL_TCP, TCP_MAXSEG, MAX_SEGMENT_BYTES);
            server.socket().bind(listen, BACKLOG);
            accepting = server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException e) {
            hangUp();
            throw new IOException("cannot listen on " + Addresses.show(listen) + ": " + e.getMessage(), e);
        }
        thread = Threads.start("switchboard", () -> failure.capture(this::operate));
    }

    public int port() {
        return server.socket().getLocalPort();
    }

    /** Throws whatever stopped the thread. */
    public void check() throws IOException {
        failure.rethrow();
    }

    private void operate() throws IOException {
        long checkedAt = System.nanoTime();
        long beatAt = checkedAt;
        while (!closed) {
            // Taken first, so that a pause of this process is never mistaken for the callers' silence.
            long now = System.nanoTime();
            selector.select(this::attend, ROUNDS_MILLIS);
            if (now - checkedAt >= TimeUnit.MILLISECONDS.toNanos(ROUNDS_MILLIS)) {
                checkedAt = now;
                accepting.interestOps(SelectionKey.OP_ACCEPT);
                forEachLine(line -> line.loseIfSilentSince(now - timeout.toNanos()));
            }
            if (now - beatAt >= Connection.HEARTBEAT_NANOS) {
                beatAt = now;
                forEachLine(Line::sendHeartbeat);
            }
        }
    }

    private void attend(SelectionKey ready) {
        if (ready.attachment() instanceof Line line) {
            line.listen();
            return;
        }
        try {
            SocketChannel socket = server.accept();
            if (socket != null) {
                admit(socket);
            }
        } catch (IOException outOfDescriptors) {
            accepting.interestOps(0);
        }
    }

    private void admit(SocketChannel socket) {
        try {
            Line line = new Line(socket, secret, callers);
            socket.register(selector, SelectionKey.OP_READ, line);
            strangers.add(line);
        } catch (IOException goneAlready) {
            Closeables.closeQuietly(socket);
        }
        strangers.removeIf(line -> !line.isStranger());
        if (strangers.size() > MAX_STRANGERS) {
            strangers.iterator().next().close();
        }
    }

    private void forEachLine(Consumer<Line> action) {
        for (SelectionKey key : selector.keys()) {
            if (key.attachment() instanceof Line line) {
                action.accept(line);
            }
        }
    }

    private void hangUp() {
        forEachLine(Line::close);
        Closeables.closeQuietly(server);
        Closeables.closeQuietly(selector);
    }

    @Override
    public void close() {
        closed = true;
        selector.wakeup();
        Threads.join(thread);
        hangUp();
    }
}

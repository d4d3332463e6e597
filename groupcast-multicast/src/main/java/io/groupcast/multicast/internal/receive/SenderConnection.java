package io.groupcast.multicast.internal.receive;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Failures;
import io.groupcast.delivery.Progress;
import io.groupcast.multicast.internal.net.Addresses;
import io.groupcast.multicast.internal.net.Connection;
import io.groupcast.multicast.internal.net.Threads;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.session.Waits;
import io.groupcast.multicast.internal.session.WarmUp;
import io.groupcast.multicast.internal.wire.Message;
import io.groupcast.multicast.internal.wire.Message.Dismiss;
import io.groupcast.multicast.internal.wire.Message.Heartbeat;
import io.groupcast.multicast.internal.wire.Message.Result;
import io.groupcast.multicast.internal.wire.Message.Start;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** A receiver's connection to its sender, with a thread that listens to it. */
final class SenderConnection implements AutoCloseable {
    /** Longer than a satellite's round trip, and short because connecting cannot be cancelled. */
    private static final int CONNECT_MILLIS = 2_000;

    private final Connection connection;
    private final Duration timeout;
    /** Gets the start, if there is one, and then a heartbeat to wake its reader when the connection ends. */
    private final BlockingQueue<Message> news = new LinkedBlockingQueue<>(2);

    private volatile @Nullable Dismiss dismissal;
    private volatile @Nullable String lostBecause;

    private SenderConnection(Connection connection, Duration timeout) {
        this.connection = connection;
        this.timeout = timeout;
        Threads.start("control", this::listen);
    }

    /** Keeps trying until the sender is up, or the wait is over. */
    static SenderConnection connect(
            ReceiverSettings settings, InetSocketAddress sender, Duration wait, TransferListener listener)
            throws IOException {
        long start = System.nanoTime();
        for (boolean first = true; ; first = false) {
            Socket socket = new Socket();
            try {
                // Looking the name up each time finds a sender that was given its address only later.
                socket.connect(new InetSocketAddress(sender.getHostString(), sender.getPort()), CONNECT_MILLIS);
                if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
                    throw new ConnectException("the system connected the socket to itself");
                }
                return new SenderConnection(
                        new Connection(socket, settings.secret(), settings.timeout()), settings.timeout());
            } catch (IOException e) {
                socket.close();
                if (e instanceof ProtocolException) {
                    throw new IOException("cannot join " + Addresses.show(sender) + ": " + e.getMessage(), e);
                } else if (System.nanoTime() - start >= Waits.nanos(wait)) {
                    throw new IOException(
                            "no sender at " + Addresses.show(sender) + " within " + Waits.show(wait) + ": " + reason(e),
                            e);
                } else if (first) {
                    listener.notice(
                            "waiting up to " + Waits.show(wait) + " for " + Addresses.show(sender) + ": " + reason(e));
                    WarmUp.INSTALLING.run();
                }
            }
            Waits.pause(Waits.SLICE_NANOS, listener);
        }
    }

    private static String reason(IOException failure) {
        return failure instanceof UnknownHostException ? "unknown host" : Failures.reason(failure);
    }

    private void listen() {
        String reason = "it sent a message out of turn";
        try (connection) {
            Message message = connection.receive();
            if (message instanceof Start start) {
                news.add(start);
                message = connection.receive();
            }
            dismissal = message instanceof Dismiss dismiss ? dismiss : null;
        } catch (IOException e) {
            reason = Connection.explain(e, timeout);
        }
        lostBecause = reason;
        news.add(new Heartbeat());
    }

    Connection connection() {
        return connection;
    }

    /** Waits for a round, for as long as the sender shows that it is alive; its own waits have limits. */
    Optional<Start> awaitStart(TransferListener listener) {
        Message next;
        do {
            next = Waits.poll(news, Waits.SLICE_NANOS, listener);
        } while (next == null);
        return next instanceof Start start ? Optional.of(start) : Optional.empty();
    }

    boolean isLost() {
        return lostBecause != null;
    }

    /** Says why the connection was lost, or throws if the sender ended it on purpose. */
    String explainLoss() throws IOException {
        Dismiss dismiss = dismissal;
        if (dismiss == null) {
            return String.valueOf(lostBecause);
        } else if (dismiss.unknownName()) {
            throw new BadInputException(dismiss.reason());
        }
        throw new IOException("the sender dropped this receiver: " + dismiss.reason());
    }

    /** Waits for the sender to hang up, since hanging up first could reset the connection before the result is read. */
    void finish(Result result) {
        connection.send(result);
        long start = System.nanoTime();
        while (!isLost() && System.nanoTime() - start < timeout.toNanos()) {
            Waits.poll(news, Waits.SLICE_NANOS, Progress.NONE);
        }
    }

    @Override
    public void close() {
        connection.close();
    }
}

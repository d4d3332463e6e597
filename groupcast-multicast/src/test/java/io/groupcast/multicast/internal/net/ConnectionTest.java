package io.groupcast.multicast.internal.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.internal.ThreadFailure;
import io.groupcast.multicast.internal.wire.ControlChannel;
import io.groupcast.multicast.internal.wire.Message;
import io.groupcast.multicast.internal.wire.Message.Heartbeat;
import io.groupcast.multicast.internal.wire.Secret;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConnectionTest {
    @Test
    void aSenderThatReadsNothingDoesNotStopTheHeartbeatsToAnother() throws IOException {
        try (ServerSocketChannel server =
                        ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                Pair paused = Pair.at(server);
                Pair other = Pair.at(server)) {
            Threads.start("inventory", () -> {
                while (paused.socket.isOpen()) {
                    paused.receiver.send(new Message.InventoryPart(new byte[60_000]));
                }
            });

            assertThat(List.of(other.sender.poll(), other.sender.poll())).containsOnly(new Heartbeat());
        }
    }

    private record Pair(SocketChannel socket, ControlChannel sender, Connection receiver) implements Closeable {
        static Pair at(ServerSocketChannel server) throws IOException {
            Socket calling =
                    new Socket(server.socket().getInetAddress(), server.socket().getLocalPort());
            SocketChannel socket = server.accept();
            ControlChannel sender = new ControlChannel(ControlChannel.Role.SENDER, Secret.PUBLIC, socket, socket);
            ThreadFailure failure = new ThreadFailure();
            Thread greeting = Threads.start("greeting", () -> failure.capture(sender::poll));
            Connection receiver = new Connection(calling, Secret.PUBLIC, Duration.ofMinutes(1));
            Threads.join(greeting);
            failure.rethrow();
            return new Pair(socket, sender, receiver);
        }

        @Override
        public void close() throws IOException {
            socket.close();
            receiver.close();
        }
    }
}

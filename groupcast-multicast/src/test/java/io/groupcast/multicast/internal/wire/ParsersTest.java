package io.groupcast.multicast.internal.wire;

import static io.groupcast.multicast.internal.wire.Packets.SECRET;
import static io.groupcast.multicast.internal.wire.Packets.TRANSFER;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.multicast.internal.wire.Datagram.CarouselSymbol;
import io.groupcast.multicast.internal.wire.Datagram.Signal;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The parsers, both from outside the seal, where strangers reach, and from inside it, where a fuzzer could not get alone.
 * Each seed is tried as it is and with seeded damage.
 */
class ParsersTest {
    private static final int DAMAGED_COPIES = 300;

    static Stream<byte[]> datagrams() {
        return Stream.of(
                Packets.write(new DatagramWriter(Secret.PUBLIC, TRANSFER), Signal.PROBE),
                HexFormat.of().parseHex("01" + "0000000000000002" + "00000003" + "00" + "61626300"),
                HexFormat.of().parseHex("05" + "0000000000000007" + "00000002" + "00000003" + "0100" + "61626300"),
                new byte[] {DatagramWriter.END});
    }

    @ParameterizedTest
    @MethodSource("datagrams")
    void anyDatagramIsRefusedOrSound(byte[] seed) {
        for (byte[] bytes : withDamage(seed)) {
            checkDatagram(bytes);
        }
    }

    static void checkDatagram(byte[] bytes) {
        assertThat(new DatagramReader(SECRET, TRANSFER).read(bytes, bytes.length))
                .isNull();
        for (TransferId.Kind kind : TransferId.Kind.values()) {
            Datagram parsed = bytes.length == 0 ? null : DatagramReader.parse(ByteBuffer.wrap(bytes), kind);
            if ((parsed instanceof CarouselSymbol carousel ? carousel.symbol() : parsed) instanceof Symbol symbol) {
                assertThat(symbol.window()).isNotNegative();
                assertThat(symbol.windowBytes()).isBetween(1, Datagram.SYMBOLS_PER_WINDOW * symbol.length());
                assertThat(symbol.offset() + symbol.length()).isEqualTo(bytes.length);
            }
        }
    }

    static Stream<byte[]> messages() {
        return Packets.everyMessage().stream()
                .flatMap(message -> Stream.of(MessageCodec.encode(message, 1), MessageCodec.encode(message, 2)));
    }

    @ParameterizedTest
    @MethodSource("messages")
    void anyMessageIsRefusedOrSound(byte[] seed) throws ProtocolException {
        for (byte[] bytes : withDamage(seed)) {
            checkMessage(bytes);
        }
    }

    static void checkMessage(byte[] bytes) throws ProtocolException {
        for (int version = 1; version <= ControlChannel.VERSION; version++) {
            byte[] once;
            try {
                once = MessageCodec.encode(MessageCodec.decode(ByteBuffer.wrap(bytes), version), version);
            } catch (ProtocolException refused) {
                continue;
            }
            assertThat(MessageCodec.encode(MessageCodec.decode(ByteBuffer.wrap(once), version), version))
                    .isEqualTo(once);
        }
    }

    static Stream<byte[]> conversations() {
        return Stream.of(ControlChannelTest.RECEIVER, ControlChannelTest.SENDER).map(HexFormat.of()::parseHex);
    }

    @ParameterizedTest
    @MethodSource("conversations")
    void anyConversationIsRefusedOrSound(byte[] seed) throws IOException {
        for (byte[] bytes : withDamage(seed)) {
            checkConversation(bytes);
        }
    }

    static void checkConversation(byte[] bytes) throws IOException {
        byte[] random = new byte[Greeting.RANDOM_BYTES];
        Arrays.fill(random, (byte) 1);
        ReadableByteChannel in = Channels.newChannel(new ByteArrayInputStream(bytes));
        try {
            ControlChannel channel = new ControlChannel(
                    ControlChannel.Role.SENDER,
                    SECRET,
                    random,
                    in,
                    Channels.newChannel(OutputStream.nullOutputStream()));
            assertThat(channel.poll()).isEqualTo(new Message.Heartbeat());
            assertThat(channel.poll()).isEqualTo(new Message.Join("a", 1500));
            throw new AssertionError("accepted " + channel.poll() + ", which nobody sealed");
        } catch (ProtocolException | EOFException refused) {
            // Every conversation ends in one of these.
        }
    }

    private static List<byte[]> withDamage(byte[] seed) {
        Random random = new Random(seed.length);
        List<byte[]> inputs = new ArrayList<>(List.of(seed));
        while (inputs.size() <= DAMAGED_COPIES) {
            byte[] damaged =
                    Arrays.copyOf(seed, random.nextBoolean() ? seed.length : 1 + random.nextInt(seed.length + 8));
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            inputs.add(damaged);
        }
        return inputs;
    }
}

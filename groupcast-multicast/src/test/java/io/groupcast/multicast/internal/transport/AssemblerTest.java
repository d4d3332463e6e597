package io.groupcast.multicast.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.multicast.internal.wire.Datagram;
import io.groupcast.multicast.internal.wire.Datagram.Signal;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import io.groupcast.multicast.internal.wire.DatagramReader;
import io.groupcast.multicast.internal.wire.DatagramWriter;
import io.groupcast.multicast.internal.wire.Message.Counts;
import io.groupcast.multicast.internal.wire.Message.Report;
import io.groupcast.multicast.internal.wire.Secret;
import io.groupcast.multicast.internal.wire.TransferId;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AssemblerTest {
    private static final TransferId TRANSFER = new TransferId(1, 2);

    private final DatagramWriter writer = new DatagramWriter(Secret.PUBLIC, TRANSFER);
    private final List<Long> handedOn = new ArrayList<>();
    private final Assembler assembler = assembler(handedOn);

    @Test
    void handsWindowsOnInOrderAndReportsWhatEachLacks() {
        send(symbol(2, 1, 0));
        send(symbol(0, 3, 1));

        Report report = assembler.report(0, 0);
        assertThat(report.lacks()).containsExactly(2, Report.LACKS_ALL, 0);
        assertThat(handedOn).isEmpty();

        send(symbol(1, 1, 0));
        send(symbol(0, 3, 200));
        send(symbol(0, 3, 0));
        assertThat(handedOn).containsExactly(0L, 1L, 2L);
        assertThat(assembler.report(0, 0).counts()).isEqualTo(new Counts(5, 5, 1, 0));
    }

    @Test
    void countsAndDropsBadDatagramsAndGoesOn() {
        byte[] good = packet(writer, symbol(0, 2, 0));
        assertThat(assembler.accept(good, good.length)).isTrue();
        byte[] next = packet(writer, symbol(0, 2, 1));
        List<byte[]> bad = List.of(
                good,
                Arrays.copyOf(next, next.length - 1),
                Arrays.copyOf(next, 60_000),
                new byte[0],
                packet(new DatagramWriter(Secret.random(), TRANSFER, 9), symbol(0, 2, 1)),
                packet(new DatagramWriter(Secret.PUBLIC, new TransferId(1, 3), 9), symbol(0, 2, 1)),
                packet(writer, symbol(0, 3, 1)),
                packet(writer, new Symbol(0, 8, false, 1, new byte[5], 0, 5)));

        assertThat(bad).noneMatch(packet -> assembler.accept(packet, packet.length));
        assertThat(assembler.accept(next, next.length)).isTrue();
        assertThat(handedOn).containsExactly(0L);
        assertThat(assembler.report(0, 0).counts().dropped()).isEqualTo(bad.size());
    }

    @Test
    void skipsWhatTheSenderHasLeftBehindHoweverFarItJumps() {
        send(symbol(0, 2, 0));
        send(symbol(1, 1, 0));
        send(symbol(Long.MAX_VALUE - 1, 1, 0));
        assertThat(assembler.report(0, 0).windowLimit()).isEqualTo(Long.MAX_VALUE);
        send(Signal.END);

        assertThat(handedOn).containsExactly(1L, Long.MAX_VALUE - 1);
        assertThat(assembler.hasGaps()).isTrue();
    }

    static Stream<byte[]> scripts() {
        Random random = new Random(1);
        return Stream.generate(() -> new byte[200]).limit(20).peek(random::nextBytes);
    }

    /** A holder of the key may send any symbols at all. */
    @ParameterizedTest
    @MethodSource("scripts")
    void anySymbolsGiveWindowsInOrderAndABoundedReport(byte[] script) {
        List<Long> windows = new ArrayList<>();
        Assembler fuzzed = assembler(windows);
        DatagramWriter own = new DatagramWriter(Secret.PUBLIC, TRANSFER);
        for (ByteBuffer in = ByteBuffer.wrap(script); in.remaining() >= 12; ) {
            int choice = in.get();
            long window = (choice & 7) == 0 ? in.getLong() : (in.get() & 0xFF) >> (choice & 7);
            int length = (choice & 0x18) == 0 ? 3 : 4;
            Symbol symbol = new Symbol(
                    window, in.getShort() >> (choice >> 4 & 14), choice == 1, in.get() & 0xFF, script, 0, length);
            byte[] packet = packet(own, choice == 2 ? Signal.END : symbol);
            fuzzed.accept(packet, packet.length);
            Report report = fuzzed.report(0, 0);
            assertThat(report.lacks().length).isLessThanOrEqualTo(Window.horizon(length));
            assertThat(report.windowLimit()).isGreaterThanOrEqualTo(report.firstIncomplete());
        }
        fuzzed.end();
        assertThat(windows).isSorted().doesNotHaveDuplicates();
    }

    private static Assembler assembler(List<Long> numbers) {
        return new Assembler(new DatagramReader(Secret.PUBLIC, TRANSFER), window -> {
            assertThat(window.bytes().remaining()).isEqualTo(window.window().bytes());
            numbers.add(window.window().number());
        });
    }

    private static Symbol symbol(long window, int sources, int index) {
        return new Symbol(window, 4 * sources, false, index, new byte[4], 0, 4);
    }

    private void send(Datagram datagram) {
        byte[] packet = packet(writer, datagram);
        assertThat(assembler.accept(packet, packet.length)).isTrue();
    }

    private static byte[] packet(DatagramWriter writer, Datagram datagram) {
        byte[] packet = new byte[Datagram.MAX_BYTES];
        return Arrays.copyOf(packet, writer.write(datagram, packet));
    }
}

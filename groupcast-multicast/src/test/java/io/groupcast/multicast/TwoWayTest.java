package io.groupcast.multicast;

import static io.groupcast.multicast.Loopback.LONG;
import static io.groupcast.multicast.Loopback.losing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.groupcast.delivery.Fleet;
import io.groupcast.delivery.Receipt;
import io.groupcast.multicast.SendReport.Entry;
import io.groupcast.multicast.SendReport.Outcome;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TwoWayTest extends OnLoopback {
    private static final int MEGABYTE = 1_000_000;

    @Test
    void twoReceiversSwapFilesForThePriceOfOneUnderLoss() throws Exception {
        Job<SendReport> sender =
                net.send(net.sender(net.fleet(MEGABYTE, "a", "b")).rate(40_000_000), LONG);
        net.give("a", "b");
        net.give("b", "a");
        InetSocketAddress address = sender.awaitAddress();
        Job<ReceiveReport> a = net.receive(net.receiver("a").loss(losing(0.1, 1)), address);
        net.receive(net.receiver("b").loss(losing(0.1, 2)), address);

        SendReport report = sender.result();
        net.assertDelivered("a", "b");
        assertThat(report.isConfirmed()).isTrue();
        assertThat(report.sentBytes()).isBetween((long) MEGABYTE, 3L * MEGABYTE / 2);
        assertThat(report.receivers().get(0).reception().loss()).isBetween(0.05, 0.3);
        assertThat(a.result().reception().repairs()).isPositive();
        assertThat(a.result().receipt().delivered()).containsExactly("a");
    }

    @Test
    void aReceiverThatHasEverythingConfirmsIt() throws Exception {
        Job<SendReport> sender = net.send(net.sender(net.fleet(1000, "a")), LONG);
        net.give("a", "a");

        assertThat(net.receive(net.receiver("a"), sender.awaitAddress())
                        .result()
                        .receipt()
                        .unchanged())
                .containsExactly("a");
        assertThat(sender.result().isConfirmed()).isTrue();
    }

    @Test
    void aLateReceiverIsServedInAFollowingRound() throws Exception {
        Job<SendReport> sender = net.send(net.sender(net.fleet(1000, "a", "late")), Duration.ofSeconds(5));
        InetSocketAddress address = sender.awaitAddress();
        net.receive(net.receiver("a"), address);
        sender.await("round 1");
        net.receive(net.receiver("late"), address);

        assertThat(sender.result().rounds()).isEqualTo(2);
        assertThat(sender.result().isConfirmed()).isTrue();
        net.assertDelivered("a", "late");
    }

    @Test
    void aReceiverThatDiesFinishesOnceRestarted() throws Exception {
        Job<SendReport> sender = net.send(net.sender(net.fleet(MEGABYTE, "a", "b")), LONG);
        InetSocketAddress address = sender.awaitAddress();
        Job<ReceiveReport> a = net.receive(net.receiver("a"), address);
        Job<ReceiveReport> doomed = net.receive(net.receiver("b").loss(() -> true), address);
        doomed.await("receiving from");
        doomed.kill();
        assertThat(a.result().receipt().isComplete()).isTrue();
        net.receive(net.receiver("b"), address);

        assertThat(sender.result().isConfirmed()).isTrue();
        net.assertDelivered("a", "b");
    }

    @Test
    void aReceiverOutlivesItsSenderAndFinishesWithTheNext() throws Exception {
        Fleet fleet = net.fleet(3 * MEGABYTE, "a");
        Job<SendReport> first = net.send(net.sender(fleet).rate(500_000), LONG);
        InetSocketAddress address = first.awaitAddress();
        Job<ReceiveReport> receiver = net.receive(net.receiver("a"), address);
        receiver.await("receiving from");
        first.kill();
        receiver.await("waiting up to");

        assertThat(net.sender(fleet).send(address, LONG, Listener.NONE).isConfirmed())
                .isTrue();
        net.assertDelivered("a");
        assertThat(net.folder("a").toFile().list()).containsExactly("a");
    }

    @Test
    void twoTransfersOnOneGroupAndPortDoNotMix() throws Exception {
        Job<SendReport> slow = net.send(net.sender(net.fleet(MEGABYTE, "a")).rate(200_000), LONG);
        Job<ReceiveReport> a = net.receive(net.receiver("a"), slow.awaitAddress());
        a.await("receiving from");
        Job<SendReport> other = net.send(net.sender(net.fleet(MEGABYTE, "b")).rate(10_000_000), LONG);
        Job<ReceiveReport> b = net.receive(net.receiver("b"), other.awaitAddress());

        assertThat(b.result().reception().dropped()).isPositive();
        net.assertDelivered("b");
        a.kill();
        assertThat(net.folder("a")).isEmptyDirectory();
    }

    @Test
    void aReceiverThatHearsNothingIsToldAndTheOthersFinish() throws Exception {
        Job<SendReport> sender =
                net.send(net.sender(net.fleet(1000, "a", "deaf")).timeout(Duration.ofSeconds(3)), LONG);
        InetSocketAddress address = sender.awaitAddress();
        net.receive(net.receiver("a"), address);

        assertThat(net.receive(net.receiver("deaf").loss(() -> true), address).failure())
                .hasMessageContaining("no datagram reached it");
        assertThat(sender.result().receivers())
                .extracting(Entry::name, Entry::outcome)
                .containsExactly(tuple("a", Outcome.DELIVERED), tuple("deaf", Outcome.FAILED));
    }

    @Test
    void aHeldFileThatChangesAfterJoiningFailsItsReceiverByName() throws Exception {
        Job<SendReport> sender = net.send(net.sender(net.fleet(100_000, "a", "b")), LONG);
        net.give("a", "b");
        net.give("b", "a");
        InetSocketAddress address = sender.awaitAddress();
        Job<ReceiveReport> a = net.receive(net.receiver("a"), address);
        sender.await("a joined");
        Files.write(net.folder("a").resolve("b"), new byte[100_000]);
        net.receive(net.receiver("b"), address);

        assertThat(a.result().receipt().failures())
                .extracting(Receipt.Failure::path)
                .containsExactly("a");
        List<Entry> entries = sender.result().receivers();
        assertThat(entries).extracting(Entry::outcome).containsExactly(Outcome.FAILED, Outcome.DELIVERED);
        assertThat(entries.get(0).reason()).startsWith("a: ");
    }

    @Test
    void aSecondReceiverOfOneNameReplacesTheFirst() throws Exception {
        Job<SendReport> sender = net.send(net.sender(net.fleet(1000, "a", "b")), LONG);
        InetSocketAddress address = sender.awaitAddress();
        Job<ReceiveReport> first = net.receive(net.receiver("a"), address);
        sender.await("a joined");
        net.receive(net.receiver("a"), address);

        assertThat(first.failure()).hasMessageContaining("another receiver has joined under its name");
        net.receive(net.receiver("b"), address);
        assertThat(sender.result().isConfirmed()).isTrue();
    }

    @Test
    void bothEndsGiveUpWhenNobodyComes() throws Exception {
        Job<SendReport> sender = net.send(net.sender(net.fleet(1, "a")), Duration.ZERO);
        InetSocketAddress address = sender.awaitAddress();

        assertThat(sender.result().receivers()).extracting(Entry::outcome).containsExactly(Outcome.ABSENT);
        assertThat(net.start(listener -> net.receiver("a").receive(address, Duration.ofMillis(200), listener))
                        .failure())
                .hasMessageContaining("no sender at localhost:" + address.getPort() + " within 200 ms");
    }
}

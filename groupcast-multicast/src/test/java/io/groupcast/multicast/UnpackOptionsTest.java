package io.groupcast.multicast;

import static io.groupcast.multicast.Loopback.SHORTEST_TIMEOUT;
import static io.groupcast.multicast.Loopback.losing;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.Fleet;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.SigningKeys;
import io.groupcast.delivery.UnpackOptions;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Nameless receivers, mirroring, slots, dry runs and signatures, over a live link. */
class UnpackOptionsTest extends OnLoopback {
    private static final UnpackOptions MIRROR = UnpackOptions.defaults().withDelete(true);

    private Path release(String name, String... files) throws IOException {
        Path folder = Files.createDirectories(net.folder(name));
        for (String file : files) {
            byte[] content = new byte[100_000];
            new Random(file.hashCode()).nextBytes(content);
            Files.write(folder.resolve(file), content);
        }
        return folder;
    }

    private void carousel(Fleet fleet) throws InterruptedException {
        net.start(listener -> net.sender(fleet).rate(4_000_000).sendCarousel(Long.MAX_VALUE, 0.15, listener))
                .await("sending to");
    }

    private Fleet update() throws IOException {
        return Fleet.update(release("new", "kept", "added"), List.of(release("old", "kept", "gone")));
    }

    private MulticastReceiver receiver(Path into, UnpackOptions options) {
        return new MulticastReceiver(into, net.key, options)
                .networkInterface(net.network)
                .timeout(SHORTEST_TIMEOUT);
    }

    @Test
    void aNamelessReceiverMirrorsAndThenNeedsOnlyTheManifest() throws Exception {
        carousel(update());
        Path folder = release("device", "kept", "gone");
        Job<ReceiveReport> first = net.listen(receiver(folder, MIRROR).loss(losing(0.2, 1)));
        assertThat(first.result().receipt().delivered()).containsExactly("added");
        assertThat(first.unpacking().removed()).containsExactly("gone");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("kept", "added");

        // Nothing arrives after the manifest is sure to have, which is far less than the stream.
        AtomicInteger datagrams = new AtomicInteger();
        Receipt second = net.listen(receiver(folder, MIRROR).loss(() -> datagrams.incrementAndGet() > 50))
                .result()
                .receipt();
        assertThat(second.unchanged()).hasSize(2);
        assertThat(second.streamFault()).isEmpty();
    }

    @Test
    void aDryRunTouchesNothingAndASlotIsBuiltFromAnother() throws Exception {
        carousel(update());
        Path slotA = release("a", "kept", "gone");
        Path slotB = net.folder("b");
        Job<ReceiveReport> dry =
                net.listen(receiver(slotB, MIRROR.withFrom(slotA).withDryRun(true)));
        assertThat(dry.result().receipt().delivered()).isEmpty();
        assertThat(dry.unpacking().added()).contains("added", "kept");
        assertThat(slotB).doesNotExist();

        net.listen(receiver(slotB, MIRROR.withFrom(slotA))).result();
        assertThat(slotB.toFile().list()).containsExactlyInAnyOrder("kept", "added");
        assertThat(slotA.toFile().list()).containsExactlyInAnyOrder("kept", "gone");
    }

    @Test
    void aSlotThatCannotBeUsedEndsTheListeningAtOnce() throws Exception {
        carousel(update());
        MulticastReceiver receiver = receiver(net.folder("b"), MIRROR.withFrom(net.folder("missing")));

        assertThat(net.listen(receiver.timeout(Duration.ofHours(1))).failure()).hasMessageEndingWith("no such folder");
        assertThat(net.folder("b")).isEmptyDirectory();
    }

    @Test
    void aSingleFileIsUpdatedInPlace() throws Exception {
        Path images = release("images", "old", "new");
        carousel(Fleet.update(images.resolve("new"), List.of(images.resolve("old"))));
        Path device = release("device", "old");
        net.listen(receiver(device.resolve("old"), MIRROR)).result();
        assertThat(device.resolve("old")).hasSameBinaryContentAs(images.resolve("new"));
        assertThat(device.toFile().list()).containsExactly("old");
    }

    @Test
    void anUntrustedStreamIsRefusedWithItsCauseEvenIfLossHasTornIt() throws Exception {
        KeyPair keys = SigningKeys.generate();
        Path folder = release("device", "kept", "gone");
        UnpackOptions other = MIRROR.withTrusted(List.of(SigningKeys.generate().getPublic()));
        Fleet fleet = update().signed(keys.getPrivate(), 1);
        Job<ReceiveReport> job = net.listen(receiver(folder, other).loss(losing(0.4, 1)));
        net.sender(fleet).rate(40_000_000).sendOneWay(0, Listener.NONE);

        assertThat(job.failure())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not that of a trusted key");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("kept", "gone");
    }

    @Test
    void aNamelessReceiverThatLosesTooMuchNamesTheLossAndIsNotConfirmed() throws Exception {
        Path folder = release("device", "kept", "gone");
        Fleet fleet = update();
        Job<ReceiveReport> job = net.listen(receiver(folder, MIRROR).loss(losing(0.4, 1)));
        assertThat(net.sender(fleet)
                        .rate(40_000_000)
                        .sendOneWay(0, Listener.NONE)
                        .isConfirmed())
                .isFalse();

        assertThat(job.result().receipt().failures())
                .isNotEmpty()
                .allMatch(failure -> failure.reason().contains("loss was"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("kept", "gone");
    }

    @Test
    void aTwoWaySenderHearsOfADryRunAndOfARefusal() throws Exception {
        UnpackOptions trusting =
                MIRROR.withName("b").withTrusted(List.of(SigningKeys.generate().getPublic()));
        Job<SendReport> sender = net.send(net.sender(net.fleet(1000, "a", "b")), Loopback.LONG);
        InetSocketAddress address = sender.awaitAddress();
        net.receive(
                new MulticastReceiver(
                        net.folder("a"), net.key, MIRROR.withName("a").withDryRun(true)),
                address);
        Job<ReceiveReport> b = net.receive(new MulticastReceiver(net.folder("b"), net.key, trusting), address);

        assertThat(b.failure()).hasMessageContaining("not signed");
        assertThat(sender.result().receivers().get(0).reason()).contains("dry run");
        assertThat(sender.result().receivers().get(1).reason()).contains("not signed");
        assertThat(net.folder("a")).doesNotExist();
    }
}

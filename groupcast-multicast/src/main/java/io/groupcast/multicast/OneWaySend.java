package io.groupcast.multicast;

import io.groupcast.delivery.Delivery;
import io.groupcast.multicast.SendReport.Entry;
import io.groupcast.multicast.SendReport.Outcome;
import io.groupcast.multicast.internal.net.Addresses;
import io.groupcast.multicast.internal.net.MulticastLink;
import io.groupcast.multicast.internal.transport.Emitter;
import io.groupcast.multicast.internal.transport.OneWayTransmitter;
import io.groupcast.multicast.internal.transport.WindowCutter;
import io.groupcast.multicast.internal.wire.DatagramWriter;
import io.groupcast.multicast.internal.wire.TransferId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.NetworkInterface;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Sends a fleet's stream once, and hears nothing back. */
final class OneWaySend {
    /** Receivers cannot say what they take, so jumbo frames are used only when asked for. */
    private static final int ASSUMED_MTU = 1500;

    private OneWaySend() {}

    static SendReport run(SenderSettings settings, double redundancy, Listener listener) throws IOException {
        NetworkInterface network =
                settings.network() != null ? settings.network() : Addresses.routeTo(settings.group());
        int symbolBytes = settings.symbolBytes(network, settings.mtu() == 0 ? ASSUMED_MTU : settings.mtu());
        Delivery delivery = settings.plan(settings.fleet(), listener);
        WindowCutter.Shape shape = OneWayTransmitter.shape(symbolBytes, redundancy, delivery.manifestBytes());
        Thread sending = Thread.currentThread();
        try (MulticastLink link = settings.open(network, symbolBytes, listener);
                Packing packing = new Packing(delivery, shape, listener, () -> LockSupport.unpark(sending))) {
            DatagramWriter writer = new DatagramWriter(settings.secret(), TransferId.random());
            Emitter emitter = new Emitter(writer, link, System.nanoTime());
            OneWayTransmitter transmitter = new OneWayTransmitter(
                    packing.windows(), emitter, settings.pace().rate(), shape, redundancy, System.nanoTime());
            while (!transmitter.isDone()) {
                packing.check();
                Waits.pause(transmitter.step(System.nanoTime()), listener);
            }
            List<Entry> entries = settings.fleet().receivers().stream()
                    .map(name -> new Entry(name, Outcome.UNCONFIRMED, "", 0, Reception.NONE))
                    .toList();
            return new SendReport(
                    entries,
                    1,
                    delivery.multicastBytes(),
                    packing.streamBytes(),
                    emitter.sentBytes(),
                    emitter.repairBytes());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}

package io.groupcast.multicast;

import io.groupcast.delivery.Delivery;
import io.groupcast.delivery.Inventory;
import io.groupcast.delivery.Progress;
import io.groupcast.multicast.internal.net.Addresses;
import io.groupcast.multicast.internal.net.MulticastLink;
import io.groupcast.multicast.internal.transport.Emitter;
import io.groupcast.multicast.internal.transport.Peer;
import io.groupcast.multicast.internal.transport.TwoWayTransmitter;
import io.groupcast.multicast.internal.wire.DatagramWriter;
import io.groupcast.multicast.internal.wire.Message.Report;
import io.groupcast.multicast.internal.wire.Message.Start;
import io.groupcast.multicast.internal.wire.TransferId;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One plan and one transfer, for the receivers that are present at its start. It ends when none of them is left. */
final class Round {
    private static final long PROGRESS_NANOS = 200_000_000;
    private static final int MAX_EVENTS_PER_STEP = 256;

    private final SenderSettings settings;
    private final Lobby lobby;
    private final Roster roster;
    private final Listener listener;
    private final List<Member> members;
    private final NetworkInterface network;
    private final int symbolBytes;
    private final Map<Member, Peer> peers = new LinkedHashMap<>();

    record Totals(long multicastBytes, long streamBytes, long sentBytes, long repairBytes) {
        Totals plus(Totals other) {
            return new Totals(
                    multicastBytes + other.multicastBytes,
                    streamBytes + other.streamBytes,
                    sentBytes + other.sentBytes,
                    repairBytes + other.repairBytes);
        }
    }

    Round(SenderSettings settings, Lobby lobby, Roster roster, Listener listener) throws IOException {
        this.settings = settings;
        this.lobby = lobby;
        this.roster = roster;
        this.listener = listener;
        members = roster.present();
        network = settings.network() != null ? settings.network() : Addresses.interfaceOf(commonestAddress(members));
        symbolBytes = settings.symbolBytes(
                network, members.stream().mapToInt(Member::mtu).min().orElseThrow());
    }

    /** Returns the address of ours that most receivers reached. */
    private static InetAddress commonestAddress(List<Member> members) {
        Map<InetAddress, Long> counts = members.stream()
                .collect(Collectors.groupingBy(member -> member.connection().localAddress(), Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    Totals run() throws IOException {
        Map<String, Inventory> inventories = new LinkedHashMap<>();
        members.forEach(member -> inventories.put(member.name(), member.inventory()));
        Delivery delivery = settings.plan(settings.fleet().with(inventories), listener);
        TransferId transfer = TransferId.random();
        try (MulticastLink link = settings.open(network, symbolBytes, listener);
                Packing packing =
                        new Packing(delivery, TwoWayTransmitter.shape(symbolBytes), Progress.NONE, lobby::wake)) {
            Emitter emitter = new Emitter(new DatagramWriter(settings.secret(), transfer), link, System.nanoTime());
            TwoWayTransmitter transmitter = new TwoWayTransmitter(
                    packing.windows(), emitter, settings.pace(), symbolBytes, members.size(), System.nanoTime());
            Start start = new Start(
                    transfer, settings.group(), symbolBytes, transmitter.reportEvery(), delivery.maxStreamBytes());
            for (Peer peer : transmitter.peers()) {
                Member member = members.get(peers.size());
                peers.put(member, peer);
                roster.enterRound(member);
                member.connection().send(start);
            }
            transmit(transmitter, packing, delivery.maxStreamBytes());
            return new Totals(
                    delivery.multicastBytes(), packing.streamBytes(), emitter.sentBytes(), emitter.repairBytes());
        }
    }

    private void transmit(TwoWayTransmitter transmitter, Packing packing, long maxStreamBytes) throws IOException {
        long shownAt = System.nanoTime();
        while (!peers.isEmpty()) {
            packing.check();
            long now = System.nanoTime();
            if (now - shownAt >= PROGRESS_NANOS) {
                shownAt = now;
                Map<String, Long> bytes = new LinkedHashMap<>();
                peers.forEach((member, peer) ->
                        bytes.put(member.name(), reception(peer).bytes()));
                listener.received(bytes, maxStreamBytes);
            }
            Lobby.Event event = lobby.poll(transmitter.step(now));
            for (int handled = 1; event != null; handled++) {
                handle(event, transmitter);
                event = handled < MAX_EVENTS_PER_STEP ? lobby.poll(0) : null;
            }
        }
    }

    private void handle(Lobby.Event event, TwoWayTransmitter transmitter) {
        if (event instanceof Lobby.Said said && said.message() instanceof Report report) {
            Peer peer = peers.get(said.member());
            Peer.Fault fault = peer == null
                    ? null
                    : transmitter.accept(peer, report, System.nanoTime()).orElse(null);
            if (fault == null) {
                return;
            }
            roster.dismiss(said.member(), explain(fault));
        }
        roster.handle(event);
        for (Member member : members) {
            Peer peer = roster.isPresent(member) ? null : peers.remove(member);
            if (peer != null) {
                transmitter.remove(peer);
                roster.addReception(member, reception(peer));
            }
        }
    }

    private Reception reception(Peer peer) {
        return Reception.of(peer.report(), symbolBytes);
    }

    private String explain(Peer.Fault fault) {
        String timeout = Waits.show(settings.timeout());
        return switch (fault) {
            case DEAF ->
                "no datagram reached it for " + timeout + "; check --interface at both ends, --ttl and firewalls";
            case SLOW -> "it held the others below --min-rate for " + timeout;
            case STUCK -> "it stopped making progress";
        };
    }
}

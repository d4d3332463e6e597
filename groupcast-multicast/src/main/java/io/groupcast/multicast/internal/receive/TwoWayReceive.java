package io.groupcast.multicast.internal.receive;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Failures;
import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.Inventory;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.UnpackOptions;
import io.groupcast.delivery.UnpackReport;
import io.groupcast.delivery.Unpacker;
import io.groupcast.multicast.internal.net.Addresses;
import io.groupcast.multicast.internal.net.GroupSocket;
import io.groupcast.multicast.internal.session.Tally;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.wire.Message.Join;
import io.groupcast.multicast.internal.wire.Message.Result;
import io.groupcast.multicast.internal.wire.Message.Start;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.Optional;

/** Joins a sender with a fresh inventory and takes part in a round, again if the connection is lost on the way. */
public final class TwoWayReceive {
    /** Outlasts a sender's restarts, but not one that fails every time. */
    private static final int MAX_JOINS = 20;

    private final ReceiverSettings settings;
    private final UnpackOptions options;
    private final InetSocketAddress sender;
    private final Duration wait;
    private final TransferListener listener;
    private Tally tally = Tally.NONE;

    public TwoWayReceive(
            ReceiverSettings settings, InetSocketAddress sender, Duration wait, TransferListener listener) {
        this.settings = settings;
        // All nameless receivers get one stream, whatever they have of it already.
        this.options = settings.options().withResume(settings.options().name().isPresent());
        this.sender = sender;
        this.wait = wait;
        this.listener = listener;
    }

    public ReceiveResult run() throws IOException {
        Inventory inventory = scan(Inventory.EMPTY);
        inventory.skipped().forEach(listener::notice);
        for (int joins = 1; joins <= MAX_JOINS; joins++) {
            try (SenderConnection control = SenderConnection.connect(settings, sender, wait, listener)) {
                Optional<UnpackReport> report = join(control, inventory);
                if (report.isPresent()) {
                    return new ReceiveResult(report.get(), report.get().receipt(), tally);
                }
                listener.notice("lost the sender: " + control.explainLoss());
            }
            inventory = scan(inventory);
        }
        throw new IOException("lost the sender at " + Addresses.show(sender) + " " + MAX_JOINS + " times");
    }

    /** A nameless receiver is planned for by its release. */
    private Inventory scan(Inventory earlier) throws IOException {
        return options.name().isPresent() ? earlier.refresh(settings.folder(), options, listener) : Inventory.EMPTY;
    }

    /** Returns nothing if the connection ended before the files were in place. */
    private Optional<UnpackReport> join(SenderConnection control, Inventory inventory) throws IOException {
        NetworkInterface network = settings.network() != null
                ? settings.network()
                : Addresses.interfaceOf(control.connection().localAddress());
        if (options.name().isEmpty() && control.connection().version() == 1) {
            throw new BadInputException("the sender is of a release that serves only named receivers; give --name");
        }
        control.connection().send(new Join(options.name().orElse(""), Addresses.mtu(network)));
        inventory.writeTo(new OutgoingInventory(control.connection()));
        listener.notice("connected to " + Addresses.show(sender));
        Optional<Start> start = control.awaitStart(listener);
        if (start.isEmpty()) {
            return Optional.empty();
        }
        UnpackReport report;
        try {
            report = takePart(control, start.get(), network, inventory);
        } catch (IOException | BadInputException e) {
            if (control.isLost()) {
                return Optional.empty();
            }
            control.finish(new Result(
                    0, e instanceof IOException io ? Failures.describe(io) : String.valueOf(e.getMessage())));
            throw e;
        }
        Receipt receipt = report.receipt();
        if (!receipt.isComplete() && control.isLost()) {
            return Optional.empty();
        }
        control.finish(
                new Result(receipt.delivered().size() + receipt.unchanged().size(), fault(receipt)));
        return Optional.of(report);
    }

    private UnpackReport takePart(SenderConnection control, Start start, NetworkInterface network, Inventory inventory)
            throws IOException {
        GroupSocket socket =
                settings.join(start.group(), network, control.connection().remoteAddress(), listener);
        listener.notice("receiving from " + socket);
        try (ReportedTransfer transfer = new ReportedTransfer(settings, start, socket, control, listener)) {
            try (DatagramPump pump = new DatagramPump(socket, settings.loss(), transfer, listener)) {
                try {
                    return Unpacker.unpack(
                            transfer.stream(),
                            settings.folder(),
                            options.withInventory(inventory),
                            transfer.progress());
                } finally {
                    // If the pump failed, the stream's early end is only the symptom.
                    pump.check();
                }
            } finally {
                tally = tally.plus(transfer.tally());
            }
        }
    }

    private String fault(Receipt receipt) {
        if (options.isDryRun()) {
            return "it made only a dry run";
        } else if (receipt.isComplete()) {
            return "";
        }
        Receipt.Failure first = receipt.failures().get(0);
        int others = receipt.failures().size() - 1;
        return first.path() + ": " + first.reason()
                + (others == 0 ? "" : " (and " + Words.count(others, "other file") + ")");
    }
}

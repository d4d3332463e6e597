package io.groupcast.multicast.internal.receive;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.UnpackReport;
import io.groupcast.delivery.Unpacker;
import io.groupcast.multicast.internal.net.Addresses;
import io.groupcast.multicast.internal.net.GroupSocket;
import io.groupcast.multicast.internal.net.ReadAhead;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.session.Waits;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Installs from the one-way streams on a group, one after another, until one of them leaves nothing to ask for or the
 * group falls quiet.
 */
public final class OneWayReceive {
    private final ReceiverSettings settings;
    private final TransferListener listener;
    private @Nullable ReceiveResult latest;
    private @Nullable BadInputException refusal;
    /** Why a stream's start, which lists the files, did not arrive. */
    private @Nullable String headless;

    public OneWayReceive(ReceiverSettings settings, TransferListener listener) {
        this.settings = settings;
        this.listener = listener;
    }

    public ReceiveResult run(InetSocketAddress group, Duration wait) throws IOException {
        NetworkInterface network = settings.network() != null ? settings.network() : Addresses.routeTo(group);
        GroupSocket socket = settings.join(group, network, null, listener);
        try (TransferSorter sorter = new TransferSorter(settings, listener)) {
            boolean settled;
            try (DatagramPump pump = new DatagramPump(new ReadAhead(socket), settings.loss(), sorter, listener)) {
                listener.notice("receiving from " + socket);
                settled = listen(sorter, pump, wait);
            }
            // What failed for a cause of this host's may pass in the next run, which need then not gather it all again.
            if (latest != null
                    && (latest.receipt().isComplete()
                            || (settled && latest.receipt().streamFault().isPresent()))) {
                sorter.forget();
            }
            if (latest != null) {
                return latest;
            } else if (headless != null) {
                throw new IOException("no file was delivered, since the list of files did not arrive: " + headless);
            } else if (refusal != null) {
                throw refusal;
            }
            throw new IOException(sorter.signalsAlone()
                    .map(cause -> "no file was delivered: " + cause)
                    .orElse("no transfer on " + socket + " within " + Waits.show(wait) + sorter.describeDropped()));
        }
    }

    /** Returns whether a stream left nothing to ask for. */
    private boolean listen(TransferSorter sorter, DatagramPump pump, Duration wait) throws IOException {
        long start = System.nanoTime();
        boolean heard = false;
        while (!sorter.isExhausted() || (!heard && System.nanoTime() - start < Waits.nanos(wait))) {
            IncomingStream stream = sorter.poll();
            boolean settled = stream != null && install(sorter, stream);
            pump.check();
            if (settled) {
                return true;
            }
            heard |= stream != null
                    || (sorter.isExhausted() && sorter.signalsAlone().isPresent());
        }
        return false;
    }

    /** Returns false if another transfer could do better. */
    private boolean install(TransferSorter sorter, IncomingStream stream) throws IOException {
        try (ReadableByteChannel channel = stream.channel()) {
            UnpackReport report = Unpacker.unpack(channel, settings.folder(), settings.options(), listener);
            Receipt receipt = report.receipt();
            Optional<String> shortfall = sorter.shortfall(stream).filter(cause -> !receipt.isComplete());
            latest = new ReceiveResult(report, restate(receipt, shortfall), sorter.tally(stream));
            shortfall.ifPresent(cause -> listener.notice(cause + "; listening for another transfer"));
            return shortfall.isEmpty();
        } catch (BadInputException e) {
            Optional<String> shortfall = sorter.shortfall(stream);
            if (e.getCause() instanceof FileSystemException) {
                // The fault is a folder's, which no other transfer would mend.
                sorter.refuse(stream);
                throw e;
            } else if (shortfall.isPresent()) {
                headless = shortfall.get();
                listener.notice("a transfer arrived without its start; listening for another");
            } else {
                refusal = e;
                sorter.refuse(stream);
                listener.notice(e.getMessage() + "; listening for another transfer");
            }
            return false;
        } catch (IOException e) {
            // Such as a folder that holds none of the stream's releases.
            if (sorter.shortfall(stream).isEmpty()) {
                sorter.refuse(stream);
            }
            throw e;
        }
    }

    /** Blames the link for what the installer took for damage, and counts what earlier attempts delivered. */
    private Receipt restate(Receipt receipt, Optional<String> shortfall) {
        Set<String> earlier =
                latest == null ? Set.of() : Set.copyOf(latest.receipt().delivered());
        Optional<String> fault = receipt.streamFault();
        return new Receipt(
                Stream.concat(receipt.unchanged().stream().filter(earlier::contains), receipt.delivered().stream())
                        .toList(),
                receipt.unchanged().stream()
                        .filter(path -> !earlier.contains(path))
                        .toList(),
                receipt.failures().stream()
                        .map(failure -> shortfall.isPresent() && fault.equals(Optional.of(failure.reason()))
                                ? new Receipt.Failure(failure.path(), shortfall.get())
                                : failure)
                        .toList(),
                fault.map(shortfall::orElse));
    }
}

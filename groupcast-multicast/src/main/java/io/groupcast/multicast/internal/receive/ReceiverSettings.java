package io.groupcast.multicast.internal.receive;

import io.groupcast.delivery.UnpackOptions;
import io.groupcast.multicast.internal.net.Addresses;
import io.groupcast.multicast.internal.net.GroupSocket;
import io.groupcast.multicast.internal.net.Source;
import io.groupcast.multicast.internal.session.TransferListener;
import io.groupcast.multicast.internal.transport.Spool;
import io.groupcast.multicast.internal.wire.Secret;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What both kinds of receiving start from. */
public record ReceiverSettings(
        UnpackOptions options,
        Path folder,
        Secret secret,
        @Nullable NetworkInterface network,
        @Nullable InetAddress source,
        Duration timeout,
        BooleanSupplier loss) {
    ScratchFiles scratch() {
        return ScratchFiles.of(folder, options.isDryRun());
    }

    Spool newSpool() {
        return new Spool(Spool.USUAL_MEMORY_BYTES, scratch()::open);
    }

    /** Joins a group, for the source that was named or else the sender's address, if the group needs one. */
    GroupSocket join(
            InetSocketAddress group, NetworkInterface chosen, @Nullable InetAddress sender, TransferListener listener)
            throws IOException {
        Source from = Source.of(group, source, sender);
        if (from.address() == null && Source.isNeededFor(group)) {
            listener.notice(Addresses.show(group)
                    + " is a source-specific group, which routers forward only if --source names the sender");
        }
        return new GroupSocket(group, chosen, from);
    }
}

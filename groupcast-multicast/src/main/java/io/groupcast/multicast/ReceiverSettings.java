package io.groupcast.multicast;

import io.groupcast.multicast.internal.wire.Secret;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What both kinds of receiving start from. */
record ReceiverSettings(
        String name,
        Path folder,
        Secret secret,
        @Nullable NetworkInterface network,
        Duration timeout,
        BooleanSupplier loss) {
    /** How much of a stream may wait in memory for the installer. */
    static final long SPOOL_MEMORY_BYTES = 48 << 20;
}

package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.EarlierScan;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a receiver asks of one unpacking.
 *
 * @param name needed unless the stream's receivers are nameless
 * @param from a further folder of held data, which is only read
 * @param trusted if there are any, one of them must have signed the stream
 * @param resume whether to leave unfinished files for a stream that is planned from a new inventory
 * @param inventory what the receiver has just read of its folder
 */
public record UnpackSettings(
        @Nullable String name,
        @Nullable Path from,
        boolean delete,
        boolean dryRun,
        boolean owners,
        List<PublicKey> trusted,
        boolean allowOlder,
        boolean resume,
        EarlierScan inventory) {
    boolean isSignedOnly() {
        return !trusted.isEmpty();
    }
}

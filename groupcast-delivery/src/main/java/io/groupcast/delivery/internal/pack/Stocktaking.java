package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.fleet.FleetSpec;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.fleet.StreamOptions;
import io.groupcast.delivery.internal.format.Header;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.security.PrivateKey;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a version 2 stream knows of its fleet before any route is chosen.
 *
 * @param key signs the manifest, if there is one
 */
record Stocktaking(
        Header header,
        @Nullable PrivateKey key,
        Snapshot snapshot,
        FolderComparison comparison,
        Catalogue catalogue,
        Scope scope,
        AttributeReader attributes,
        Omission omission) {
    static Stocktaking of(FleetSpec fleet, Planning planning, Meter scanning) throws IOException {
        Snapshot snapshot = planning.snapshot();
        StreamOptions options = fleet.options();
        StreamOptions.Signer signer = options.signer();
        Header header = new Header(
                fleet.version(),
                fleet.nameless(),
                snapshot.folder().onlyName().isPresent(),
                options.owners(),
                signer == null ? OptionalLong.empty() : OptionalLong.of(signer.serial()),
                options.exclusions());
        FolderComparison comparison = FolderComparison.of(planning);
        Scope scope = new Scope(snapshot);
        AttributeReader attributes = new AttributeReader(snapshot.folder(), options.owners());
        return new Stocktaking(
                header,
                signer == null ? null : signer.key(),
                snapshot,
                comparison,
                Catalogue.of(snapshot, comparison, scanning),
                scope,
                attributes,
                Omission.of(snapshot, comparison, scope, attributes));
    }

    /** Says whether a wanted item has to be made of pieces, given the versions that patches make. */
    boolean needsPieces(int entry, BitSet patched) {
        int version = catalogue.ofEntry()[entry];
        return version != Manifest.NONE
                && !omission.omitted().get(entry)
                && catalogue.needed().get(version)
                && !patched.get(version);
    }
}

package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.folder.Chunker;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.Header;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Manifest.Receiver;
import io.groupcast.delivery.internal.format.ManifestWriter;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.format.Versions;
import io.groupcast.delivery.internal.route.Bundle;
import io.groupcast.delivery.internal.work.Spill;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A whole stream but for the body's bytes.
 *
 * @param head the signature line and the manifest
 * @param spilled where the pieces are that are not read from the library
 */
record Draft(Manifest manifest, byte[] head, int salt, Map<Integer, Spill.Range> spilled, Coding coding) {
    static Draft ofVersion1(Snapshot snapshot, Coding coding) throws IOException {
        Manifest manifest = new Manifest(
                Header.VERSION_1,
                coding.grouping().pieces(),
                coding.transport().layout().entries(),
                Versions.NONE,
                List.of(),
                coding.schedule().blocks(),
                Addressing.receivers(snapshot, coding));
        return of(manifest, null, Map.of(), coding);
    }

    /** The bundles become pieces of one last packet, which nobody holds and which therefore goes uncoded. */
    static Draft ofVersion2(Stocktaking stock, Coding coding, List<Bundle> bundles, Spill spill) throws IOException {
        List<Piece> pieces = new ArrayList<>(coding.grouping().pieces());
        List<Block> blocks = new ArrayList<>(coding.schedule().blocks());
        Map<Integer, Spill.Range> spilled = new HashMap<>(coding.deflated());
        int packet = coding.grouping().packets().size();
        long patchBytes = 0;
        for (Bundle bundle : bundles) {
            Spill.Range range = bundle.bytes();
            spilled.put(pieces.size(), range);
            pieces.add(
                    new Piece(range.length(), Chunker.digest(spill::read, range.offset(), range.length()), packet, 0));
            patchBytes += range.length();
        }
        if (patchBytes > 0) {
            blocks.add(Block.plain(packet, patchBytes));
        }

        Entries entries = Entries.of(stock, coding.transport().layout());
        List<List<Step>> steps = bundles.stream().map(Bundle::steps).toList();
        HeldItems held = HeldItems.of(stock, entries, steps);

        Versions versions =
                new Versions(held.items(), held.tagBytes(), DigestGroups.of(stock, entries, patchBytes), steps);
        Manifest manifest = new Manifest(
                stock.header(),
                pieces,
                entries.list(),
                versions,
                stock.omission().sets(),
                blocks,
                receivers(stock, coding, entries, held));
        return of(manifest, stock.key(), spilled, coding);
    }

    /** Returns the receivers as version 2 states them: with the entries that it names, and what they hold beside pieces. */
    private static List<Receiver> receivers(Stocktaking stock, Coding coding, Entries entries, HeldItems held) {
        List<Receiver> receivers = new ArrayList<>();
        for (Receiver receiver : Addressing.receivers(stock.snapshot(), coding)) {
            int standing = stock.comparison().standingOf()[receivers.size()];
            receivers.add(new Receiver(
                    receiver.name(),
                    entries.among(receiver.wants()),
                    receiver.heldAtHome(),
                    receiver.heldElsewhere(),
                    held.ofStanding().get(standing),
                    stock.omission().setOf()[standing]));
        }
        return receivers;
    }

    private static Draft of(
            Manifest manifest, @Nullable PrivateKey key, Map<Integer, Spill.Range> spilled, Coding coding)
            throws IOException {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        int salt = ManifestWriter.write(manifest, key, Channels.newChannel(head));
        return new Draft(manifest, head.toByteArray(), salt, spilled, coding);
    }

    /** Returns the stream's size, as far as compression was measured. */
    double expectedBytes() {
        return head.length + coding.expectedBytes() + patchBytes();
    }

    long patchBytes() {
        List<Piece> pieces = manifest.pieces();
        return pieces.subList(pieces.size() - manifest.versions().bundles().size(), pieces.size()).stream()
                .mapToLong(Piece::length)
                .sum();
    }
}

package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Chunker;
import io.groupcast.delivery.internal.folder.EarlierScan;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Extent;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Manifest.Place;
import io.groupcast.delivery.internal.format.Manifest.Receiver;
import io.groupcast.delivery.internal.work.Meter;
import io.groupcast.delivery.internal.work.Parallel;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the receiver is said to hold pieces, and which of them have been found to be there still. */
final class Holdings {
    private final List<Piece> pieces;
    private final EarlierScan inventory;
    private final @Nullable Place[] places;
    private final Folder[] folders;
    private final boolean[] checked;
    private final boolean[] intact;

    /** Starts with no claim. */
    Holdings(List<Piece> pieces, EarlierScan inventory) {
        this.pieces = pieces;
        this.inventory = inventory;
        this.places = new Place[pieces.size()];
        this.folders = new Folder[pieces.size()];
        this.checked = new boolean[pieces.size()];
        this.intact = new boolean[pieces.size()];
    }

    /** Takes a receiver's claims, except for pieces that have been found. With two slots, it looks at once which has each. */
    void claim(Manifest manifest, Receiver receiver, Site site, Meter meter) throws IOException {
        List<Place> homes = Manifest.homes(pieces, manifest.entries());
        Map<Integer, Place> claims = new HashMap<>();
        receiver.heldAtHome().stream().forEach(piece -> claims.put(piece, homes.get(piece)));
        for (Extent extent : receiver.heldElsewhere()) {
            Place place = extent.place();
            for (int piece = extent.first(); piece < extent.first() + extent.count(); piece++) {
                claims.put(piece, place);
                place = place.plus(pieces.get(piece).length());
            }
        }
        for (DigestedFolder source : site.sources()) {
            BitSet open = new BitSet();
            claims.forEach((piece, place) -> {
                if (!intact[piece]) {
                    open.set(piece);
                    places[piece] = place;
                    folders[piece] = source.folder();
                    checked[piece] = false;
                }
            });
            if (site.hasOtherSlot()) {
                check(open, meter);
            }
        }
    }

    /** Says whether this piece is at this place. A file that cannot be read does not have it. */
    static boolean isAt(Piece piece, Folder folder, Place place) {
        try (FileChannel file = folder.open(place.path())) {
            return Chunker.digest(file, place.offset(), piece.length()).startsWith(piece.digest());
        } catch (IOException unreadable) {
            return false;
        }
    }

    boolean isClaimed(int piece) {
        return places[piece] != null;
    }

    boolean isIntact(int piece) {
        return intact[piece];
    }

    boolean isStale(int piece) {
        return checked[piece] && !intact[piece];
    }

    Place place(int piece) {
        return Objects.requireNonNull(places[piece]);
    }

    Folder folder(int piece) {
        return Objects.requireNonNull(folders[piece]);
    }

    /** Takes note of a check made elsewhere, which may have found a piece that the stream did not count on. */
    synchronized void note(int piece, Folder folder, Place place, boolean found) {
        if (!intact[piece] && (found || (place.equals(places[piece]) && folder.equals(folders[piece])))) {
            places[piece] = place;
            folders[piece] = folder;
            checked[piece] = true;
            intact[piece] = found;
        }
    }

    /** Checks those of these pieces that are claimed and have not been checked. */
    void check(BitSet wanted, Meter meter) throws IOException {
        int[] unchecked = wanted.stream()
                .filter(piece -> isClaimed(piece) && !checked[piece])
                .toArray();
        for (int piece : unchecked) {
            meter.expect(pieces.get(piece).length());
        }
        Parallel.forEach(unchecked.length, i -> {
            int piece = unchecked[i];
            note(
                    piece,
                    folder(piece),
                    place(piece),
                    isInventoried(piece) || isAt(pieces.get(piece), folder(piece), place(piece)));
            meter.advance(pieces.get(piece).length());
        });
    }

    /** A stamp is enough to go by here, since whatever is made from a held piece is checked against its own digest. */
    private boolean isInventoried(int piece) {
        Place place = place(piece);
        try {
            return inventory
                    .digest(
                            folder(piece),
                            place.path(),
                            place.offset(),
                            pieces.get(piece).length())
                    .filter(digest -> digest.startsWith(pieces.get(piece).digest()))
                    .isPresent();
        } catch (IOException unreadable) {
            return false;
        }
    }
}

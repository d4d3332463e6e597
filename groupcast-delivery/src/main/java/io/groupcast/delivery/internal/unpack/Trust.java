package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.format.ManifestReader;
import io.groupcast.delivery.internal.format.ManifestSignature;
import java.io.IOException;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;

/** Admits only streams that a trusted key has signed, and none older than the folder has had. */
final class Trust {
    private static final String SERIAL_FILE = ".groupcast-serial";

    /** Enough of a name's hash to tell the files of one folder apart. */
    private static final int NAME_HASH_BYTES = 8;

    private Trust() {}

    static void requireSigned(ManifestReader.Result head, List<PublicKey> trusted) {
        ManifestSignature signature = head.signature()
                .orElseThrow(() -> new BadInputException("the stream is not signed, and only signed ones are trusted"));
        if (trusted.stream().noneMatch(signature::isBy)) {
            throw new BadInputException("the stream's signature is not that of a trusted key:"
                    + " another key signed it, or it was altered afterwards");
        }
    }

    /** The other slot counts too, or a rollback would only have to wait for the slots to change places. */
    static void requireNotOlder(long serial, Site site) throws IOException {
        for (DigestedFolder source : site.sources()) {
            long had = serialOf(source.folder());
            if (serial < had) {
                throw new BadInputException(
                        "the stream is older than one that " + source.folder().location() + " has had: its serial is "
                                + serial + ", below " + had + "; --allow-older accepts it");
            }
        }
    }

    /**
     * Comes before the first file is installed, so that no older stream can follow an interrupted one. It checks the
     * serial again, since a newer stream may have been installed before this run had the lock.
     */
    static void record(long serial, boolean allowOlder, Site site, Staging staging, FolderChanges changes)
            throws IOException {
        if (highest(serial, site) > serialOf(site.folder())) {
            staging.lock();
        }
        if (!allowOlder) {
            requireNotOlder(serial, site);
        }
        long highest = highest(serial, site);
        if (highest > serialOf(site.folder())) {
            fileOf(site.folder()).write(highest + "\n", staging, changes);
        }
    }

    private static long highest(long serial, Site site) throws IOException {
        long highest = serial;
        for (DigestedFolder source : site.sources()) {
            highest = Math.max(highest, serialOf(source.folder()));
        }
        return highest;
    }

    private static long serialOf(Folder folder) throws IOException {
        StateFile file = fileOf(folder);
        try {
            return file.read().map(String::strip).map(Long::parseLong).orElse(-1L);
        } catch (NumberFormatException e) {
            throw new IOException(file.path() + ": it does not hold a serial; remove it to accept any", e);
        }
    }

    private static StateFile fileOf(Folder folder) {
        Optional<String> suffix =
                folder.onlyName().map(name -> "-" + Digest.ofText(name).cut(NAME_HASH_BYTES));
        return new StateFile(folder, SERIAL_FILE + suffix.orElse(""));
    }
}

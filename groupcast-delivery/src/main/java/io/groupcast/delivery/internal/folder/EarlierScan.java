package io.groupcast.delivery.internal.folder;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Files that were read a short while ago, and need not be read again while their stamps show no write. For any thread. */
public final class EarlierScan {
    public static final EarlierScan NONE = new EarlierScan(List.of());

    private final Map<String, ScannedFile> files = new HashMap<>();

    /** For each file that has been asked for, where its chunks begin, and where it ends. */
    private final Map<String, long[]> cuts = new ConcurrentHashMap<>();

    public EarlierScan(List<ScannedFile> scanned) {
        scanned.forEach(file -> files.put(file.path(), file));
    }

    /** Returns the digest of a range, if that is a run of whole chunks in a file that has not been written since. */
    public Optional<Digest> digest(Folder folder, String path, long offset, long length) throws IOException {
        ScannedFile file = files.get(path);
        Status status = file == null ? null : folder.status(path).orElse(null);
        if (file == null
                || status == null
                || !Stamps.showNoWrite(
                        file.stamp(), Stamps.of(new Listing.Item(path, status, "", ""), Instant.now()))) {
            return Optional.empty();
        }
        long[] starts = cuts.computeIfAbsent(path, first -> cutsOf(file.chunks()));
        int from = Arrays.binarySearch(starts, offset);
        int to = Arrays.binarySearch(starts, offset + length);
        return from < 0 || to < 0 ? Optional.empty() : Optional.of(file.chunks().digest(from, to));
    }

    private static long[] cutsOf(Chunks chunks) {
        long[] cuts = new long[chunks.count() + 1];
        for (int chunk = 0; chunk < chunks.count(); chunk++) {
            cuts[chunk + 1] = cuts[chunk] + chunks.length(chunk);
        }
        return cuts;
    }
}

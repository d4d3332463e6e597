package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.Progress;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.Scan;
import io.groupcast.delivery.internal.folder.ScannedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The sender's folder. It remembers its files' chunks, so that planning again reads only what has changed. */
public final class Library {
    private final Path root;
    private final Map<String, ScannedFile> remembered = new HashMap<>();

    /**
     * The part of the library that a fleet names, at one moment.
     *
     * @param wanted what any receiver wants, in order of path
     * @param wants for each receiver, positions in {@code wanted}
     * @param has for each receiver, the library's files that it is said to hold
     */
    record Snapshot(
            Folder folder,
            List<Listing.Item> wanted,
            List<BitSet> wants,
            List<List<ScannedFile>> has,
            Map<String, ScannedFile> files,
            List<String> warnings) {
        /** Throws if a wanted file is no longer as it was scanned. */
        void requireUnchanged() throws IOException {
            for (Listing.Item item : wanted) {
                if (item.isFile()
                        && !folder.status(item.path())
                                .filter(item.status()::equals)
                                .isPresent()) {
                    throw failure(folder, item.path(), "it changed during packing");
                }
            }
        }
    }

    public Library(Path root) {
        this.root = root;
    }

    /** Checks the requests' patterns and reads the files that they name. */
    public void scan(List<Request> requests, Progress progress) throws IOException {
        snapshot(requests, progress);
    }

    synchronized Snapshot snapshot(List<Request> requests, Progress progress) throws IOException {
        List<Listing.Item> items = Listing.of(root);
        Matcher matcher = new Matcher(items);
        List<BitSet> wants = requests.stream()
                .map(request -> matcher.select(request.wants()))
                .toList();
        List<BitSet> has =
                requests.stream().map(request -> matcher.select(request.has())).toList();
        BitSet named = new BitSet();
        wants.forEach(named::or);
        List<Listing.Item> wanted = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        int[] positions = new int[items.size()];
        for (int index : named.stream().toArray()) {
            Listing.Item item = items.get(index);
            positions[index] = item.isUsable() ? wanted.size() : -1;
            if (item.isUsable()) {
                wanted.add(item);
            } else {
                warnings.add(item.omission(root));
            }
        }
        has.forEach(named::or);
        Folder folder = new Folder(root);
        Scan scan = Scan.of(folder, named.stream().mapToObj(items::get).toList(), remembered.values(), progress);
        if (!scan.failures().isEmpty()) {
            String path = scan.failures().firstKey();
            throw failure(folder, path, String.valueOf(scan.failures().get(path)));
        }
        scan.files().forEach(file -> remembered.put(file.path(), file));
        Map<String, ScannedFile> files = Map.copyOf(remembered);
        return new Snapshot(
                folder,
                wanted,
                wants.stream().map(set -> renumber(set, positions)).toList(),
                has.stream()
                        .map(set -> set.stream()
                                .mapToObj(items::get)
                                .filter(Listing.Item::isFile)
                                .map(item -> files.get(item.path()))
                                .toList())
                        .toList(),
                files,
                warnings);
    }

    static IOException failure(Folder folder, String path, String reason) {
        return new IOException(folder.root() + "/" + path + ": " + reason);
    }

    private static BitSet renumber(BitSet set, int[] positions) {
        BitSet renumbered = new BitSet();
        set.stream()
                .map(index -> positions[index])
                .filter(position -> position >= 0)
                .forEach(renumbered::set);
        return renumbered;
    }
}

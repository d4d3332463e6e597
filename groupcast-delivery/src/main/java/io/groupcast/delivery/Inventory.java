package io.groupcast.delivery;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.Scan;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.format.InventoryFormat;
import io.groupcast.delivery.internal.unpack.PartialFiles;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a receiver holds: the hashes of its files' chunks, about 0.3% of their size. Immutable. */
public final class Inventory {
    /** That of a receiver that holds nothing. */
    public static final Inventory EMPTY = new Inventory(List.of(), List.of());

    private final List<ScannedFile> files;
    private final List<String> skipped;

    private Inventory(List<ScannedFile> files, List<String> skipped) {
        this.files = files;
        this.skipped = List.copyOf(skipped);
    }

    /**
     * Reads every regular file beneath a folder, and notes its folders and links, following none.
     *
     * @throws io.groupcast.core.BadInputException if there is no such folder
     */
    public static Inventory scan(Path folder, Progress progress) throws IOException {
        return EMPTY.refresh(folder, progress);
    }

    /**
     * Reads what {@link #writeTo} wrote from a blocking channel, and not a byte more.
     *
     * @throws io.groupcast.core.BadInputException if that is not an intact inventory
     */
    public static Inventory read(ReadableByteChannel in) throws IOException {
        return new Inventory(InventoryFormat.read(in), List.of());
    }

    /** Like {@link #scan}, but reads only the files whose size, times or inode differ from what this inventory saw. */
    public Inventory refresh(Path folder, Progress progress) throws IOException {
        return refresh(folder, Listing.of(folder), progress);
    }

    /**
     * Returns the inventory for a stream that will be unpacked into a folder with these options: that of the {@linkplain
     * UnpackOptions#withFrom other slot} if there is one, and empty if the folder is missing. If they {@linkplain
     * UnpackOptions#withResume resume}, it also has what earlier runs left unfinished.
     */
    public Inventory refresh(Path folder, UnpackOptions options, Progress progress) throws IOException {
        boolean resumes = options.settings().resume() && !options.isDryRun() && Files.isDirectory(folder);
        if (resumes) {
            PartialFiles.salvage(folder);
        }
        Path held = options.from().orElse(folder);
        Inventory inventory = Files.isDirectory(held) ? refresh(held, progress) : EMPTY;
        if (!resumes || options.from().isEmpty()) {
            return inventory;
        }
        Inventory partial = refresh(folder, Listing.of(folder, path -> !PartialFiles.covers(path)), progress);
        Stream<ScannedFile> whole = inventory.files.stream().filter(file -> !PartialFiles.covers(file.path()));
        return new Inventory(Stream.concat(whole, partial.files.stream()).toList(), inventory.skipped);
    }

    private Inventory refresh(Path folder, List<Listing.Item> items, Progress progress) throws IOException {
        Scan scan = Scan.of(new Folder(folder), items, files, ProgressMeters.of(progress, Progress.Stage.SCANNING));
        List<String> omissions = new ArrayList<>();
        items.stream().filter(item -> !item.isUsable()).forEach(item -> omissions.add(item.omission(folder)));
        scan.failures().forEach((path, reason) -> omissions.add(Listing.omission(folder, path, reason)));
        return new Inventory(scan.files(), omissions);
    }

    /** Writes to a blocking channel, and leaves it open. */
    public void writeTo(WritableByteChannel out) throws IOException {
        InventoryFormat.write(files, out);
    }

    public int fileCount() {
        return (int)
                files.stream().filter(file -> file.kind() == Status.Kind.FILE).count();
    }

    /** Returns the size of the files together. */
    public long bytes() {
        return files.stream().mapToLong(file -> file.chunks().bytes()).sum();
    }

    /** Returns a line for each thing that the scan had to leave out, such as a socket. These are not written. */
    public List<String> skipped() {
        return skipped;
    }

    List<ScannedFile> files() {
        return files;
    }
}

package io.groupcast.multicast.internal.receive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.groupcast.multicast.internal.net.Closeables;
import io.groupcast.multicast.internal.transport.SymbolStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A receiver's stores of symbols. A carousel's is a file in the folder, which outlives the process until its stream is
 * installed. Any other goes when it is closed. The caller keeps threads apart.
 */
final class SymbolFiles implements Closeable {
    private static final String PREFIX = ".groupcast-symbols-";

    /** Each is as large as a stream, and nothing tells whether an old carousel will come back. */
    private static final int MAX_LEFTOVERS = 1;

    private final Path folder;
    private final String suffix;
    private final boolean lasting;
    private final ScratchFiles scratch;
    private final Map<StreamId, SymbolStore> stores = new HashMap<>();
    private final Set<StreamId> inherited = new HashSet<>();

    /**
     * Unless they may be lasting, the files are all scratch files, and those of earlier runs are left alone.
     *
     * @param into the folder, or a single file, beside which they then lie under names that are its own
     */
    SymbolFiles(Path into, boolean lasting, ScratchFiles scratch) {
        this.folder = ScratchFiles.home(into);
        this.suffix = Files.isDirectory(into)
                ? ""
                : "-"
                        + HexFormat.of()
                                .toHexDigits(String.valueOf(into.getFileName()).hashCode());
        this.lasting = lasting;
        this.scratch = scratch;
    }

    boolean isOpen(StreamId stream) {
        return stores.containsKey(stream);
    }

    SymbolStore open(StreamId stream) throws IOException {
        SymbolStore store = stores.get(stream);
        if (store == null) {
            FileChannel file = lasting && stream.carousel() ? openInFolder(stream) : scratch.open();
            try {
                store = new SymbolStore(lock(file));
            } catch (IOException e) {
                file.close();
                throw e;
            }
            stores.put(stream, store);
            if (!store.isEmpty()) {
                inherited.add(stream);
            }
            removeLeftovers(MAX_LEFTOVERS);
        }
        return store;
    }

    /** The stream also holds other receivers' files, so only the owner may read it. */
    private FileChannel openInFolder(StreamId stream) throws IOException {
        Set<OpenOption> options = Set.of(CREATE, READ, WRITE, NOFOLLOW_LINKS);
        try {
            return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                    ? FileChannel.open(
                            pathOf(stream),
                            options,
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                    : FileChannel.open(pathOf(stream), options);
        } catch (AccessDeniedException readOnly) {
            // The installer opens such a folder to its owner, but only while it changes it.
            return scratch.open();
        }
    }

    private FileChannel lock(FileChannel file) throws IOException {
        try {
            if (file.tryLock() != null) {
                return file;
            }
        } catch (OverlappingFileLockException inThisProcess) {
            // Said below.
        }
        throw new IOException(folder + ": another receiver is at work in this folder");
    }

    void remove(StreamId stream) throws IOException {
        SymbolStore store = stores.remove(stream);
        if (store != null) {
            store.close();
            if (lasting) {
                Files.deleteIfExists(pathOf(stream));
            }
        }
    }

    /** Leaves what an earlier run gathered, so that one run with a wrong option does not cost it. */
    void removeIfNew(StreamId stream) throws IOException {
        if (!inherited.contains(stream)) {
            remove(stream);
        }
    }

    /** Also removes what earlier runs left. */
    void removeAll() throws IOException {
        for (StreamId stream : List.copyOf(stores.keySet())) {
            remove(stream);
        }
        removeLeftovers(0);
    }

    private void removeLeftovers(int newestKept) throws IOException {
        if (!lasting) {
            return;
        }
        List<Path> leftovers = new ArrayList<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(folder, PREFIX + "?".repeat(2 * Long.BYTES) + suffix)) {
            files.forEach(leftovers::add);
        }
        stores.keySet().forEach(stream -> leftovers.remove(pathOf(stream)));
        leftovers.sort(Comparator.comparingLong(file -> -file.toFile().lastModified()));
        for (Path file : leftovers.stream().skip(newestKept).toList()) {
            Files.deleteIfExists(file);
        }
    }

    private Path pathOf(StreamId stream) {
        return folder.resolve(PREFIX + HexFormat.of().toHexDigits(stream.value()) + suffix);
    }

    @Override
    public void close() {
        stores.values().forEach(Closeables::closeQuietly);
    }
}

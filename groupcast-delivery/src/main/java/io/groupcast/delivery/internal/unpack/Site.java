package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.format.Header;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The receiver's folders.
 *
 * @param into the one that is written, which need not exist yet
 * @param sources where held data is looked for, in order: the other slot if there is one, and then {@code into}
 */
record Site(DigestedFolder into, List<DigestedFolder> sources) {
    /** A stream of a single file may be unpacked onto a file of any name, as well as into a folder. */
    static Site of(Header header, Path into, @Nullable Path from) throws IOException {
        if (from != null && !Files.exists(from)) {
            throw refusal(from, "no such " + (header.singleFile() ? "file" : "folder"));
        }
        boolean ontoFile = Files.exists(into) ? Files.isRegularFile(into) : from != null && Files.isRegularFile(from);
        DigestedFolder written = open(header, into, ontoFile);
        if (from == null) {
            return new Site(written, List.of(written));
        }
        DigestedFolder read = open(header, from, Files.isRegularFile(from));
        Path a = written.folder().location();
        Path b = read.folder().location();
        if (a.startsWith(b) || b.startsWith(a)) {
            throw refusal(from, "it is only to be read, so it must lie apart from " + into);
        }
        return new Site(written, List.of(read, written));
    }

    /** The cause tells a caller that the fault is a folder's, and not the stream's. */
    static BadInputException refusal(Path folder, String reason) {
        return new BadInputException(folder + ": " + reason, new FileSystemException(folder.toString(), null, reason));
    }

    Folder folder() {
        return into.folder();
    }

    boolean hasOtherSlot() {
        return sources.size() > 1;
    }

    /** Says whether it is a file that is written, and not a folder. */
    boolean isSingleFile() {
        return folder().onlyName().isPresent();
    }

    boolean has(String path) {
        return sources.stream().anyMatch(source -> source.status(path).isPresent());
    }

    /** Returns what messages call a path of the stream. */
    String shown(String path) {
        return folder().onlyName().orElse(path);
    }

    private static DigestedFolder open(Header header, Path path, boolean isFile) throws IOException {
        if (isFile && header.singleFile()) {
            return new DigestedFolder(Folder.around(path));
        }
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw refusal(path, "not a folder");
        }
        return new DigestedFolder(new Folder(Folder.real(path)));
    }
}

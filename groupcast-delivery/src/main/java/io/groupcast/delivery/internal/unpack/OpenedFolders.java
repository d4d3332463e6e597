package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.folder.Status.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Read-only folders that are open to their owner for a while. By a journal, the next run shuts what a kill left open. */
final class OpenedFolders {
    private static final int OWNER_WRITES = 0200;

    /** A folder's former mode and its path, which is empty for the top. */
    private static final Pattern JOURNAL_ENTRY = Pattern.compile("([0-7]{1,4}) ([^\\x00]*)\\x00");

    private final Folder top;
    private final Map<Path, Integer> formerModes = new HashMap<>();
    private @Nullable Path journal;

    OpenedFolders(Folder top) {
        this.top = top;
    }

    /** Shuts the folders that an earlier run noted in this file, and notes the open ones there from now on. */
    void useJournal(Path file) throws IOException {
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            Matcher entry = JOURNAL_ENTRY.matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
            while (entry.find()) {
                shutIfLeftOpen(entry.group(2), Integer.parseInt(entry.group(1), 8));
            }
        }
        Files.deleteIfExists(file);
        journal = file;
        formerModes.forEach(this::note);
    }

    void dropJournal() {
        journal = null;
    }

    void open(Path folder) {
        try {
            if (!Files.isWritable(folder)) {
                int mode = Status.of(folder).mode();
                note(folder, mode);
                Status.setMode(folder, mode | OWNER_WRITES);
                formerModes.putIfAbsent(folder, mode);
            }
        } catch (IOException notOurs) {
            // The change itself will fail, and name the file.
        }
    }

    void forget(Path folder) {
        formerModes.remove(folder);
    }

    void shutAll() throws IOException {
        for (Path folder : List.copyOf(formerModes.keySet())) {
            Status.setMode(folder, Objects.requireNonNull(formerModes.remove(folder)));
        }
        if (journal != null) {
            Files.deleteIfExists(journal);
        }
    }

    private void note(Path folder, int mode) {
        if (journal == null) {
            return;
        }
        try {
            String entry = Integer.toOctalString(mode) + " " + top.root().relativize(folder) + "\0";
            Files.writeString(journal, entry, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException noRoom) {
            // Only a kill would miss it, and removing files must work on a full disk.
        }
    }

    private void shutIfLeftOpen(String path, int formerMode) {
        try {
            Path folder = Folder.isInside(path) ? top.resolve(path) : top.root();
            Status status = Status.of(folder);
            if (status.kind() == Kind.FOLDER && status.mode() == (formerMode | OWNER_WRITES)) {
                Status.setMode(folder, formerMode);
            }
        } catch (IOException gone) {
            // It was removed, or is no longer ours.
        }
    }
}

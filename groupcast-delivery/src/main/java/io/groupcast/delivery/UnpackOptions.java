package io.groupcast.delivery;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.folder.EarlierScan;
import io.groupcast.delivery.internal.unpack.UnpackSettings;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a receiver takes a stream. Immutable: each {@code with} method returns a copy. */
public final class UnpackOptions {
    private static final UnpackOptions DEFAULTS = new UnpackOptions();

    private @Nullable String name;
    private @Nullable Path from;
    private boolean delete;
    private boolean dryRun;
    private boolean owners;
    private List<PublicKey> trusted = List.of();
    private boolean allowOlder;
    private boolean resume;
    private EarlierScan inventory = EarlierScan.NONE;

    private UnpackOptions() {}

    /** Returns those of a nameless receiver that deletes nothing and accepts any stream. */
    public static UnpackOptions defaults() {
        return DEFAULTS;
    }

    /** Gives the receiver's name in the fleet. A stream for a {@linkplain Fleet#update nameless fleet} needs none. */
    public UnpackOptions withName(String receiver) {
        return changed(copy -> copy.name = receiver);
    }

    /** Also reads held data from this folder, which is never written. An empty slot is so built whole from another. */
    public UnpackOptions withFrom(Path folder) {
        return changed(copy -> copy.from = folder);
    }

    /** Removes what the sender knows that the receiver holds beneath its wanted folders, and the library lacks. */
    public UnpackOptions withDelete(boolean enabled) {
        return changed(copy -> copy.delete = enabled);
    }

    /** Only reports what would change. The stream is read no further than its manifest. */
    public UnpackOptions withDryRun(boolean enabled) {
        return changed(copy -> copy.dryRun = enabled);
    }

    /** Applies the owners, groups and special permission bits that the stream has recorded. */
    public UnpackOptions withOwners(boolean enabled) {
        return changed(copy -> copy.owners = enabled);
    }

    /** Accepts only what one of these Ed25519 keys has signed, and no lower serial than the folder has had. */
    public UnpackOptions withTrusted(List<PublicKey> keys) {
        if (keys.isEmpty()) {
            throw new BadInputException("there must be at least one trusted key");
        }
        return changed(copy -> copy.trusted = List.copyOf(keys));
    }

    /** Accepts a trusted stream whatever its serial, to roll back. */
    public UnpackOptions withOlderAllowed(boolean enabled) {
        return changed(copy -> copy.allowOlder = enabled);
    }

    /**
     * If the stream breaks off or the job is cancelled, leaves what was built of the unfinished files. {@link
     * Inventory#refresh(Path, UnpackOptions, Progress)} lists that, so a stream planned from it brings only the rest.
     */
    public UnpackOptions withResume(boolean enabled) {
        return changed(copy -> copy.resume = enabled);
    }

    /** Spares a pass over the held data that the stream builds on, in files that are as this inventory saw them. */
    public UnpackOptions withInventory(Inventory recent) {
        return changed(copy -> copy.inventory = new EarlierScan(recent.files()));
    }

    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    public Optional<Path> from() {
        return Optional.ofNullable(from);
    }

    public boolean isDryRun() {
        return dryRun;
    }

    UnpackSettings settings() {
        return new UnpackSettings(name, from, delete, dryRun, owners, trusted, allowOlder, resume, inventory);
    }

    private UnpackOptions changed(Consumer<UnpackOptions> change) {
        UnpackOptions copy = new UnpackOptions();
        copy.name = name;
        copy.from = from;
        copy.delete = delete;
        copy.dryRun = dryRun;
        copy.owners = owners;
        copy.trusted = trusted;
        copy.allowOlder = allowOlder;
        copy.resume = resume;
        copy.inventory = inventory;
        change.accept(copy);
        return copy;
    }
}

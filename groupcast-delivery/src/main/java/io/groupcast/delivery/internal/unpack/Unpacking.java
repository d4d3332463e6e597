package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Header;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.unpack.Target.State;
import io.groupcast.delivery.internal.work.Meters;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The way from a stream to installed files: admit it, assess the folder, build what is missing aside, move it into place. */
public final class Unpacking {
    private final Admission admitted;
    private final UnpackSettings settings;
    private final Meters meters;
    private final List<String> warnings = new ArrayList<>();
    private final AttributeSetter attributes;

    private Unpacking(Admission admitted, UnpackSettings settings, Meters meters) {
        this.admitted = admitted;
        this.settings = settings;
        this.meters = meters;
        this.attributes = new AttributeSetter(settings.owners(), warnings);
    }

    public static Outcome run(ReadableByteChannel stream, Path into, UnpackSettings settings, Meters meters)
            throws IOException {
        return new Unpacking(Admission.of(stream, into, settings), settings, meters).run();
    }

    private Outcome run() throws IOException {
        warnOfIdleSettings(admitted.manifest().header());
        Folder folder = admitted.site().folder();
        try (FolderChanges changes = new FolderChanges(folder);
                Staging staging = new Staging(folder, changes, settings.dryRun())) {
            Assessment needs = Assessment.of(admitted, settings, staging, attributes, warnings, meters.checking());
            if (settings.dryRun()) {
                needs.wholeFiles().foresee(patching(needs));
                return outcome(needs, Optional.empty(), mayInstall(needs, Optional.empty()));
            }
            Files.createDirectories(folder.root());
            staging.keepAll(settings.resume());
            PieceFiles.Built built = build(needs, staging);
            boolean installing = mayInstall(needs, built.streamFault());
            if (installing) {
                install(needs, built.sources(), staging, changes);
            }
            clearUp(needs, built.streamFault(), staging, changes);
            return outcome(needs, built.streamFault(), installing);
        }
    }

    private void install(Assessment needs, Set<String> sources, Staging staging, FolderChanges changes)
            throws IOException {
        Site site = admitted.site();
        // Removing and retouching stage nothing, so building may not have taken the lock.
        if ((settings.delete() || settings.isSignedOnly()) && needs.changesFolder()) {
            staging.lock();
        }
        if (settings.isSignedOnly()) {
            long serial = admitted.manifest().header().serial().orElseThrow();
            Trust.record(serial, settings.allowOlder(), site, staging, changes);
        }
        if (needs.lookalikes().isPresent()) {
            needs.lookalikes().get().note(staging, changes);
        }
        Mover mover = new Mover(site.folder(), staging, changes, attributes, warnings);
        new Installer(site.folder(), staging, changes, mover, attributes, needs.targets())
                .install(sources, needs.removal());
    }

    /**
     * Decides what is left for the next stream. What is staged now has all that the partial files of the same names gave
     * it, so those go even if the stream broke off. A run that does not resume clears them only once nothing is missing.
     */
    private void clearUp(Assessment needs, Optional<String> streamFault, Staging staging, FolderChanges changes)
            throws IOException {
        boolean unfinished = needs.hasFailures() && isResumedAfter(streamFault);
        staging.keepAll(unfinished);
        if ((settings.resume() || !needs.hasFailures()) && !admitted.site().isSingleFile()) {
            new PartialFiles(admitted.site().folder(), staging, changes)
                    .discard(name -> !unfinished || staging.has(name));
        }
    }

    private boolean isResumedAfter(Optional<String> streamFault) {
        return settings.resume() && streamFault.isPresent();
    }

    private void warnOfIdleSettings(Header header) {
        if (settings.delete() && header.version() == 1) {
            warnings.add(
                    "nothing is removed, since a stream of version 1 does not say what may go; pack with \"version\": 2");
        }
        if (settings.owners() && !header.owners()) {
            warnings.add("no owners are set, since the stream has none; pack with --owners");
        }
    }

    /** Only of a release does the manifest say which held items are its own. */
    private Patching patching(Assessment needs) {
        boolean nameless = admitted.manifest().header().nameless();
        return needs.wholeFiles()
                .patching(item -> !nameless || needs.receiver().held().get(item));
    }

    private PieceFiles.Built build(Assessment needs, Staging staging) throws IOException {
        Manifest manifest = admitted.manifest();
        try (Syncer syncer = new Syncer(staging)) {
            needs.targets().stream().filter(target -> target.is(State.STAGED)).forEach(syncer::finishLeftover);
            Patching patching = patching(needs);
            Map<Integer, Target> bundles = patching.bundles(manifest.pieces());
            List<Target> missing = Stream.concat(needs.targets().stream(), bundles.values().stream())
                    .filter(target -> target.isMadeOfPieces() && target.is(State.MISSING))
                    .toList();
            PieceFiles.Built built = new PieceFiles(manifest, needs.holdings(), staging, syncer)
                    .build(missing, admitted.frames(), admitted.salt(), meters);
            Patching.Result made = patching.run(bundles, staging, meters.installing());
            Set<String> sources = new HashSet<>(built.sources());
            sources.addAll(needs.wholeFiles().build(patching, made, syncer, meters.installing()));
            syncer.await();
            return new PieceFiles.Built(sources, built.streamFault());
        }
    }

    /**
     * Half a release is worse than the old one, and a signed stream that has been tampered with is refused as a whole.
     * The files of a slot that will be resumed stay staged, since its next inventory shows only the other slot and those.
     */
    private boolean mayInstall(Assessment needs, Optional<String> streamFault) {
        if (!needs.hasFailures()) {
            return true;
        }
        boolean altered = streamFault.isPresent()
                || needs.targets().stream().anyMatch(target -> target.reason().equals(Target.MISMATCH));
        String whole;
        if (admitted.manifest().header().nameless()) {
            whole = "a release";
        } else if (altered && settings.isSignedOnly()) {
            whole = "a signed stream";
        } else if (isResumedAfter(streamFault) && admitted.site().hasOtherSlot()) {
            whole = "a slot";
        } else {
            return true;
        }
        warnings.add("nothing was changed, since " + whole + " is installed whole or not at all");
        return false;
    }

    /** Reports what was done, or in a dry run what would be. Unless {@code installing}, that is nothing. */
    private Outcome outcome(Assessment needs, Optional<String> streamFault, boolean installing) {
        List<Target> targets = needs.targets();
        Predicate<Target> placed = target -> installing && !target.hasFailed() && !target.is(State.PRESENT);
        Predicate<Target> leaf = target -> !target.is(Kind.FOLDER);
        Map<String, String> failures = new LinkedHashMap<>();
        targets.stream()
                .filter(Target::hasFailed)
                .forEach(target -> failures.putIfAbsent(admitted.site().shown(target.path()), target.reason()));
        boolean wouldRemove = settings.dryRun() && !needs.hasFailures();
        boolean updated =
                admitted.manifest().header().nameless() && targets.stream().anyMatch(placed);
        return new Outcome(
                settings.dryRun() ? List.of() : paths(targets, placed.and(leaf)),
                paths(targets, leaf.and(target -> target.is(State.PRESENT))),
                failures,
                streamFault,
                paths(targets, placed.and(target -> target.found().isEmpty())),
                paths(targets, placed.and(target -> target.found().isPresent())),
                needs.removal().paths(wouldRemove).stream()
                        .filter(Predicate.not(new HashSet<>(paths(targets, placed))::contains))
                        .toList(),
                installing ? needs.retouched() : 0,
                updated ? Optional.of(needs.receiver().name()) : Optional.empty(),
                !settings.dryRun()
                        && needs.complete()
                        && failures.isEmpty()
                        && targets.stream().allMatch(Target::isVerified),
                warnings);
    }

    private List<String> paths(List<Target> targets, Predicate<Target> chosen) {
        return targets.stream()
                .filter(chosen)
                .map(target -> admitted.site().shown(target.path()))
                .toList();
    }
}

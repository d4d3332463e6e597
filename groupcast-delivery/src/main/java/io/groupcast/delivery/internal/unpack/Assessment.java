package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Entry;
import io.groupcast.delivery.internal.format.Manifest.Receiver;
import io.groupcast.delivery.internal.format.Versions.Held;
import io.groupcast.delivery.internal.unpack.Target.State;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a folder needs of a stream. Finding that out changes nothing.
 *
 * @param receiver the named one, or the release that the folder holds
 * @param targets in order of path
 * @param complete whether they are all that the receiver wants, which they are not if its kept files could not be found
 * @param retouched how many files keep their content, but need another time, mode or owner
 * @param lookalikes present if a mirror has to note them
 */
record Assessment(
        Receiver receiver,
        List<Target> targets,
        boolean complete,
        int retouched,
        Holdings holdings,
        WholeFiles wholeFiles,
        Removal removal,
        Optional<Lookalikes> lookalikes) {
    static Assessment of(
            Admission admitted,
            UnpackSettings settings,
            Staging staging,
            AttributeSetter attributes,
            List<String> warnings,
            Meter meter)
            throws IOException {
        Manifest manifest = admitted.manifest();
        Site site = admitted.site();
        boolean nameless = manifest.header().nameless();
        // Releases differ in what they hold, but not in what they want.
        Receiver first = manifest.receivers().get(0);
        KeptSurvey kept = first.kept() == Manifest.NONE ? KeptSurvey.NONE : KeptSurvey.of(manifest, first, site, meter);
        List<Target> targets = wantedBy(first, manifest);
        targets.addAll(kept.targets());
        targets.sort(Comparator.comparing(Target::path));
        Inspection.run(targets, site.folder(), attributes);

        Holdings holdings = new Holdings(manifest.pieces(), settings.inventory());
        if (!nameless) {
            holdings.claim(manifest, first, site, meter);
        }
        new PieceSurvey(manifest.pieces(), holdings, meter).run(targets, site.folder(), staging);
        List<Held> items = manifest.versions().held();
        BitSet sought = HeldSurvey.leadingTo(targets, manifest.versions());
        if (nameless || settings.delete()) {
            sought.or(heldByAny(manifest));
        }
        HeldSurvey held = HeldSurvey.of(items, sought, site, meter);
        WholeFiles wholeFiles = WholeFiles.survey(manifest.versions(), targets, held, site, staging, meter);
        Inspection.settleHardLinks(targets);

        Lookalikes noted = Lookalikes.in(site.folder());
        Receiver receiver =
                nameless ? Recognition.of(manifest, noted.takeFrom(held.found(), items), kept, targets, site) : first;
        if (nameless) {
            holdings.claim(manifest, receiver, site, meter);
        }
        boolean inPlace = nameless && !site.hasOtherSlot() && !site.isSingleFile();
        // The slot that is written holds some earlier release than the one that was recognised, so there all count.
        BitSet known = inPlace ? noted.takeFrom(receiver.held(), items) : heldByAny(manifest);
        List<Held> obsolete = site.isSingleFile()
                ? List.of()
                : known.stream().mapToObj(items::get).filter(Held::obsolete).toList();
        Removal removal =
                settings.delete() ? Removal.of(obsolete, site.into(), targets, warnings) : new Removal(site.folder());
        failObstructed(targets, removal, settings.delete() ? List.of() : obsolete);

        boolean hidden = kept.verdict() == KeptSurvey.Verdict.HIDDEN;
        if (hidden && !site.hasOtherSlot()) {
            warnings.add(
                    "the files that the stream leaves as they are could not be told from the many others in the folder,"
                            + " so they were not checked, and keep their times and modes");
        }
        return new Assessment(
                receiver,
                targets,
                !hidden,
                countRetouched(targets, site.folder(), attributes),
                holdings,
                wholeFiles,
                removal,
                settings.delete() && inPlace ? Optional.of(noted.among(held.found(), known, items)) : Optional.empty());
    }

    /** Says whether anything is still to be put in place, retouched or removed. */
    boolean changesFolder() {
        return retouched > 0
                || !removal.paths(true).isEmpty()
                || targets.stream().anyMatch(target -> target.is(State.MISSING) || target.is(State.STAGED));
    }

    /** Says whether something was not delivered that the stream was to bring. */
    boolean hasFailures() {
        return targets.stream().anyMatch(Target::holdsOthersUp);
    }

    private static List<Target> wantedBy(Receiver receiver, Manifest manifest) {
        List<Target> targets = new ArrayList<>();
        Map<Integer, Target> firstNames = new HashMap<>();
        receiver.wants().stream().forEach(index -> {
            Entry entry = manifest.entries().get(index);
            int file = entry.hardLink() == Manifest.NONE ? index : entry.hardLink();
            Target target = Target.of(entry, manifest.pieces(), firstNames.get(file));
            firstNames.putIfAbsent(file, target);
            targets.add(target);
        });
        return targets;
    }

    /** Of named receivers, the manifest has only this one. */
    private static BitSet heldByAny(Manifest manifest) {
        BitSet items = new BitSet();
        manifest.receivers().forEach(receiver -> items.or(receiver.held()));
        return items;
    }

    private static int countRetouched(List<Target> targets, Folder folder, AttributeSetter attributes)
            throws IOException {
        int count = 0;
        for (Target target : targets) {
            if (target.is(State.PRESENT) && !target.is(Kind.FOLDER)) {
                Path path = folder.resolve(target.path());
                count += attributes.areRight(target, path, target.found().orElseThrow()) ? 0 : 1;
            }
        }
        return count;
    }

    private static void failObstructed(List<Target> targets, Removal removal, List<Held> spared) {
        Set<String> removable = new HashSet<>();
        spared.forEach(held -> removable.add(held.path()));
        for (Target target : targets) {
            target.obstacle()
                    .filter(obstacle -> !removal.frees(target.path()))
                    .ifPresent(obstacle -> target.fail(
                            State.FAILED,
                            obstacle + (removable.contains(target.path()) ? "; --delete replaces it" : "")));
        }
    }
}

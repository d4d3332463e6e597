package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Receiver;
import io.groupcast.delivery.internal.format.Versions.Held;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which release a folder holds. At each path where the releases differ from each other or from the library, it
 * must have that release's file or the library's. Of the files that they all share, a few may have been edited.
 */
final class Recognition {
    private static final Comparator<Fit> BEST_FIRST = Comparator.<Fit>comparingInt(fit -> fit.misfits.size())
            .thenComparingInt(fit -> -fit.obsoleteFound)
            .thenComparingInt(fit -> -fit.found);

    private final Manifest manifest;
    private final BitSet found;
    private final Map<String, Target> targets = new HashMap<>();
    private final BitSet inEveryRelease = new BitSet();
    private final boolean anyMissing;

    /**
     * How well one release explains the folder.
     *
     * @param misfits paths that rule it out
     * @param doubts paths that speak against it
     */
    private record Fit(Receiver release, List<String> misfits, List<String> doubts, int found, int obsoleteFound) {}

    private Recognition(Manifest manifest, BitSet found, List<Target> wanted) {
        this.manifest = manifest;
        this.found = found;
        wanted.forEach(target -> targets.put(target.path(), target));
        inEveryRelease.set(0, manifest.versions().held().size());
        manifest.receivers().forEach(release -> inEveryRelease.and(release.held()));
        this.anyMissing = wanted.stream().anyMatch(target -> target.is(Kind.FILE) && !target.isSettled());
    }

    /** Returns the release, or throws and names what differs from the nearest. */
    static Receiver of(Manifest manifest, BitSet found, KeptSurvey kept, List<Target> targets, Site site)
            throws IOException {
        Recognition recognition = new Recognition(manifest, found, targets);
        Fit best = manifest.receivers().stream()
                .map(recognition::fit)
                .min(BEST_FIRST)
                .orElseThrow();
        if (best.misfits.isEmpty()
                && kept.verdict() != KeptSurvey.Verdict.UNLIKE
                && (kept.verdict() != KeptSurvey.Verdict.HIDDEN || best.found > 0)
                && best.doubts.size() <= best.found + kept.good()) {
            if (!site.hasOtherSlot() && !manifest.header().singleFile()) {
                recognition.spareEditedFiles();
            }
            return best.release;
        }
        List<String> differing = Stream.concat(best.misfits.stream(), best.doubts.stream())
                .map(path -> Words.quote(site.shown(path)))
                .distinct()
                .toList();
        List<String> releases = manifest.receivers().stream()
                .map(release -> Words.quote(release.name()))
                .toList();
        throw new IOException(site.sources().get(0).folder().location()
                + ": an unknown release, so nothing was changed: it differs from " + Words.quote(best.release.name())
                + " in " + (differing.isEmpty() ? "many files" : Words.some(differing))
                + (releases.size() > 1 ? "; the stream updates " + Words.some(releases) : ""));
    }

    /** An edited file that no release changes stays, even if it could be made: from its twin, or by being empty. */
    private void spareEditedFiles() {
        List<Held> items = manifest.versions().held();
        Set<String> known = new HashSet<>();
        found.stream().forEach(item -> known.add(items.get(item).path()));
        Map<String, Integer> shared = new HashMap<>();
        inEveryRelease.stream().mapToObj(items::get).forEach(held -> shared.put(held.path(), held.version()));
        for (Target target : targets.values()) {
            Status status = target.found().orElse(null);
            if (status == null
                    || status.kind() != Kind.FILE
                    || !target.is(Kind.FILE)
                    || known.contains(target.path())) {
                continue;
            }
            int version = target.entry().version();
            boolean empty = target.original().isEmpty() && target.entry().pieces().length == 0;
            if (version == Manifest.NONE
                    ? empty && status.size() > 0
                    : version == shared.getOrDefault(target.path(), Manifest.NONE)) {
                target.fail(Target.State.ALTERED, "it has been edited here, and no release changes it");
            }
        }
    }

    private Fit fit(Receiver release) {
        List<String> misfits = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        int good = 0;
        int obsoleteFound = 0;
        for (int item : release.held().stream().toArray()) {
            Held held = manifest.versions().held().get(item);
            Target target = targets.get(held.path());
            if (found.get(item)) {
                good++;
                obsoleteFound += held.obsolete() ? 1 : 0;
            } else if (held.obsolete()) {
                // Once all is installed, an earlier run may have removed it.
                if (anyMissing) {
                    doubts.add(held.path());
                }
            } else if (target != null && target.isSettled()) {
                good++;
            } else {
                (inEveryRelease.get(item) && stays(held, target) ? doubts : misfits).add(held.path());
            }
        }
        return new Fit(release, misfits, doubts, good, obsoleteFound);
    }

    private static boolean stays(Held held, @Nullable Target target) {
        return target == null
                || target.original().isPresent()
                || target.hasFailed()
                || (held.version() != Manifest.NONE
                        && held.version() == target.entry().version());
    }
}

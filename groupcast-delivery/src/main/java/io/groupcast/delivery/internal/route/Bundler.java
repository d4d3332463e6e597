package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.delivery.internal.work.Spill;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.format.BundleWriter;
import io.groupcast.patch.internal.format.Lane;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a sequence of patches into bundles, and compresses them on every core. */
final class Bundler {
    /** Twice what the compressor can look back over, so larger bundles would share no more. One patch may be larger. */
    private static final int BUNDLE_BYTES = 16 << 20;

    private static final int COPY_BYTES = 1 << 16;
    private static final List<Lane> LANES = List.of(Lane.values());

    private Bundler() {}

    static List<Bundle> bundle(List<TrialPatch> trials, Workshop workshop, Spill spill) throws IOException {
        List<List<TrialPatch>> groups = cut(trials);
        Content[] compressed = new Content[groups.size() * LANES.size()];
        Parallel.forEach(compressed.length, i -> {
            Lane lane = LANES.get(i % LANES.size());
            Content plain = Content.join(groups.get(i / LANES.size()).stream()
                    .map(trial -> lane.of(trial.lanes()))
                    .toList());
            compressed[i] = workshop.withRoom(
                    BundleWriter.memoryBytes((int) plain.size()),
                    () -> workshop.keep(BundleWriter.lane(lane, plain, workshop.heartbeat())));
        });
        List<Bundle> bundles = new ArrayList<>();
        for (List<TrialPatch> group : groups) {
            int first = bundles.size() * LANES.size();
            Content bytes = Content.join(Arrays.asList(compressed).subList(first, first + LANES.size()));
            Spill.Range range = spill.add(out -> {
                for (long at = 0; at < bytes.size(); at += COPY_BYTES) {
                    out.write(bytes.bytes(at, COPY_BYTES));
                }
            });
            bundles.add(new Bundle(range, group.stream().map(TrialPatch::step).toList()));
        }
        return bundles;
    }

    private static List<List<TrialPatch>> cut(List<TrialPatch> trials) {
        List<List<TrialPatch>> groups = new ArrayList<>();
        long filled = BUNDLE_BYTES;
        for (TrialPatch trial : trials) {
            if (filled + trial.rawBytes() > BUNDLE_BYTES) {
                groups.add(new ArrayList<>());
                filled = 0;
            }
            groups.get(groups.size() - 1).add(trial);
            filled += trial.rawBytes();
        }
        return groups;
    }
}

package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.fleet.FleetSpec;
import io.groupcast.delivery.internal.fleet.Snapshot;
import io.groupcast.delivery.internal.route.Bundle;
import io.groupcast.delivery.internal.route.Router;
import io.groupcast.delivery.internal.route.Routes;
import io.groupcast.delivery.internal.schedule.model.Backlog;
import io.groupcast.delivery.internal.schedule.model.ByteBound;
import io.groupcast.delivery.internal.schedule.model.Packet;
import io.groupcast.delivery.internal.work.Meter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Plans a version 2 stream. Each needed file takes one of two ways: patches, or pieces as in version 1, which may be
 * coded. The router chooses file by file from estimates, so the result is then set against a stream without patches.
 */
final class UpdatePlanner {
    /** What a piece costs in the manifest. */
    private static final int PIECE_OVERHEAD_BYTES = 24;

    /** Compression is only sampled, and deflating a piece may beat the sample. */
    private static final double SAMPLING_MARGIN = 0.85;

    /** Writing this much takes about a second. */
    private static final long MEASURED_BYTES = 128 << 20;

    private final Planning planning;
    private final Stocktaking stock;

    private UpdatePlanner(Planning planning, Stocktaking stock) {
        this.planning = planning;
        this.stock = stock;
    }

    static PlannedStream plan(FleetSpec fleet, Planning planning, Meter scanning) throws IOException {
        return new UpdatePlanner(planning, Stocktaking.of(fleet, planning, scanning)).plan();
    }

    private PlannedStream plan() throws IOException {
        Layout layout = layoutWithout(new BitSet());
        Needs needs = Needs.of(layout);
        Routes routes = route(layout, needs);
        List<Draft> drafts = new ArrayList<>();
        Transport all;
        if (routes.patched().isEmpty()) {
            all = Transport.forSchedule(planning, layout, needs);
        } else {
            all = Transport.besidePatches(planning, layout, needs);
            Layout rest = layoutWithout(routes.patched());
            drafts.addAll(drafts(Transport.besidePatches(planning, rest, Needs.of(rest)), routes.bundles()));
        }
        if (drafts.isEmpty() || drafts.get(0).expectedBytes() > SAMPLING_MARGIN * all.greatestNeed()) {
            drafts.addAll(drafts(all, List.of()));
        }
        Draft best = shortest(drafts);
        List<Figures.Share> shares = best.patchBytes() == 0
                ? List.of()
                : shares(routes, best.coding().transport());
        return PlannedStream.of(planning, best, Figures.of(all, bound(all, drafts), shares), routes.warnings());
    }

    private Layout layoutWithout(BitSet patched) throws IOException {
        return Layout.of(planning, entry -> stock.needsPieces(entry, patched));
    }

    private Routes route(Layout layout, Needs needs) throws IOException {
        Catalogue catalogue = stock.catalogue();
        Routes routes = Router.plan(
                catalogue.versions(),
                catalogue.cohorts(),
                pieceBytes(layout, needs),
                planning.spill(),
                planning.heartbeat());
        catalogue.requireUnchanged();
        // An operator gets a warning, but every test that plans a stream must fail.
        assert routes.warnings().isEmpty() : routes.warnings();
        return routes;
    }

    private List<Draft> drafts(Transport transport, List<Bundle> bundles) throws IOException {
        List<Draft> drafts = new ArrayList<>();
        for (Coding coding : Coding.candidates(planning, transport)) {
            drafts.add(Draft.ofVersion2(stock, coding, bundles, planning.spill()));
        }
        return drafts;
    }

    /** Only writing a stream shows how far its coded blocks compress, so small ones are written to compare them. */
    private Draft shortest(List<Draft> drafts) throws IOException {
        boolean measuring = drafts.size() > 1
                && drafts.stream()
                        .allMatch(draft ->
                                draft.head().length + planning.bodyOf(draft).maxBytes() <= MEASURED_BYTES);
        Draft best = drafts.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Draft draft : drafts) {
            double bytes = measuring ? writtenBytes(draft) : draft.expectedBytes();
            if (bytes < least) {
                least = bytes;
                best = draft;
            }
        }
        return best;
    }

    private long writtenBytes(Draft draft) throws IOException {
        Meter cancellable = new Meter((done, total) -> planning.heartbeat().run(), () -> false);
        return draft.head().length
                + planning.bodyOf(draft).writeTo(Channels.newChannel(OutputStream.nullOutputStream()), cancellable);
    }

    /**
     * Returns what each version would cost as pieces, uncompressed, if each piece were coded with all its partners. Where
     * no earlier content is given, a file that coding serves is left to that: searching the rest of the library for its
     * relatives takes many times longer than coding, and seldom beats it.
     */
    private long[] pieceBytes(Layout layout, Needs needs) {
        int[] partners = needs.partners();
        long[] bytes = new long[stock.catalogue().sources().size()];
        for (int entry = 0; entry < layout.entries().size(); entry++) {
            int[] pieces = layout.entries().get(entry).pieces();
            boolean leftToCoding = stock.snapshot().bases().size() == 1
                    && Arrays.stream(pieces).allMatch(piece -> partners[piece] > 0);
            if (pieces.length > 0 && !leftToCoding) {
                bytes[stock.catalogue().ofEntry()[entry]] = Arrays.stream(pieces)
                        .distinct()
                        .mapToLong(piece -> PIECE_OVERHEAD_BYTES
                                + (needs.needed().get(piece)
                                        ? layout.pieces().get(piece).length() / (1 + partners[piece])
                                        : 0))
                        .sum();
            }
        }
        return bytes;
    }

    /** Returns the bound on all the pieces, uncompressed. A schedule of just those packets has found it already. */
    private long bound(Transport all, List<Draft> drafts) {
        List<Packet> packets =
                Grouping.of(all.layout().pieces(), all.needs(), all.ratios()).packets();
        return drafts.stream()
                .map(Draft::coding)
                .filter(coding -> coding.grouping().packets().equals(packets))
                .mapToLong(coding -> coding.schedule().bound())
                .findFirst()
                .orElseGet(() -> ByteBound.of(
                        new Backlog(packets).open(), planning.budgets().get()));
    }

    private List<Figures.Share> shares(Routes routes, Transport rest) {
        List<Figures.Share> shares = new ArrayList<>();
        for (Snapshot.ResolvedReceiver receiver : stock.snapshot().receivers()) {
            int standing = stock.comparison().standingOf()[shares.size()];
            long pieces = rest.compressedNeed(shares.size());
            shares.add(new Figures.Share(
                    receiver.name(),
                    routes.shareBytes()[standing] + pieces,
                    routes.separateBytes()[standing] + pieces));
        }
        return shares;
    }
}

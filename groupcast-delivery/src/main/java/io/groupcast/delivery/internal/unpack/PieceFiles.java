package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.OpenFiles;
import io.groupcast.delivery.internal.format.Body;
import io.groupcast.delivery.internal.format.FrameReader;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.unpack.Target.State;
import io.groupcast.delivery.internal.work.Meters;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a stream's body, and stages the files that are made of pieces. */
final class PieceFiles {
    private final Manifest manifest;
    private final Holdings holdings;
    private final Staging staging;
    private final Syncer syncer;

    /**
     * What a build leaves to know.
     *
     * @param sources the held files that went into others
     */
    record Built(Set<String> sources, Optional<String> streamFault) {}

    PieceFiles(Manifest manifest, Holdings holdings, Staging staging, Syncer syncer) {
        this.manifest = manifest;
        this.holdings = holdings;
        this.staging = staging;
        this.syncer = syncer;
    }

    /** Returns once each of the missing files is staged or has failed. */
    Built build(List<Target> missing, FrameReader frames, int salt, Meters meters) throws IOException {
        for (Target target : missing) {
            staging.clear(target);
        }
        Packets packets = new Packets(manifest.pieces());
        DeflatedPieces deflated = new DeflatedPieces(manifest.pieces(), staging);
        Assembly assembly = new Assembly(missing, manifest.pieces(), staging, syncer, deflated);
        BitSet needed = assembly.await(holdings, meters.checking());
        Decoding decoding = new Decoding(manifest.blocks(), packets, holdings, needed, meters.checking());
        deflated.prepare(decoding.sideInformation(), needed, holdings, meters.checking());
        Body body = new Body(manifest.blocks());
        long end = frames.isAbandonable() ? body.startOf(decoding.blocksNeeded()) : body.length();
        Optional<String> fault = new BodyReader(frames, body, end, salt)
                .read(
                        () -> new FrameDecoder(decoding, assembly, deflated, new OpenFiles(staging::open)),
                        meters.decoding());
        if (staging.isKeepingAll()) {
            assembly.inflateIncomplete();
        }
        Set<String> sources = new HashSet<>(decoding.sources());
        sources.addAll(assembly.copyHeld(holdings, meters.installing()));
        syncer.await();
        missing.stream()
                .filter(target -> target.is(State.MISSING))
                .forEach(target -> explain(target, assembly, decoding, fault));
        return new Built(sources, fault);
    }

    /** Finds out why a file is not complete. */
    private void explain(Target target, Assembly assembly, Decoding decoding, Optional<String> streamFault) {
        for (int piece : target.entry().pieces()) {
            if (assembly.isMismatched(piece) || assembly.isIncomplete(piece)) {
                Optional<String> changed = holdings.isClaimed(piece)
                        ? Optional.of(holdings.place(piece).path())
                        : decoding.suspect(piece).filter(suspect -> assembly.isMismatched(piece));
                changed.ifPresent(path -> target.failForLackOf(path, State.FAILED));
            }
        }
        streamFault.ifPresent(fault -> target.fail(State.POSTPONED, fault));
        target.fail(State.FAILED, Target.MISMATCH);
    }
}

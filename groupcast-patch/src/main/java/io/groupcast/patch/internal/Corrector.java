package io.groupcast.patch.internal;

import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.Change;
import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.PatchHeader;
import io.groupcast.patch.internal.format.PatchWriter;
import io.groupcast.patch.internal.predict.Predictor;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Predictor} over a patch's copies as {@link Copier} will, and corrects it wherever it is wrong. */
final class Corrector {
    private static final int HEARTBEAT_BYTES = 1 << 20;

    /** A word that changes by more is probably not a number. */
    private static final int LARGEST_AMOUNT = 1 << 20;

    /** Likewise for a half whose high byte changes. */
    private static final int LARGEST_HALF_AMOUNT = 1 << 9;

    private final PageCache base;
    private final PageCache output;
    private final PatchHeader header;
    private final List<Copy> copies;
    private final PatchWriter writer;
    private final ClassFiles classFiles;

    /** Its tables are large, and most patches of text never wake it. */
    private @Nullable Predictor predictor;

    /** Counts copied bytes, as {@code awakeUntil} does. */
    private long place;

    private long awakeUntil;

    Corrector(PageCache base, PageCache output, PatchHeader header, List<Copy> copies, PatchWriter writer)
            throws IOException {
        this.base = base;
        this.output = output;
        this.header = header;
        this.copies = copies;
        this.writer = writer;
        classFiles = new ClassFiles(output);
    }

    /** Says whether the corrections fitted in {@code maxBytes}. */
    boolean run(long maxBytes, Runnable heartbeat) throws IOException {
        long nextBeat = 0;
        for (Copy copy : copies) {
            for (long done = 0; done < copy.length(); ) {
                long source = copy.source() + done;
                long target = copy.target() + done;
                long left = copy.length() - done;
                long quiet = place >= awakeUntil
                        ? Math.min(left, HEARTBEAT_BYTES)
                        : predictor().idleSites(source, (int) Math.min(left, awakeUntil - place));
                long passed = base.commonLength(source, output, target, quiet);
                if (passed == 0) {
                    passed =
                            left < Integer.BYTES ? settleLastByte(source, target) : settle(predictor(), source, target);
                }
                done += passed;
                place += passed;
                if (place >= nextBeat) {
                    heartbeat.run();
                    nextBeat = place + HEARTBEAT_BYTES;
                    if (writer.size() > maxBytes) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Near the end of a copy, the predictor has no word to look at. */
    private int settleLastByte(long source, long target) throws IOException {
        long change = Change.between(Byte.BYTES, base.get(source), output.get(target));
        if (change != Change.NONE) {
            writer.correct(place, change);
            awakeUntil = place + Predictor.AWAKE_BYTES;
        }
        return 1;
    }

    private Predictor predictor() {
        if (predictor == null) {
            predictor = new Predictor(base, header, copies);
        }
        return predictor;
    }

    /** Returns how many bytes it settled. */
    private int settle(Predictor predictor, long source, long target) throws IOException {
        int old = (int) base.getLong(source);
        int wanted = (int) output.getLong(target);
        long foreseen = predictor.foresee(source, target);
        long change = old == wanted ? Change.NONE : choose(predictor, foreseen, old, wanted, target);
        if (change != foreseen || place >= awakeUntil) {
            correct(predictor, change);
        }
        if (change != Change.NONE || foreseen != Change.NONE) {
            awakeUntil = place + Predictor.AWAKE_BYTES;
        }
        predictor.learn(change);
        return Change.width(change);
    }

    /** Bytes can differ in many ways that come to the same. This picks the one that the predictor learns most from. */
    private long choose(Predictor predictor, long foreseen, int old, int wanted, long target) throws IOException {
        if (foreseen != Change.NONE && foreseen == Change.between(Change.width(foreseen), old, wanted)) {
            return foreseen;
        }
        long single = Change.between(Byte.BYTES, old, wanted);
        if (classFiles.contain(target)) {
            long half = Change.between(Short.BYTES, old, wanted);
            boolean lowDiffers = ((old ^ wanted) & 0xFF00) != 0;
            return lowDiffers && Math.abs(Change.amount(half)) < LARGEST_HALF_AMOUNT ? half : single;
        }
        long word = Change.between(Integer.BYTES, old, wanted);
        if (predictor.expectsAddress() || predictor.isExplained(word)) {
            return word;
        } else if (single == Change.NONE) {
            return Change.NONE;
        }
        boolean number = (old ^ wanted) >>> Byte.SIZE == 0
                || (((old ^ wanted) & 0xFF00) != 0 && Math.abs(wanted - old) < LARGEST_AMOUNT);
        return number || ruleFor(predictor, word) >= 0 ? word : single;
    }

    private void correct(Predictor predictor, long change) throws IOException {
        int rule = change == Change.NONE ? -1 : ruleFor(predictor, change);
        if (rule < 0) {
            writer.correct(place, change);
        } else {
            writer.correctByRule(place, rule);
        }
    }

    private static int ruleFor(Predictor predictor, long change) throws IOException {
        for (int rule = 0; rule < Predictor.RULES; rule++) {
            if (predictor.proposal(rule) == change) {
                return rule;
            }
        }
        return -1;
    }
}

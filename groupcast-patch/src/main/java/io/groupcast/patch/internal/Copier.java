package io.groupcast.patch.internal;

import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.BadPatchException;
import io.groupcast.patch.internal.format.Change;
import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.Corrections;
import io.groupcast.patch.internal.format.Patch;
import io.groupcast.patch.internal.format.PatchHeader;
import io.groupcast.patch.internal.predict.Predictor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a patch's copies in order, with the changes that the {@link Predictor} foresees and the patch corrects. */
final class Copier {
    private static final int BUFFER_BYTES = 1 << 16;

    private final PageCache base;
    private final PatchHeader header;
    private final List<Copy> copies;
    private final Corrections corrections;
    private final OutputStream out;
    private final ByteBuffer buffer;

    /** Its tables are large, and most patches of text never wake it. */
    private @Nullable Predictor predictor;

    /** Counts copied bytes, as {@code awakeUntil} does. */
    private long place;

    private long awakeUntil;

    Copier(PageCache base, Patch patch, List<Copy> copies, OutputStream out) throws BadPatchException {
        this.base = base;
        this.copies = copies;
        this.out = out;
        // No copy is longer than the base, and most files are short.
        buffer = ByteBuffer.allocate((int) Math.min(BUFFER_BYTES, base.size() + 2 * Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        header = patch.header();
        corrections = patch.corrections();
        corrections.advance();
    }

    void write(Copy copy) throws IOException {
        for (long done = 0; done < copy.length(); ) {
            long left = copy.length() - done;
            if (corrections.place() < place) {
                throw new BadPatchException("it does not fit its base");
            } else if (place < awakeUntil || place == corrections.place()) {
                done += writeAwake(copy.source() + done, copy.target() + done, left);
            } else {
                long count = Math.min(left, corrections.place() - place);
                base.copyTo(out, copy.source() + done, count);
                place += count;
                done += count;
            }
        }
    }

    void finish() throws BadPatchException {
        if (!corrections.hasEnded()) {
            throw new BadPatchException("it does not fit its base");
        }
    }

    /** Goes on until the copy ends, the predictor sleeps or the buffer is full, and returns how far it came. */
    private int writeAwake(long source, long target, long left) throws IOException {
        if (predictor == null) {
            predictor = new Predictor(base, header, copies);
        }
        long most = Math.min(left, buffer.capacity() - Long.BYTES);
        int done = 0;
        do {
            long awakeAhead = Math.min(corrections.place(), awakeUntil) - place;
            int room = (int) Math.max(0, Math.min(most - done, awakeAhead));
            int idle = predictor.idleSites(source + done, room);
            for (int i = 0; i < idle; i += Long.BYTES) {
                buffer.putLong(done + i, base.getLong(source + done + i));
            }
            done += idle;
            place += idle;
            if (idle < room || idle == 0) {
                long change = left - done < Integer.BYTES
                        ? settleLastByte()
                        : settle(predictor, source + done, target + done);
                buffer.putInt(done, Change.apply(change, (int) base.getLong(source + done)));
                done += Change.width(change);
                place += Change.width(change);
            }
        } while (done < most && place < awakeUntil);
        out.write(buffer.array(), 0, done);
        return done;
    }

    private long settleLastByte() throws BadPatchException {
        if (place != corrections.place()) {
            return Change.NONE;
        }
        long change = corrections.change();
        if (corrections.rule() >= 0 || Change.width(change) > 1) {
            throw new BadPatchException("a correction runs past the end of its copy");
        }
        corrections.advance();
        awakeUntil = place + Predictor.AWAKE_BYTES;
        return change;
    }

    private long settle(Predictor predictor, long source, long target) throws IOException {
        long change = predictor.foresee(source, target);
        if (place == corrections.place()) {
            if (corrections.rule() >= Predictor.RULES) {
                throw new BadPatchException("it has an unknown correction");
            }
            change = corrections.rule() < 0 ? corrections.change() : predictor.proposal(corrections.rule());
            corrections.advance();
            awakeUntil = place + Predictor.AWAKE_BYTES;
        } else if (change != Change.NONE) {
            awakeUntil = place + Predictor.AWAKE_BYTES;
        }
        predictor.learn(change);
        return change;
    }
}

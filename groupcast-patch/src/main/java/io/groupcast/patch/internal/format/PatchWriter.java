package io.groupcast.patch.internal.format;

import io.groupcast.patch.internal.bytes.PageCache;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes one patch: its corrections in order, and then the rest. {@link Patch} reads it. */
public final class PatchWriter {
    private final List<LaneWriter> lanes =
            Stream.generate(LaneWriter::new).limit(Lane.values().length).toList();
    private long lastCorrection = -1;

    /** Says that a {@link Change} happens after so many copied bytes. */
    public void correct(long place, long change) {
        int width = change == Change.NONE ? 0 : Change.width(change);
        writeAction(place, width);
        if (width == Byte.BYTES) {
            lane(Lane.CORRECTIONS).write(Change.amount(change));
        } else if (width > 0) {
            lane(Lane.CORRECTIONS).signed(Change.amount(change));
        }
    }

    /** Says that what a rule of the predictor proposes happens after so many copied bytes. */
    public void correctByRule(long place, int rule) {
        writeAction(place, Corrections.FIRST_RULE + rule);
    }

    /** Returns the bytes so far. */
    public long size() {
        return lanes.stream().mapToLong(LaneWriter::size).sum();
    }

    /** Takes the literals from what the copies leave of {@code output}. */
    public EncodedPatch finish(PatchHeader header, List<Copy> copies, long firstInputSize, PageCache output)
            throws IOException {
        lane(Lane.GAPS).number(0);
        header.write(lane(Lane.HEADERS));
        Anchors anchors = Anchors.START;
        long end = 0;
        for (Copy copy : copies) {
            long literals = copy.target() - end;
            output.copyTo(lane(Lane.LITERALS), end, literals);
            writeSource(copy.source(), literals, anchors);
            end = copy.targetEnd();
            if (end == output.size() && copy.sourceEnd() == firstInputSize) {
                lane(Lane.LENGTHS).number(Patch.REST);
                return encoded();
            }
            lane(Lane.LENGTHS).number(copy.length());
            anchors = anchors.after(copy.sourceEnd(), copy.length());
        }
        output.copyTo(lane(Lane.LITERALS), end, output.size() - end);
        writeCommand(output.size() - end, Patch.END);
        return encoded();
    }

    private void writeAction(long place, int action) {
        lane(Lane.GAPS).number(place - lastCorrection);
        lane(Lane.CORRECTIONS).write(action);
        lastCorrection = place;
    }

    private void writeSource(long source, long literals, Anchors anchors) {
        long fromLast = source - anchors.lastEnd();
        long fromMain = source - anchors.mainEnd();
        if (fromLast == literals) {
            writeCommand(literals, Patch.IN_STEP);
        } else if (Math.abs(fromMain) <= Math.abs(fromLast)) {
            writeCommand(literals, Patch.FROM_MAIN);
            lane(Lane.SOURCES).signed(fromMain);
        } else {
            writeCommand(literals, Patch.FROM_LAST);
            lane(Lane.SOURCES).signed(fromLast);
        }
    }

    private void writeCommand(long literals, int mode) {
        lane(Lane.COMMANDS).number(literals * Patch.MODES + mode);
    }

    private EncodedPatch encoded() {
        return new EncodedPatch(lanes.stream().map(LaneWriter::toByteArray).toList());
    }

    private LaneWriter lane(Lane lane) {
        return lane.of(lanes);
    }
}

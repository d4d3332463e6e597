package io.groupcast.patch.internal.format;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A patch as read from a bundle. Reading it takes no base, so a wrong base cannot spoil the patches after it. */
public final class Patch {
    // How a command gives its copy's source, or that it has none and is the last.
    static final int FROM_MAIN = 0;
    static final int FROM_LAST = 1;
    static final int IN_STEP = 2;
    static final int END = 3;
    static final int MODES = 4;

    /** The length of a last copy that runs to the end of the first input. */
    static final int REST = 0;

    /** A small object, and its place in a list. */
    private static final int ITEM_BYTES = 48;

    private final PatchHeader header;
    private final List<Copy> copies = new ArrayList<>();
    private final ByteBuffer literals;
    private final LaneReader gaps;
    private final LaneReader actions;

    /** Reads the next patch of some lanes. */
    Patch(List<LaneReader> lanes, int inputs) throws BadPatchException {
        if (inputs > PatchLimits.INPUTS) {
            throw new BadPatchException("it has more than " + PatchLimits.INPUTS + " inputs");
        }
        header = PatchHeader.read(Lane.HEADERS.of(lanes), inputs);
        literals = Lane.LITERALS.of(lanes).take(readCommands(lanes));
        gaps = Lane.GAPS.of(lanes).fork();
        actions = Lane.CORRECTIONS.of(lanes).fork();
        Corrections passed = new Corrections(Lane.GAPS.of(lanes), Lane.CORRECTIONS.of(lanes));
        while (!passed.hasEnded()) {
            passed.advance();
        }
    }

    public PatchHeader header() {
        return header;
    }

    /** Returns about how much heap it holds, apart from its bundle's lanes. */
    public long memoryBytes() {
        long streams = header.layers().stream()
                .mapToLong(layer -> layer.deflated().size()
                        + layer.inflated().stream()
                                .mapToLong(starts -> starts.length)
                                .sum())
                .sum();
        return ITEM_BYTES * (copies.size() + streams);
    }

    /** Returns the copies, having checked that they lie within the base. */
    public List<Copy> copies(long firstInputSize, long baseSize) throws BadPatchException {
        List<Copy> fitted = new ArrayList<>(copies.size());
        for (Copy copy : copies) {
            Copy whole = copy.length() == REST
                    ? new Copy(copy.target(), copy.source(), firstInputSize - copy.source())
                    : copy;
            if (whole.length() <= 0 || whole.sourceEnd() > baseSize) {
                throw new BadPatchException("it copies from beyond the end of its base");
            }
            fitted.add(whole);
        }
        return fitted;
    }

    /** Returns all the literals, in a buffer that has an array. */
    public ByteBuffer literals() {
        return literals.duplicate();
    }

    public Corrections corrections() {
        return new Corrections(gaps.fork(), actions.fork());
    }

    /** Collects the copies, and returns the number of literals. */
    private int readCommands(List<LaneReader> lanes) throws BadPatchException {
        Anchors anchors = Anchors.START;
        int allLiterals = 0;
        long end = 0;
        while (true) {
            int command =
                    Lane.COMMANDS.of(lanes).count((PatchLimits.BUNDLE_BYTES - allLiterals) * MODES + END, "a command");
            int before = command / MODES;
            int mode = command % MODES;
            allLiterals += before;
            if (mode == END) {
                return allLiterals;
            }
            long source = (mode == FROM_MAIN ? anchors.mainEnd() : anchors.lastEnd())
                    + (mode == IN_STEP ? before : Lane.SOURCES.of(lanes).signed("the distance to a source"));
            long length = Lane.LENGTHS.of(lanes).number(PatchLimits.BYTES - end, "the length of a copy");
            if (source < 0 || source > PatchLimits.BYTES) {
                throw new BadPatchException("it copies from outside its base");
            } else if (copies.size() == PatchLimits.COPIES) {
                throw new BadPatchException("it has more than " + PatchLimits.COPIES + " copies");
            }
            copies.add(new Copy(end + before, source, length));
            if (length == REST) {
                return allLiterals;
            }
            end += before + length;
            anchors = anchors.after(source + length, length);
        }
    }
}

package io.groupcast.patch.internal.format;

/** The places where copied bytes differ from what the predictor foresees, read one at a time. */
public final class Corrections {
    // An action is 0 for no change, or the width of a change that follows, or this plus a rule of the predictor.
    static final int FIRST_RULE = Integer.BYTES + 1;

    private final LaneReader gaps;
    private final LaneReader actions;
    private long place = -1;
    private int action;
    private long change;

    Corrections(LaneReader gaps, LaneReader actions) {
        this.gaps = gaps;
        this.actions = actions;
    }

    /** Moves to the next correction, if there is one. */
    public void advance() throws BadPatchException {
        long gap = gaps.number(PatchLimits.BYTES - place, "the distance to a correction");
        if (gap == 0) {
            place = Long.MAX_VALUE;
            return;
        }
        place += gap;
        action = actions.next();
        change = switch (action) {
            case Byte.BYTES -> Change.of(action, actions.next());
            case Short.BYTES, Integer.BYTES -> Change.of(action, (int) actions.signed("an amount"));
            case Integer.BYTES - 1 -> throw new BadPatchException("it has an unknown correction");
            default -> Change.NONE;
        };
    }

    /** Says whether it has moved past the last one. */
    public boolean hasEnded() {
        return place == Long.MAX_VALUE;
    }

    /** Returns how many copied bytes come before this correction; after the last one, more than there can be. */
    public long place() {
        return place;
    }

    /** Returns the rule whose proposal is right, or a negative number if {@link #change} is. */
    public int rule() {
        return action - FIRST_RULE;
    }

    public long change() {
        return change;
    }
}

package io.groupcast.patch.internal.predict;

/** A copied byte at which a change may start, and what came before. One object moves along a whole patch. */
final class ChangeSite {
    /** Longer distances between changes count as this. */
    static final int FAR = 63;

    long source;
    long target;

    /** The four bytes of the base from here, the first lowest. */
    int word;

    /** The four before them, the nearest highest. */
    int before;

    /** How far back the last change started. */
    int since;

    /** What {@link #since} was there. */
    int lastSince;

    long lastChange;
    long lastTarget = -FAR;

    void moveTo(long source, long target, long around) {
        this.source = source;
        this.target = target;
        word = (int) (around >>> Integer.SIZE);
        before = (int) around;
        since = (int) Math.min(target - lastTarget, FAR);
    }

    void changed(long change) {
        lastChange = change;
        lastSince = since;
        lastTarget = target;
    }

    /** Returns 1 at a multiple of four in the base, and else 0. */
    int aligned() {
        return (source & 3) == 0 ? 1 : 0;
    }

    int byteBefore() {
        return before >>> 24;
    }
}

package io.groupcast.formats.internal.source;

import io.groupcast.core.internal.text.Words;

/** How much an instance file may hold: far above what any scheme can solve, and checked before anything is allocated. */
public enum Limits {
    RECEIVERS(1_000_000, "receivers"),
    PACKETS(1_000_000, "packets"),
    /** Wanted and held packets over all receivers, or a matrix's cells. */
    ENTRIES(50_000_000, "entries in all"),
    /** Room for the most packets, even as NumPy writes them, in 25 characters each. */
    ROW_LENGTH(32_000_000, "characters in a row"),
    /** The parsers of GML and DOT keep some hundred bytes for each word, and recurse into each bracket. */
    WORDS(5_000_000, "words and signs"),
    NESTING(32, "levels of brackets"),
    NAME_LENGTH(1_000, "characters in a name");

    private final int most;
    private final String unit;

    Limits(int most, String unit) {
        this.most = most;
        this.unit = unit;
    }

    public int most() {
        return most;
    }

    public String exceeded() {
        return "more than the limit of " + Words.number(most) + " " + unit;
    }
}

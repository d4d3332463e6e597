package io.groupcast.formats.internal.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a matrix's cell says about a receiver and a packet. */
enum Mark {
    NEITHER,
    WANTED,
    HELD,
    /** Anything else: a name, or a mistake. */
    TEXT;

    // As spreadsheets, NumPy and MATLAB write whole numbers.
    private static final Pattern DECIMAL = Pattern.compile("([012])(?:\\.0*+|,0++)?(?:[eE][+-]?0++)?");

    static Mark of(String cell) {
        return switch (cell) {
            case "", "0", "False", "FALSE", "false" -> NEITHER;
            case "1", "True", "TRUE", "true" -> WANTED;
            case "*", "2", "∗" -> HELD;
            default -> {
                Matcher decimal = DECIMAL.matcher(cell);
                yield decimal.matches() ? of(decimal.group(1)) : TEXT;
            }
        };
    }

    static boolean isText(String cell) {
        return of(cell) == TEXT;
    }
}

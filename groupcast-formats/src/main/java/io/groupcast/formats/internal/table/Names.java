package io.groupcast.formats.internal.table;

import io.groupcast.formats.internal.source.Source;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The signs by which a row or a column of a table holds names and not cells. */
final class Names {
    private static final Set<String> NAME_HEADINGS =
            Set.of("", "#", "id", "name", "names", "node", "client", "receiver", "receivers", "user", "users");

    private Names() {}

    static boolean areNames(List<String> cells) {
        long text = cells.stream().filter(Mark::isText).count();
        if (ascend(cells)) {
            return text > 0;
        }
        return !cells.contains("*")
                && 2 * text > cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    static boolean couldBeNames(List<String> cells) {
        return areNames(cells) || counts(cells);
    }

    /** Tells whether the cells are 1, 2, ... or 0, 1, 2, ..., far enough to include the 2. */
    static boolean counts(List<String> cells) {
        return ascend(cells) && cells.contains("2") && cells.contains("1");
    }

    static boolean ascend(List<String> cells) {
        long first = cells.isEmpty() ? -1 : Source.number(cells.get(0));
        for (int i = 1; i < cells.size() && first >= 0; i++) {
            if (Source.number(cells.get(i)) != first + i) {
                return false;
            }
        }
        return first >= 0;
    }

    static boolean isNameHeading(String cell) {
        return NAME_HEADINGS.contains(cell.toLowerCase(Locale.ROOT));
    }
}

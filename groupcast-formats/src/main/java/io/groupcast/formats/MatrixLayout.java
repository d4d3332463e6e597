package io.groupcast.formats;

import io.groupcast.formats.Sheet.Row;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a matrix's cells from what surrounds them: a title, a header row and a column of names, each optional. A row or
 * column is taken for names only on good evidence, so that a mistyped cell is reported and not swallowed.
 *
 * @param header the packets' names, from {@code firstPacket} on
 * @param rows one for each receiver
 * @param named whether column 0 holds the receivers' names
 */
record MatrixLayout(@Nullable Row header, List<Row> rows, boolean named) {
    private static final Set<String> NAME_HEADINGS =
            Set.of("", "#", "id", "name", "names", "node", "client", "receiver", "receivers", "user", "users");

    static MatrixLayout of(Source source, Sheet sheet) {
        List<Row> rows = withoutMargin(belowTitle(source, sheet));
        Row top = rows.get(0);
        List<Row> below = rows.subList(1, rows.size());
        List<String> across = top.cells().subList(1, top.cells().size());
        if (!below.isEmpty() && (areNames(top.cells()) || areNames(across) || isLabelledByNumbers(top, below))) {
            // R writes no heading above the names, which leaves the header one cell short.
            boolean cornerMissing = below.stream()
                            .allMatch(row -> row.cells().size() == top.cells().size() + 1)
                    && couldBeNames(firstCells(below));
            if (cornerMissing) {
                return new MatrixLayout(top.withEmptyFirst(), below, true);
            }
            return new MatrixLayout(top, below, isNameHeading(top.cell(0)) || areNames(firstCells(below)));
        }
        boolean named = areNames(firstCells(rows));
        boolean topInDoubt = counts(named ? across : top.cells()) && hasStar(below);
        if (topInDoubt || (!named && counts(firstCells(rows)) && hasStar(rows))) {
            throw source.errorAt(
                    top.offset(),
                    "the first " + (topInDoubt ? "row" : "column")
                            + " could be names or cells; write names such as x1 and r1, or * for every held packet");
        }
        return new MatrixLayout(null, rows, named);
    }

    int firstPacket() {
        return named ? 1 : 0;
    }

    private static List<Row> belowTitle(Source source, Sheet sheet) {
        List<Row> rows = sheet.rows();
        if (rows.isEmpty()) {
            throw source.errorAt(0, "no receivers");
        }
        int wordy = Source.titleLength(rows, row -> couldBeTitle(row, sheet));
        List<Row> table = rows.subList(wordy, rows.size());
        // The header is the last of the wordy rows that fits the table; lone names below it are empty receivers.
        int top = wordy;
        for (int i = 0; i < wordy && !isNumberedHeader(table.get(0)); i++) {
            top = isNumberedHeader(rows.get(i)) || fitsAsHeader(rows.get(i), table, sheet) ? i : top;
        }
        rows.subList(0, top)
                .forEach(title -> source.skippedTitle(
                        title.offset(), String.join(" ", title.cells()).strip()));
        return rows.subList(top, rows.size());
    }

    /** A receiver's row that is mistyped or short still has mostly marks, which a title does not. */
    private static boolean couldBeTitle(Row row, Sheet sheet) {
        long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
        long text = row.cells().stream().filter(Mark::isText).count();
        Row last = sheet.rows().get(sheet.rows().size() - 1);
        boolean misfit = sheet.spaced() && row.cells().size() != last.cells().size();
        return !row.cells().contains("*") && (misfit ? 2 * text >= filled : 2 * text > filled);
    }

    private static boolean fitsAsHeader(Row row, List<Row> table, Sheet sheet) {
        int widest =
                table.stream().mapToInt(other -> other.cells().size()).max().orElse(0);
        int size = row.cells().size();
        if (sheet.spaced()) {
            return size == widest || (size == widest - 1 && couldBeNames(firstCells(table)) && areNames(row.cells()));
        }
        return size == 1 ? widest == 1 : size >= widest - 1 || isNameHeading(row.cell(0));
    }

    private static boolean isNumberedHeader(Row row) {
        List<String> across = row.cells().subList(1, row.cells().size());
        return across.size() > 1 && ascend(across) && (areNames(across) || isNameHeading(row.cell(0)));
    }

    /** Drops empty columns to the left of the names. */
    private static List<Row> withoutMargin(List<Row> rows) {
        int margin = rows.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
        boolean textBesideIt = rows.stream().anyMatch(row -> Mark.isText(row.cell(margin)));
        return margin > 0 && textBesideIt
                ? rows.stream().map(row -> row.withoutFirst(margin)).toList()
                : rows;
    }

    /** Names 1 and 2 look like marks, but a corner cell above a counting column gives them away. */
    private static boolean isLabelledByNumbers(Row top, List<Row> below) {
        List<String> names = firstCells(below);
        boolean emptyCorner = top.cell(0).isEmpty();
        return isNameHeading(top.cell(0))
                && ascend(top.cells().subList(1, top.cells().size()))
                && (!emptyCorner || areNames(names) || (ascend(names) && hasStar(below)));
    }

    private static boolean areNames(List<String> cells) {
        long text = cells.stream().filter(Mark::isText).count();
        if (ascend(cells)) {
            return text > 0;
        }
        return !cells.contains("*")
                && 2 * text > cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static boolean couldBeNames(List<String> cells) {
        return areNames(cells) || counts(cells);
    }

    /** Tells whether the cells are 1, 2, ... or 0, 1, 2, ..., far enough to include the 2. */
    private static boolean counts(List<String> cells) {
        return ascend(cells) && cells.contains("2") && cells.contains("1");
    }

    private static boolean ascend(List<String> cells) {
        long first = cells.isEmpty() ? -1 : Source.number(cells.get(0));
        for (int i = 1; i < cells.size() && first >= 0; i++) {
            if (Source.number(cells.get(i)) != first + i) {
                return false;
            }
        }
        return first >= 0;
    }

    private static boolean isNameHeading(String cell) {
        return NAME_HEADINGS.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static boolean hasStar(List<Row> rows) {
        return rows.stream().anyMatch(row -> row.cells().contains("*"));
    }

    private static List<String> firstCells(List<Row> rows) {
        return rows.stream().map(row -> row.cell(0)).toList();
    }
}

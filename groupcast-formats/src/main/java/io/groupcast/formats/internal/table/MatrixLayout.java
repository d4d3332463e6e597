package io.groupcast.formats.internal.table;

import static io.groupcast.formats.internal.table.Names.areNames;
import static io.groupcast.formats.internal.table.Names.ascend;
import static io.groupcast.formats.internal.table.Names.couldBeNames;
import static io.groupcast.formats.internal.table.Names.counts;
import static io.groupcast.formats.internal.table.Names.isNameHeading;

import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.List;
import java.util.stream.Stream;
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

    /** The longest index of pandas that could also be cells. */
    private static final List<String> INDEX = List.of("0", "1", "2");

    static MatrixLayout of(Source source, Sheet sheet) {
        if (sheet.rows().isEmpty()) {
            throw source.errorAt(0, "no receivers");
        }
        Sheet starred = TextCells.withStarsForCrosses(sheet);
        return sheet.bracketed()
                ? new MatrixLayout(null, starred.rows(), false)
                : ofSheet(source, TextCells.withNamesFirst(source, starred));
    }

    /** For a table whose cells may be any number, so that only text or a corner without a cell shows names. */
    static MatrixLayout ofNumbers(Source source, Sheet sheet) {
        List<Row> rows = sheet.rows();
        if (rows.isEmpty()) {
            throw source.errorAt(0, "no receivers");
        }
        int width = rows.get(rows.size() - 1).cells().size();
        int titles = Source.titleLength(
                rows,
                row -> !row.cells().contains("*")
                        && (isWord(row.cell(1))
                                || (isWord(row.cell(0)) && row.cells().size() < width)));
        List<Row> table = rows.subList(titles, rows.size());
        List<Row> below = table.subList(1, table.size());
        Row top = table.get(0);
        boolean numbered =
                !below.isEmpty() && !sheet.bracketed() && (isLabelledByNumbers(top, below) || lacksCorner(top, below));
        rows.subList(0, titles).forEach(title -> source.skippedTitle(title.offset(), title.text()));
        return numbered
                ? new MatrixLayout(null, below, true)
                : new MatrixLayout(null, table, firstCells(table).stream().allMatch(MatrixLayout::isWord));
    }

    private static boolean isWord(String cell) {
        return Mark.isText(cell) && Double.isNaN(Source.real(cell));
    }

    private static MatrixLayout ofSheet(Source source, Sheet sheet) {
        List<Row> rows = withoutMargin(belowTitle(source, sheet));
        Row top = rows.get(0);
        List<Row> below = rows.subList(1, rows.size());
        List<String> across = top.cells().subList(1, top.cells().size());
        if (!below.isEmpty() && lacksCorner(top, below)) {
            return new MatrixLayout(top.withEmptyFirst(), below, true);
        } else if (!below.isEmpty() && (areNames(top.cells()) || areNames(across) || isLabelledByNumbers(top, below))) {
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
        if (!named
                && !below.isEmpty()
                && top.cells().size() > 2
                && (top.cells().equals(INDEX) || firstCells(rows).equals(INDEX))) {
            String line = top.cells().equals(INDEX) ? "row" : "column";
            source.warn(top.offset(), "read the first " + line + " as cells; remove it if it is pandas' 0, 1, 2");
        }
        return new MatrixLayout(null, rows, named);
    }

    /** R and pandas write no heading above the names, which leaves the header one cell short. */
    private static boolean lacksCorner(Row top, List<Row> below) {
        List<String> names = firstCells(below);
        if (!below.stream().allMatch(row -> row.cells().size() == top.cells().size() + 1)) {
            return false;
        }
        boolean headings = areNames(top.cells())
                || areNames(top.cells().subList(1, top.cells().size()));
        // A header or an index that stops short of 3 looks like cells, but not in a table that has no other gap.
        boolean printed = (headings || (ascend(top.cells()) && isFull(top)))
                && below.size() > 1
                && below.stream().allMatch(MatrixLayout::isFull);
        return (headings && couldBeNames(names)) || (printed && (ascend(names) || areNames(names)));
    }

    private static boolean isFull(Row row) {
        return row.written() == row.cells().size() && !row.cells().contains("");
    }

    boolean isSquare() {
        return width() - firstPacket() == rows.size();
    }

    Stream<String> cells() {
        return rows.stream().flatMap(row -> row.cells().stream().skip(firstPacket()));
    }

    int width() {
        return header != null
                ? header.cells().size()
                : rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
    }

    int firstPacket() {
        return named ? 1 : 0;
    }

    private static List<Row> belowTitle(Source source, Sheet sheet) {
        List<Row> rows = sheet.rows();
        int wordy = Source.titleLength(rows, row -> couldBeTitle(row, sheet));
        List<Row> table = rows.subList(wordy, rows.size());
        // The header is the last of the wordy rows that fits the table; lone names below it are empty receivers.
        int top = wordy;
        for (int i = 0; i < wordy && !isNumberedHeader(table.get(0)); i++) {
            top = isNumberedHeader(rows.get(i)) || fitsAsHeader(rows.get(i), table, sheet) ? i : top;
        }
        rows.subList(0, top).forEach(title -> source.skippedTitle(title.offset(), title.text()));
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
    static List<Row> withoutMargin(List<Row> rows) {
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
                && (!emptyCorner
                        || areNames(names)
                        || (ascend(names)
                                && (hasStar(below)
                                        || (below.size() > 1 && below.stream().allMatch(MatrixLayout::isFull)))));
    }

    private static boolean hasStar(List<Row> rows) {
        return rows.stream().anyMatch(row -> row.cells().contains("*"));
    }

    private static List<String> firstCells(List<Row> rows) {
        return rows.stream().map(row -> row.cell(0)).toList();
    }
}

package io.groupcast.formats.internal.table;

import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Deals with the text in a matrix that is not where names usually stand: crosses, and columns of names or notes. */
final class TextCells {
    private static final Set<String> CROSSES = Set.of("x", "X", "×");

    private TextCells() {}

    /** Papers write x for a free entry of a fitting matrix. It may also be a name, so it must stand among marks. */
    static Sheet withStarsForCrosses(Sheet sheet) {
        if (CROSSES.stream().noneMatch(sheet::has)) {
            return sheet;
        }
        List<Row> marked = sheet.rows().stream().filter(TextCells::hasOnlyMarks).toList();
        boolean unnamed = marked.size() > 1
                && marked.stream()
                        .map(row -> row.cell(0))
                        .allMatch(cell -> CROSSES.contains(cell) || !Mark.isText(cell));
        int first = unnamed || sheet.bracketed() ? 0 : 1;
        Predicate<Row> wants = row -> cells(row, first).anyMatch(cell -> Mark.of(cell) == Mark.WANTED);
        boolean crossed =
                marked.stream().anyMatch(wants.and(row -> cells(row, first).anyMatch(CROSSES::contains)));
        if (!crossed
                || marked.stream().flatMap(row -> cells(row, first)).anyMatch(cell -> Mark.of(cell) == Mark.HELD)) {
            return sheet;
        }
        List<Row> rows = new ArrayList<>();
        for (Row row : sheet.rows()) {
            List<String> cells = new ArrayList<>(row.cells());
            if (hasOnlyMarks(row)) {
                cells.subList(first, cells.size()).replaceAll(cell -> CROSSES.contains(cell) ? "*" : cell);
            }
            rows.add(row.withCells(cells));
        }
        return sheet.withRows(rows);
    }

    private static boolean hasOnlyMarks(Row row) {
        return row.cells().size() > 1 && cells(row, 1).allMatch(cell -> !Mark.isText(cell) || CROSSES.contains(cell));
    }

    private static Stream<String> cells(Row row, int first) {
        return row.cells().stream().skip(first);
    }

    /** Below a header, moves the receivers' names to the first column, and drops the columns of other text. */
    static Sheet withNamesFirst(Source source, Sheet sheet) {
        int top = header(sheet.rows());
        if (top < 0) {
            return sheet;
        }
        List<Row> rows = MatrixLayout.withoutMargin(
                sheet.rows().subList(top, sheet.rows().size()));
        Row header = rows.get(0);
        List<Row> below = rows.subList(1, rows.size());
        int names = namesColumn(header, below);
        List<Integer> kept = new ArrayList<>(List.of(names));
        List<Integer> skipped = new ArrayList<>();
        BitSet notes = notesColumns(below);
        for (int column = 0; column < header.cells().size(); column++) {
            boolean spare = notes.get(column) || (names > 0 && isNames(header, below, column));
            if (column != names) {
                (spare ? skipped : kept).add(column);
            }
        }
        if (kept.size() == 1 || (names == 0 && skipped.isEmpty())) {
            return sheet;
        }
        if (!skipped.isEmpty()) {
            warnOfSkipped(source, header, skipped);
        }
        Stream<Row> table = rows.stream().map(row -> select(row, kept));
        return sheet.withRows(
                Stream.concat(sheet.rows().stream().limit(top), table).toList());
    }

    private static void warnOfSkipped(Source source, Row header, List<Integer> columns) {
        String headings =
                Words.some(columns.stream().map(header::cell).map(Words::quote).toList());
        source.warn(
                header.offsetOf(columns.get(0), source.content()),
                columns.size() == 1
                        ? "skipped the column " + headings + ", which is not a packet's"
                        : "skipped the columns " + headings + ", which are not packets'");
    }

    /** Returns the first row that is all headings and as wide as the table, or -1. A title is narrower. */
    private static int header(List<Row> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        for (int i = 0; i < rows.size() - 1 && i <= Source.MOST_TITLE_LINES; i++) {
            List<String> cells = rows.get(i).cells();
            if (cells.size() == width) {
                boolean headings = cells.stream().allMatch(cell -> cell.isEmpty() || Mark.isText(cell))
                        || cells.stream().anyMatch(cell -> cell.equalsIgnoreCase("receiver"));
                return headings ? i : -1;
            }
        }
        return -1;
    }

    private static int namesColumn(Row header, List<Row> below) {
        return IntStream.range(0, header.cells().size())
                .filter(column -> !header.cell(column).isEmpty() && isNames(header, below, column))
                .boxed()
                .min(Comparator.comparing(column -> !header.cell(column).equalsIgnoreCase("receiver")))
                .orElse(0);
    }

    private static boolean isNames(Row header, List<Row> below, int column) {
        return Names.isNameHeading(header.cell(column))
                && (Names.areNames(column(below, column))
                        || (Names.counts(column(below, column))
                                && (column == 0 || header.cell(column).equalsIgnoreCase("receiver"))));
    }

    /** Returns the columns that have words and no marks. One character alone is more likely a mistyped mark. */
    private static BitSet notesColumns(List<Row> rows) {
        BitSet worded = new BitSet();
        BitSet marked = new BitSet();
        for (Row row : rows) {
            for (int column = 0; column < row.cells().size(); column++) {
                String cell = row.cell(column);
                if (!cell.isEmpty() && !Mark.isText(cell)) {
                    marked.set(column);
                } else if (cell.length() > 1) {
                    worded.set(column);
                }
            }
        }
        worded.andNot(marked);
        return worded;
    }

    private static List<String> column(List<Row> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    /** A row that was too short stays so. */
    private static Row select(Row row, List<Integer> columns) {
        List<String> cells = columns.stream()
                .takeWhile(column -> column < row.written() || column.equals(columns.get(0)))
                .map(row::cell)
                .toList();
        return new Row(row.offset(), cells, cells.size());
    }
}

package io.groupcast.formats.internal.table;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What MATLAB, Octave, R, pandas and networkx add to a table when they print it, and how they wrap and shorten it. */
final class Printout {
    /** Stands for the attributes that networkx writes after an edge. */
    static final String EDGE_DATA = "{}";

    private static final Pattern DICTIONARY = Pattern.compile("(?m)(?<=[ ,;\t])\\{'[^\n{]*+(?<=})$");
    /** A variable's name, its size and type, or the size below a pandas frame. */
    private static final Pattern CAPTION = Pattern.compile(
            "(?m)^\\h*+(?:\\w++\\h*+=|\\d++[x×]\\d++ [\\w{}, ]++:?|\\[\\d++ rows x \\d++ columns])\\h*+$");

    private static final Pattern R_LABEL = Pattern.compile("\\[(?:,(\\d++)|(\\d++),)]");
    private static final Set<String> ELLIPSES = Set.of("..", "...", "…", "⋮");

    private Printout() {}

    /** Every character keeps its offset. */
    static String withoutDecoration(String text) {
        String plain = DICTIONARY
                .matcher(Source.blank(CAPTION, text))
                .replaceAll(data -> EDGE_DATA + " ".repeat(data.group().length() - EDGE_DATA.length()));
        return plain.contains(" [,1]")
                ? R_LABEL.matcher(plain).replaceAll(label -> label.group().replaceAll("\\D", " "))
                : plain;
    }

    /** Joins the blocks of a matrix that was too wide for the screen, and refuses one that was shortened. */
    static List<Row> whole(Source source, List<Row> rows) {
        for (Row row : rows) {
            if (row.cells().stream().anyMatch(ELLIPSES::contains)
                    && row.cells().stream()
                            .allMatch(cell -> ELLIPSES.contains(cell) || !Double.isNaN(Source.real(cell)))) {
                throw shortened(source, row.offset());
            }
        }
        int[] headings = IntStream.range(0, rows.size())
                .filter(i -> isBlockHeading(rows.get(i)))
                .toArray();
        return headings.length < 2 ? rows : sideBySide(source, rows, headings);
    }

    static BadInputException shortened(Source source, int offset) {
        return source.errorAt(offset, "this was printed with cells left out; save all of it, as CSV");
    }

    /** As in {@code Columns 1 through 13}, {@code Columns 14 and 15:} and {@code Column 14}. */
    private static boolean isBlockHeading(Row row) {
        return row.cell(0).startsWith("Column")
                && row.text().matches("Column \\d++:?|Columns \\d++ (through|and) \\d++:?");
    }

    private static List<Row> sideBySide(Source source, List<Row> rows, int[] headings) {
        int height = headings[1] - headings[0] - 1;
        for (int block = 1; block < headings.length; block++) {
            int end = block + 1 < headings.length ? headings[block + 1] : rows.size();
            if (end - headings[block] - 1 != height) {
                throw source.errorAt(
                        rows.get(headings[block]).offset(),
                        "expected " + Words.count(height, "row") + " below this, as in the first block of columns");
            }
        }
        List<Row> joined = new ArrayList<>(rows.subList(0, headings[0]));
        for (int i = 1; i <= height; i++) {
            List<String> cells = new ArrayList<>();
            for (int heading : headings) {
                cells.addAll(rows.get(heading + i).cells());
            }
            joined.add(rows.get(headings[0] + i).withCells(cells));
        }
        return joined;
    }
}

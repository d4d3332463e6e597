package io.groupcast.formats.internal.table;

import io.groupcast.core.BadInputException;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tells the formats apart that are all rows of cells. A table that could be two of them is read as a matrix of wanted
 * and held packets, unless it has the very shape of an adjacency matrix; either way a warning names the other.
 */
public final class TableDetector {
    private final Source source;
    private final Sheet sheet;
    private final int start;

    /** The formats that a table can show by its cells alone. */
    public enum Kind {
        MATRIX,
        ADJACENCY,
        EDGES,
        PDA
    }

    private TableDetector(Source source, Sheet sheet) {
        this.source = source;
        this.sheet = sheet;
        this.start = sheet.rows().get(0).offset();
    }

    public static Kind detect(Source source, Sheet sheet) {
        return sheet.rows().isEmpty() ? Kind.MATRIX : new TableDetector(source, sheet).kind();
    }

    /** Tells whether a text without any other format's sign has a row of marks, or lists edges. */
    public static boolean couldBeTable(Source source) {
        if (source.lines().stream().anyMatch(line -> MatrixParser.couldBeRow(line.content()))) {
            return true;
        }
        EdgeListParser edges = new EdgeListParser(Sheet.of(source.quiet()));
        return edges.isDeclared() || edges.isLikely() || edges.isPossible();
    }

    private Kind kind() {
        if (sheet.has("*") || sheet.has("∗")) {
            return withStars();
        }
        EdgeListParser edges = new EdgeListParser(sheet);
        boolean weighted =
                isAdjacency(MatrixLayout.ofNumbers(source.quiet(), sheet), cell -> !Double.isNaN(Source.real(cell)));
        if (edges.isDeclared() || (!weighted && (edges.isLikely() || (edges.isPossible() && !isMatrix())))) {
            return Kind.EDGES;
        } else if ((weighted && !isMatrix())
                || isAdjacency(MatrixLayout.of(source.quiet(), sheet), cell -> Mark.of(cell) == Mark.WANTED)) {
            return adjacency();
        } else if (edges.isPossible()) {
            alsoFits("a list of edges", Kind.EDGES);
        } else if (weighted) {
            alsoFits("an adjacency matrix with weights", Kind.ADJACENCY);
        }
        return Kind.MATRIX;
    }

    private Kind adjacency() {
        source.warn(
                start,
                "read as an adjacency matrix, being square with a zero diagonal; a 1 means wanted with --format matrix,"
                        + " and received with --format reception");
        return Kind.ADJACENCY;
    }

    private Kind withStars() {
        PdaParser array = new PdaParser(source.quiet(), sheet);
        boolean valid = array.isValid();
        // A matrix would take a first row such as "* 7" for names. And one number above 2 may be a slip.
        boolean onlyArray = valid && array.hasNumberAboveTwo();
        if (onlyArray || ((valid || array.innerNumbersAboveTwo() > 1) && !isMatrix())) {
            source.warn(start, "read as a placement delivery array, in which each cache wants another file");
            return Kind.PDA;
        } else if (valid) {
            alsoFits("a placement delivery array", Kind.PDA);
        }
        return Kind.MATRIX;
    }

    private void alsoFits(String other, Kind kind) {
        source.warn(
                start,
                "read as a matrix, in which 1 is wanted and * or 2 held, but it could be " + other
                        + "; say which with --format matrix or --format "
                        + kind.name().toLowerCase(Locale.ROOT));
    }

    private boolean isMatrix() {
        try {
            MatrixParser.fitting(source.quiet(), sheet);
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    /** Tells whether the table is square, with a zero diagonal and nothing but zeros and arcs beside it. */
    private static boolean isAdjacency(MatrixLayout layout, Predicate<String> isArc) {
        List<Row> rows = layout.rows();
        int first = layout.firstPacket();
        return layout.isSquare()
                && IntStream.range(0, rows.size())
                        .allMatch(i -> Mark.of(rows.get(i).cell(first + i)) == Mark.NEITHER)
                && layout.cells().allMatch(cell -> Mark.of(cell) == Mark.NEITHER || isArc.test(cell));
    }
}

package io.groupcast.formats.internal.table;

import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an edge from each row: its two ends, and perhaps a weight or the attributes that networkx writes. Vertices keep
 * their names, and are in the order of their numbers or else of their first mention.
 */
public final class EdgeListParser {
    private static final Pattern FROM = Pattern.compile("(?i)source|from|src|(?:node|vertex|endnodes)_?1");
    private static final Pattern TO = Pattern.compile("(?i)target|to|dst|(?:node|vertex|endnodes)_?2");

    /** Not a spreadsheet's error, such as #N/A. */
    private static final Pattern COMMENT = Pattern.compile("%|#(?![A-Z]++[/!?])");

    private final List<Row> titles;
    private final List<Row> edges;
    private final @Nullable Row header;

    public EdgeListParser(Sheet sheet) {
        List<Row> rows = sheet.rows().stream()
                .filter(row -> !COMMENT.matcher(row.cell(0)).lookingAt())
                .toList();
        int top = Source.titleLength(rows, row -> !isHeader(row) && isTitle(row, rows.get(rows.size() - 1)));
        this.titles = rows.subList(0, top);
        boolean headed = top < rows.size() && isHeader(rows.get(top)) && !namesVertices(rows.get(top), rows);
        this.header = headed ? rows.get(top) : null;
        this.edges = headed
                ? belowHeader(rows.get(top), rows.subList(top + 1, rows.size()))
                : rows.subList(top, rows.size());
    }

    private static boolean isHeader(Row row) {
        return column(row, FROM) >= 0 && column(row, TO) >= 0;
    }

    private static int column(Row header, Pattern heading) {
        return IntStream.range(0, header.cells().size())
                .filter(column -> heading.matcher(header.cell(column)).matches())
                .findFirst()
                .orElse(-1);
    }

    /** Vertices may be called node1 and node2 too, but then another edge is likely to mention one. */
    private static boolean namesVertices(Row top, List<Row> rows) {
        return ends(rows).filter(Set.copyOf(top.cells())::contains).count() > 2;
    }

    /** Keeps the two columns that the header names. The others are the edge's attributes. */
    private static List<Row> belowHeader(Row header, List<Row> rows) {
        int from = column(header, FROM);
        int to = column(header, TO);
        // A printed frame has no heading above its index.
        int width = header.cells().size();
        boolean indexed = rows.stream().allMatch(row -> row.cells().size() == width + 1)
                && Names.ascend(rows.stream().map(row -> row.cell(0)).toList());
        int index = indexed ? 1 : 0;
        return rows.stream()
                .map(row -> row.withCells(List.of(row.cell(index + from), row.cell(index + to))))
                .toList();
    }

    private static boolean isTitle(Row row, Row last) {
        return !isNumber(row.cell(0)) && ((isNumber(last.cell(0)) && isNumber(last.cell(1))) || !hasShape(row));
    }

    /** Tells whether the table says that it lists edges, by its header or by networkx's attributes. */
    boolean isDeclared() {
        if (header == null || edges.isEmpty()) {
            return !edges.isEmpty() && edges.stream().allMatch(row -> hasData(row) && hasShape(row));
        }
        // Among other headings, 'from' and 'to' could be two packets of a matrix.
        long headings = header.cells().stream()
                .filter(cell -> !cell.matches("(?i)|weight"))
                .count();
        return headings == 2 || ends(edges).anyMatch(Mark::isText);
    }

    /** Tells whether most rows are edges, between vertices that no matrix would have as cells. */
    boolean isLikely() {
        List<Row> fitting = edges.stream().filter(EdgeListParser::looksLikeEdge).toList();
        if (2 * fitting.size() <= edges.size()) {
            return false;
        } else if (fitting.stream().noneMatch(row -> isNumber(row.cell(0)))) {
            // Any two words could be an edge, but in a graph some vertex comes again.
            return ends(fitting).distinct().count() < 2L * fitting.size();
        }
        // The first row may be a header, and the first column names.
        return fitting.stream().skip(1).anyMatch(row -> isNumber(row.cell(1)) && Mark.isText(row.cell(1)));
    }

    /** Tells whether every row could be an edge. */
    boolean isPossible() {
        return !edges.isEmpty()
                && edges.stream()
                        .allMatch(row -> looksLikeEdge(row)
                                && isNumber(row.cell(0))
                                && row.cells().size() == edges.get(0).cells().size());
    }

    /** Three numbers are more often a row of a matrix, so they must be an edge that a weighted graph would list. */
    private static boolean looksLikeEdge(Row row) {
        boolean alike = isNumber(row.cell(0))
                ? isNumber(row.cell(1))
                : Mark.isText(row.cell(0)) && Mark.isText(row.cell(1)) && !isNumber(row.cell(1));
        return alike
                && hasShape(row)
                && (row.cells().size() == 2
                        || hasData(row)
                        || (Source.real(row.cell(2)) != 0 && !row.cell(0).equals(row.cell(1))));
    }

    private static boolean hasShape(Row row) {
        return !row.cell(0).isEmpty()
                && !row.cell(1).isEmpty()
                && (row.cells().size() == 2 || (row.cells().size() == 3 && (hasData(row) || isNumber(row.cell(2)))));
    }

    /** Sage writes None for an edge without a label. */
    private static boolean hasData(Row row) {
        return row.cell(2).equals(Printout.EDGE_DATA) || row.cell(2).equals("None");
    }

    public Digraph parse(Source source, boolean directed) {
        titles.forEach(title -> source.skippedTitle(title.offset(), title.text()));
        for (Row row : edges) {
            if (!hasShape(row)) {
                throw source.errorAt(
                        row.offset(),
                        "expected the two ends of an edge, and at most a weight, not " + Words.quote(row.text()));
            }
        }
        Digraph graph = new Digraph(source);
        int start = edges.isEmpty() ? 0 : edges.get(0).offset();
        if (ends(edges).allMatch(name -> Source.number(name) >= 0)) {
            addNumbered(source, graph, start);
        } else {
            warnOfOddNames(source);
        }
        for (Row row : edges) {
            int from = graph.vertex(name(row.cell(0)), row.offset());
            graph.add(from, graph.vertex(name(row.cell(1)), row.offset()), directed, row.offset());
        }
        if (!directed && !edges.isEmpty()) {
            source.warn(start, "read as a list of undirected edges; --directed reads each as an arc");
        }
        edges.stream()
                .filter(row -> row.cells().size() > 2 && !hasData(row))
                .findFirst()
                .ifPresent(row -> source.warn(row.offset(), "skipped the third column, as weights"));
        return graph;
    }

    private void warnOfOddNames(Source source) {
        edges.stream()
                .filter(row -> isNumber(row.cell(0)) != isNumber(row.cell(1)))
                .findFirst()
                .ifPresent(row -> source.warn(row.offset(), "some vertices are numbers, and some are names"));
        Row first = edges.get(0);
        if (header == null
                && edges.size() > 1
                && !hasData(first)
                && ends(edges.subList(1, edges.size()))
                        .noneMatch(ends(List.of(first)).toList()::contains)) {
            source.warn(first.offset(), "read the first line as an edge; if it is a header, write source and target");
        }
    }

    private void addNumbered(Source source, Digraph graph, int start) {
        List<String> names = ends(edges)
                .distinct()
                .limit(Limits.RECEIVERS.most() + 1L)
                .sorted(Comparator.comparingLong(Source::number))
                .toList();
        names.forEach(name -> graph.vertex(name, start));
        long next = 1;
        for (String name : names) {
            if (Source.number(name) > next) {
                source.warn(start, "no edge has vertex " + next + ", so it is not a receiver");
                break;
            }
            next = Source.number(name) + 1;
        }
        if (startsWithCounts()) {
            source.warn(start, "read the first line as an edge; remove it if it counts the vertices and the edges");
        }
    }

    private boolean startsWithCounts() {
        return edges.size() > 2
                && Source.number(edges.get(0).cell(1)) == edges.size() - 1
                && ends(edges.subList(1, edges.size()))
                        .allMatch(name -> Source.number(name)
                                <= Source.number(edges.get(0).cell(0)));
    }

    private static Stream<String> ends(List<Row> rows) {
        return rows.stream().flatMap(row -> Stream.of(name(row.cell(0)), name(row.cell(1))));
    }

    /** NumPy and MATLAB save vertex 3 as {@code 3.000e+00}. */
    private static String name(String cell) {
        double value = Source.number(cell) >= 0 ? Double.NaN : Source.real(cell);
        return value == (int) value ? Integer.toString((int) value) : cell;
    }

    private static boolean isNumber(String cell) {
        return Source.number(cell) >= 0 || !Double.isNaN(Source.real(cell));
    }
}

package io.groupcast.formats;

import io.groupcast.formats.internal.graph.Graph6Parser;
import io.groupcast.formats.internal.graph.Openings;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.source.Source.Line;
import io.groupcast.formats.internal.table.BracketedRows;
import io.groupcast.formats.internal.table.Sheet;
import io.groupcast.formats.internal.table.TableDetector;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a format by the first line that only it could have. A text without one goes by its file's extension, and
 * last by whether it could be a table or a damaged graph. Any table counts as a matrix here, unless its extension says
 * more; {@link #ofTable} looks closer.
 */
final class FormatDetector {

    /** A telling line comes early, even after a long preamble, and a huge file must not be matched throughout. */
    private static final int LINES_TO_LOOK_AT = 10_000;

    private static final Pattern GIC =
            Pattern.compile("[{\"\\s]*+(?:\\(\\w++\\)[\"\\s,;]*+)*+\\((?:[^()|]*+\\||[^()]*+$)");
    private static final Pattern JSON = Pattern.compile("[\\[{\\s]*+\"\\s*+\\w++\\s*+\"\\s*+:");
    private static final Pattern CELLS = Pattern.compile("(?:\\w++\\s*+=\\s*+)?\\{\\s*+[\\[\\d]");

    /** In graph6 a brace opens a graph of 60 vertices, whose line is far longer than this. */
    private static final int GRAPH6_BRACE_LINE = 100;

    private static final Pattern DIMACS = Pattern.compile("(?i)p[\\s,;]++[a-z]++[\\s,;]++\\d++[\\s,;]++\\d++$");

    private static final Pattern CELL = Pattern.compile("[,;\t]\\h*+\"?[12*]\"?\\h*+(?:[,;\t]|$)");

    private static final Pattern SPARSE_ENTRY = Pattern.compile("\\(\\d++, ?\\d++\\)\\h++[\\d.]++");

    private FormatDetector() {}

    static InstanceFormat detect(Source source) {
        List<Line> lines = source.lines();
        String last = lines.get(lines.size() - 1).content();
        // First, because a graph's letters include brackets, braces and bars. But 'Cy' is a graph too, and below
        // rows of cells it is a receiver whose own are empty.
        if (Graph6Parser.isWhole(last)
                && lines.stream().noneMatch(line -> CELL.matcher(line.content()).find())) {
            return ofGraph6(last);
        }
        InstanceFormat named = byExtension(source.text().name());
        for (int i = 0; i < Math.min(lines.size(), LINES_TO_LOOK_AT); i++) {
            Line line = lines.get(i);
            InstanceFormat format = byLine(line.content());
            format = format == null ? byOpening(source, line) : format;
            if (format != null) {
                return format;
            } else if (i <= Source.MOST_TITLE_LINES && BracketedRows.startsAt(source, line)) {
                return named == InstanceFormat.EDGES || named == InstanceFormat.PDA ? named : InstanceFormat.MATRIX;
            }
        }
        if (named != null) {
            return named;
        }
        String first = lines.get(0).content();
        if (SPARSE_ENTRY.matcher(last).matches()) {
            throw source.errorAt(
                    lines.get(0).offset(),
                    "a sparse matrix is printed without its size; save full(A) or A.toarray(), or a Matrix Market file");
        } else if (first.startsWith("(") || (first.contains("|") && first.contains(")"))) {
            return InstanceFormat.GIC;
        } else if (first.startsWith("{") && !(first.length() > GRAPH6_BRACE_LINE && Graph6Parser.isAllLetters(first))) {
            return last.endsWith("}") && !source.content().contains(":") ? InstanceFormat.CELLS : InstanceFormat.JSON;
        } else if (Graph6Parser.isAllLetters(last) && Graph6Parser.isAllLetters(first)) {
            return ofGraph6(last);
        } else if (TableDetector.couldBeTable(source)) {
            return InstanceFormat.MATRIX;
        }
        throw source.errorAt(
                lines.get(0).offset(),
                "not an instance in a known format; one looks like (1|2) (2|1), or name a --format");
    }

    static InstanceFormat ofTable(Source source, Sheet sheet) {
        return switch (TableDetector.detect(source, sheet)) {
            case MATRIX -> InstanceFormat.MATRIX;
            case ADJACENCY -> InstanceFormat.ADJACENCY;
            case EDGES -> InstanceFormat.EDGES;
            case PDA -> InstanceFormat.PDA;
        };
    }

    private static InstanceFormat ofGraph6(String line) {
        return switch (Graph6Parser.dialectOf(line)) {
            case GRAPH6 -> InstanceFormat.GRAPH6;
            case DIGRAPH6 -> InstanceFormat.DIGRAPH6;
            case SPARSE6 -> InstanceFormat.SPARSE6;
        };
    }

    /** These openings may go on in the next line. A title such as "Graph 1" above a cell array is not one. */
    private static @Nullable InstanceFormat byOpening(Source source, Line line) {
        String text = source.content();
        Predicate<Pattern> opens = pattern ->
                pattern.matcher(text).region(line.offset(), text.length()).lookingAt();
        if (opens.test(CELLS)) {
            return InstanceFormat.CELLS;
        } else if (opens.test(Openings.MATRIX_MARKET)) {
            return InstanceFormat.MTX;
        } else if (opens.test(Openings.GRAPHML)) {
            return InstanceFormat.GRAPHML;
        } else if (opens.test(Openings.GML)) {
            return InstanceFormat.GML;
        }
        return opens.test(Openings.DOT) && (line.content().contains("{") || text.contains("--") || text.contains("->"))
                ? InstanceFormat.DOT
                : null;
    }

    private static @Nullable InstanceFormat byLine(String line) {
        if (GIC.matcher(line).lookingAt()) {
            return InstanceFormat.GIC;
        } else if (JSON.matcher(line).lookingAt()) {
            return InstanceFormat.JSON;
        }
        return DIMACS.matcher(line).lookingAt() ? InstanceFormat.DIMACS : null;
    }

    private static @Nullable InstanceFormat byExtension(String name) {
        return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
            case ".gic" -> InstanceFormat.GIC;
            case ".json" -> InstanceFormat.JSON;
            case ".csv", ".tsv" -> InstanceFormat.MATRIX;
            case ".m" -> InstanceFormat.CELLS;
            case ".g6" -> InstanceFormat.GRAPH6;
            case ".d6" -> InstanceFormat.DIGRAPH6;
            case ".col", ".clq", ".dimacs" -> InstanceFormat.DIMACS;
            case ".edges", ".edgelist" -> InstanceFormat.EDGES;
            case ".s6" -> InstanceFormat.SPARSE6;
            case ".mtx" -> InstanceFormat.MTX;
            case ".gml" -> InstanceFormat.GML;
            case ".graphml" -> InstanceFormat.GRAPHML;
            case ".dot", ".gv" -> InstanceFormat.DOT;
            case ".pda" -> InstanceFormat.PDA;
            default -> null;
        };
    }
}

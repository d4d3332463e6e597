package io.groupcast.formats.internal.table;

import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.source.Source.Line;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the rows of a matrix that is written as code: {@code [[1, 2], [2, 1]]} or {@code array([[1 2] [2 1]])} in
 * Python, {@code {{1, 2}, {2, 1}}} in Mathematica, {@code A = [1 2; 2 1];} in MATLAB, and a {@code [1 2]} on each line
 * in Sage. A list of pairs such as {@code [(0, 1), (1, 2)]} has rows too.
 */
public final class BracketedRows {
    /** A name or a prompt, and the calls around the matrix with their first arguments, as in {@code matrix(GF(2), }. */
    private static final String PREFIX = "(?:(?:[\\w.]++|Out\\[\\d++])\\h*+[=:]\\s*+)?"
            + "(?:[A-Za-z][\\w.]*+\\(\\s*+(?:\\w++(?:\\(\\d++\\))?,\\s*+)*+)*+";

    private static final String MARK = "(?:\\d[\\d.eE+-]*+|[*xX]|(?i:true|false))";
    private static final Pattern OPENING = Pattern.compile(PREFIX + "(?=(?:\\[\\s*+[\\[(]|\\{\\s*+\\{)[\\s\\[{]*+"
            + "(?:" + MARK + "|['\"]|np\\.)(?![^\\n]*\\|)|\\[[\\s.]*+" + MARK + "[\\s,;]++" + MARK + ")");

    /** Rows ended by semicolons need no brackets. But {@code 1,0;2,0} is two cells with decimal commas. */
    private static final Pattern BARE_ROW = Pattern.compile(
            "(?!\\d,0++(?:[eE][+-]?\\d++)?\\h*+;)" + MARK + "(?:(?:\\h*+,\\h*+|\\h++)" + MARK + ")++\\h*+;");

    private static final Pattern EMPTY_CELL = Pattern.compile("(?m)(?:^|[,;])\\h*+,");

    /** A comment or MATLAB's continuation; a cell, in one of the groups; or one sign. */
    private static final Pattern TOKEN = Pattern.compile("[%#].*+|\\.\\.\\.\\h*+\n(?!\\h*+\\[)"
            + "|np\\.\\w++\\(([^()]*+)\\)|'([^'\n]*+)'|\"([^\"\n]*+)\"|(\\{'[^{}]*+}|\\{}|\\d++(?=\\.{3})|[^\\s\\h,;\\[\\](){}]++)"
            + "|[;\n\\[\\](){}]");

    private static final Pattern SUFFIX =
            Pattern.compile("(?:[\\s\\h,;)]|dtype=[\\w.'<]++|shape=\\([\\d, ]*+\\)|//\\h*+\\w++Form|[%#].*+)*+");
    private static final Pattern NEXT_ROW = Pattern.compile("(?:[\\s\\h,;]|#.*+)*+\\[");

    private final Source source;
    private final String text;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, String> distinct = new HashMap<>();
    private List<String> cells = new ArrayList<>();
    private int rowOffset;
    private long count;
    private int depth;
    /** How many brackets are open around a cell, or -1 before the first cell. */
    private int cellDepth = -1;

    private BracketedRows(Source source) {
        this.source = source;
        this.text = source.content();
    }

    /** Returns the offset of the first bracket or cell, or -1 if no such matrix starts on this line. */
    private static int start(Source source, Line line) {
        String text = source.content();
        Matcher opening = OPENING.matcher(text).region(line.offset(), text.length());
        if (opening.lookingAt()) {
            return opening.end();
        }
        return BARE_ROW.matcher(text).region(line.offset(), text.length()).lookingAt() ? line.offset() : -1;
    }

    public static boolean startsAt(Source source, Line line) {
        return start(source, line) >= 0;
    }

    /** Returns nothing if the text is not such a matrix. */
    static Optional<List<Row>> read(Source source) {
        List<Line> lines = source.lines();
        int titles = Source.titleLength(lines, line -> !startsAt(source, line));
        int start = start(source, lines.get(titles));
        boolean bare = start >= 0 && "[{".indexOf(source.content().charAt(start)) < 0;
        // Above bare rows, a line is more likely a header than a title; and only a sheet has empty cells.
        if (start < 0
                || (bare && (titles > 0 || EMPTY_CELL.matcher(source.content()).find()))) {
            return Optional.empty();
        }
        lines.subList(0, titles).stream()
                .filter(line -> !line.content().startsWith("%"))
                .forEach(line -> source.skippedTitle(line.offset(), line.content()));
        return Optional.of(new BracketedRows(source).rows(start, bare));
    }

    private List<Row> rows(int start, boolean bare) {
        Matcher token = TOKEN.matcher(text).region(start, text.length());
        while (token.find()) {
            take(token);
            if (depth < 0) {
                throw source.expected(token.start(), "a cell of the matrix");
            }
            if (depth == 0 && !bare && !(cellDepth == 1 && matchAt(NEXT_ROW, token.end()) >= 0)) {
                int end = matchAt(SUFFIX, token.end());
                if (end < text.length()) {
                    throw source.expected(end, "nothing after the matrix (--batch reads one from each line)");
                }
                return rows;
            }
        }
        if (depth != 0) {
            throw source.expected(text.length(), "a bracket to close the matrix");
        }
        endRow();
        return rows;
    }

    private int matchAt(Pattern pattern, int offset) {
        Matcher matcher = pattern.matcher(text).region(offset, text.length());
        return matcher.lookingAt() ? matcher.end() : -1;
    }

    private void take(Matcher token) {
        for (int group = 1; group <= token.groupCount(); group++) {
            if (token.start(group) >= 0) {
                addCell(token.group(group), token.start());
                return;
            }
        }
        switch (text.charAt(token.start())) {
            case '[', '(', '{' -> open(token.start());
            case ']', ')', '}' -> {
                if (depth == 2 && cells.isEmpty()) {
                    throw source.errorAt(rowOffset, "this row is empty");
                }
                depth--;
                endRow();
            }
            // Within a list of lists, a line ends wherever the screen did.
            case ';', '\n' -> {
                if (cellDepth < 2) {
                    endRow();
                }
            }
            default -> {}
        }
    }

    private void open(int offset) {
        if (++depth > (cellDepth < 0 ? 2 : cellDepth)) {
            throw source.expected(offset, "a cell of the matrix");
        }
        rowOffset = offset;
    }

    private void addCell(String cell, int offset) {
        cellDepth = cellDepth < 0 ? depth : cellDepth;
        source.require(Limits.ENTRIES, ++count, offset);
        if (depth != cellDepth) {
            throw cell.equals("...")
                    ? Printout.shortened(source, offset)
                    : source.expected(offset, "a row in brackets");
        }
        rowOffset = cells.isEmpty() ? offset : rowOffset;
        cells.add(cell.startsWith("{") ? Printout.EDGE_DATA : distinct.computeIfAbsent(cell, Source::strip));
    }

    private void endRow() {
        if (!cells.isEmpty()) {
            rows.add(new Row(rowOffset, cells, cells.size()));
            cells = new ArrayList<>();
        }
    }
}

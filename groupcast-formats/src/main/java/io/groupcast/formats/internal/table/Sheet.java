package io.groupcast.formats.internal.table;

import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Rows of cells, whichever of comma, semicolon, tab and spaces separates them.
 *
 * @param rows those that are not empty
 * @param spaced whether spaces separate the cells, so that none can be empty
 * @param bracketed whether brackets or semicolons mark the rows, so that there are no titles or names among them
 */
public record Sheet(List<Row> rows, boolean spaced, boolean bracketed) {
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([,;\t|])\"?\n");
    // Not a row that starts with a name such as #1, or with a spreadsheet's error such as #N/A.
    private static final Pattern COMMENT =
            Pattern.compile("(?md)^\\h*+(?:#(?![^\\s,;]*+(?:[,;\t]| ++[012*](?!\\S)))|%++(?= \\D|$)).*+");

    /** Enough to tell the separator, without another pass over a large file. */
    private static final int LINES_TO_LOOK_AT = 1000;

    /**
     * One row.
     *
     * @param cells trimmed, without the empty ones at the end
     * @param written how many cells it had with those
     */
    public record Row(int offset, List<String> cells, int written) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        String text() {
            return String.join(" ", cells).strip();
        }

        Row withoutFirst(int columns) {
            return new Row(offset, cells.subList(columns, cells.size()), written - columns);
        }

        Row withCells(List<String> others) {
            return new Row(offset, others, written + others.size() - cells.size());
        }

        Row withEmptyFirst() {
            return new Row(offset, Stream.concat(Stream.of(""), cells.stream()).toList(), written + 1);
        }

        /** Finds a cell in the text again, for an error's column. */
        int offsetOf(int column, String text) {
            int found = offset;
            for (int i = 0, from = offset; i <= column && i < cells.size(); i++) {
                found = Math.max(found, text.indexOf(cells.get(i), from));
                from = found + cells.get(i).length();
            }
            return found;
        }
    }

    public static Sheet of(Source source) {
        Sheet sheet = BracketedRows.read(source)
                .map(rows -> new Sheet(rows, true, true))
                .orElseGet(() -> delimited(source));
        return sheet.withRows(Printout.whole(source, sheet.rows));
    }

    Sheet withRows(List<Row> others) {
        return new Sheet(others, spaced, bracketed);
    }

    boolean has(String cell) {
        return rows.stream().anyMatch(row -> row.cells.contains(cell));
    }

    private static Sheet delimited(Source source) {
        requireCountableRows(source);
        String text = Printout.withoutDecoration(Source.blank(COMMENT, source.content()));
        Matcher hint = EXCEL_HINT.matcher(text);
        char delimiter = hint.lookingAt() ? hint.group(1).charAt(0) : delimiter(text);
        if (hint.lookingAt()) {
            text = "\n".repeat(hint.end()) + text.substring(hint.end());
        }
        return delimiter == ' '
                ? new Sheet(rows(source, text.replaceAll("\\h", " "), ' '), true, false)
                : new Sheet(rows(source, text, delimiter), false, false);
    }

    /** The CSV parser holds a whole row, with its empty cells, before they can be counted. */
    private static void requireCountableRows(Source source) {
        String text = source.content();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            source.require(Limits.ROW_LENGTH, end - start, start);
        }
    }

    /** Picks the commonest separator of those that at least half of the lines have. */
    private static char delimiter(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(LINES_TO_LOOK_AT)
                .toList();
        char best = ' ';
        long most = 0;
        for (char candidate : new char[] {';', ',', '\t'}) {
            long having =
                    lines.stream().filter(line -> line.indexOf(candidate) >= 0).count();
            long count = lines.stream()
                    .mapToLong(line ->
                            line.strip().chars().filter(c -> c == candidate).count())
                    .sum();
            // Semicolons count double, since they go with decimal commas.
            count *= candidate == ';' ? 2 : 1;
            if (2 * having >= lines.size() && count > most) {
                best = candidate;
                most = count;
            }
        }
        return best;
    }

    private static List<Row> rows(Source source, String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                .get();
        List<Row> rows = new ArrayList<>();
        Map<String, String> distinct = new HashMap<>();
        long count = 0;
        int offset = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                offset = (int) record.getCharacterPosition();
                List<String> cells = new ArrayList<>(record.size());
                for (String value : record.values()) {
                    String cell = distinct.computeIfAbsent(value, Source::strip);
                    if (delimiter != ' ' || !value.isEmpty()) {
                        cells.add(cell);
                    }
                }
                int written = cells.size();
                count += written;
                source.require(Limits.ENTRIES, count, offset);
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(offset, cells, written));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            int nextLine = rows.isEmpty() ? 0 : text.indexOf('\n', offset) + 1;
            throw source.errorAt(
                    text.indexOf('"', nextLine), "a quoted cell is not closed, or has text after its quote");
        }
        return rows;
    }
}

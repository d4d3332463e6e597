package io.groupcast.formats.internal.graph;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.source.Source.Line;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a square Matrix Market file as an adjacency matrix: each entry off the diagonal that is not zero is an arc. So
 * a fitting matrix, with 1 on its diagonal and 2 for what is held, gives its instance too.
 */
public final class MatrixMarketParser {
    private static final Pattern HEADER = Pattern.compile(Openings.MATRIX_MARKET.pattern()
            + "[\\h,;]++matrix[\\h,;]++(coordinate|array)[\\h,;]++([a-z-]++)[\\h,;]++"
            + "(general|symmetric|skew-symmetric|hermitian)");
    private static final Pattern SEPARATORS = Pattern.compile("[\\h,;]++");
    /** A row, a column and two parts of a value, so the rest of a longer line need not be split. */
    private static final int MOST_WORDS = 5;

    private final Source source;
    private final boolean sparse;
    private final int valueWords;
    private final String symmetry;
    private boolean warnedOfWeight;

    private MatrixMarketParser(Source source, MatchResult header) {
        this.source = source;
        this.sparse = header.group(1).equalsIgnoreCase("coordinate");
        this.valueWords = switch (header.group(2).toLowerCase(Locale.ROOT)) {
            case "pattern" -> 0;
            case "complex" -> 2;
            default -> 1;
        };
        this.symmetry = header.group(3).toLowerCase(Locale.ROOT);
    }

    public static Digraph parse(Source source) {
        List<Line> lines = source.linesBelowTitle(
                line -> !Openings.MATRIX_MARKET.matcher(line).lookingAt());
        Matcher header = HEADER.matcher(lines.get(0).content());
        List<Line> data =
                lines.stream().filter(line -> !line.content().startsWith("%")).toList();
        if (!header.matches() || data.isEmpty()) {
            throw source.errorAt(
                    lines.get(0).offset(),
                    "expected a line such as '%%MatrixMarket matrix coordinate pattern symmetric', and then the size");
        }
        return new MatrixMarketParser(source, header).graph(data.get(0), data.subList(1, data.size()));
    }

    private Digraph graph(Line sizeLine, List<Line> entries) {
        long[] size = Arrays.stream(words(sizeLine)).mapToLong(Source::number).toArray();
        if (size.length != (sparse ? 3 : 2) || Arrays.stream(size).anyMatch(count -> count < 0)) {
            throw expected(
                    sizeLine, sparse ? "the counts of rows, columns and entries" : "the counts of rows and columns");
        } else if (size[0] != size[1]) {
            throw source.errorAt(
                    sizeLine.offset(),
                    "an adjacency matrix is square, not " + size[0] + " by " + size[1] + "; save any other as CSV");
        }
        Digraph graph = new Digraph(source, size[0], sizeLine.offset());
        long declared = sparse
                ? size[2]
                : IntStream.range(0, graph.vertices())
                        .mapToLong(column -> graph.vertices() - firstStoredRow(column))
                        .sum();
        if (declared != entries.size()) {
            throw source.errorAt(
                    sizeLine.offset(),
                    "this size needs " + Words.count(declared, "line") + " of entries, but the file has "
                            + entries.size());
        }
        if (sparse) {
            entries.forEach(line -> addCoordinates(graph, line));
        } else {
            addColumns(graph, entries.iterator());
        }
        return graph;
    }

    /** An array goes down each column, and leaves out what its symmetry implies. */
    private int firstStoredRow(int column) {
        return switch (symmetry) {
            case "general" -> 0;
            case "skew-symmetric" -> column + 1;
            default -> column;
        };
    }

    private void addColumns(Digraph graph, Iterator<Line> entries) {
        for (int column = 0; column < graph.vertices(); column++) {
            for (int row = firstStoredRow(column); row < graph.vertices(); row++) {
                Line line = entries.next();
                add(graph, row, column, magnitude(line, words(line), 0), line);
            }
        }
    }

    private void addCoordinates(Digraph graph, Line line) {
        String[] words = words(line);
        double magnitude = magnitude(line, words, 2);
        long row = Source.number(words[0]);
        long column = Source.number(words[1]);
        if (Math.min(row, column) < 1 || Math.max(row, column) > graph.vertices()) {
            throw expected(line, "a row and a column from 1 to " + graph.vertices());
        }
        add(graph, (int) row - 1, (int) column - 1, magnitude, line);
    }

    private double magnitude(Line line, String[] words, int from) {
        double magnitude = valueWords == 0
                ? 1
                : Arrays.stream(words)
                        .skip(from)
                        .mapToDouble(Source::real)
                        .map(Math::abs)
                        .sum();
        if (words.length != from + valueWords || Double.isNaN(magnitude)) {
            throw expected(line, "an entry of " + Words.count(from + valueWords, "number"));
        }
        return magnitude;
    }

    private void add(Digraph graph, int row, int column, double magnitude, Line line) {
        if (magnitude == 0) {
            return;
        }
        graph.addEntry(row, column, line.offset());
        if (!symmetry.equals("general")) {
            graph.addEntry(column, row, line.offset());
        }
        if (magnitude != 1 && !warnedOfWeight) {
            source.warn(line.offset(), "read as an adjacency matrix, in which any value but 0 means held");
            warnedOfWeight = true;
        }
    }

    private BadInputException expected(Line line, String what) {
        return source.errorAt(line.offset(), "expected " + what + ", not " + Words.quote(line.content()));
    }

    private static String[] words(Line line) {
        return SEPARATORS.split(line.content(), MOST_WORDS);
    }
}

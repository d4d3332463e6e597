package io.groupcast.formats.internal.graph;

import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.source.Source.Line;
import java.util.List;
import java.util.Locale;

/**
 * Reads nauty's graph6 and digraph6: the number of vertices and then the adjacency matrix, six bits to a letter from
 * {@code ?} to {@code ~}. graph6 lists the upper triangle by columns; digraph6, after {@code &}, all of it by rows.
 * In sparse6, after {@code :}, a list of edges follows the number of vertices, and JGraphT decodes it.
 */
public final class Graph6Parser {

    /** The format puts this many in each character. */
    private static final int BITS = 6;

    private static final char ZERO = '?';
    private static final char LAST = '~';

    /** The three formats, which the first letter of a line tells apart. */
    public enum Dialect {
        GRAPH6,
        DIGRAPH6,
        SPARSE6;

        private String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The start of a line. A count that is cut short is -1. */
    private record Head(Dialect dialect, long vertices, int bodyStart) {
        static Head of(String line) {
            int at = lettersStart(line);
            int letters = line.startsWith("~~", at) ? 6 : line.startsWith("~", at) ? 3 : 1;
            at += letters / 3;
            long vertices = at + letters > line.length() ? -1 : 0;
            for (int i = 0; i < letters && vertices >= 0; i++) {
                vertices = vertices << BITS | (line.charAt(at + i) - ZERO);
            }
            return new Head(dialectOf(line), vertices, at + letters);
        }

        boolean directed() {
            return dialect == Dialect.DIGRAPH6;
        }

        /** A line of sparse6 may have any length. */
        boolean fits(String line) {
            return vertices >= 0 && (dialect == Dialect.SPARSE6 || lineLength() == line.length());
        }

        long bits() {
            return directed() ? vertices * vertices : vertices * (vertices - 1) / 2;
        }

        long lineLength() {
            return bodyStart + (bits() + BITS - 1) / BITS;
        }
    }

    private Graph6Parser() {}

    /** Returns which of the three formats a line is in, if it is in any. */
    public static Dialect dialectOf(String line) {
        if (line.startsWith(":", headerLength(line))) {
            return Dialect.SPARSE6;
        }
        return line.startsWith("&", headerLength(line)) ? Dialect.DIGRAPH6 : Dialect.GRAPH6;
    }

    /** Tells whether the line is a graph of some kind, though perhaps of the wrong length. */
    public static boolean isAllLetters(String line) {
        return firstNonLetter(line) == line.length();
    }

    /** Tells whether the line is a graph of just the length that it declares. */
    public static boolean isWhole(String line) {
        return isAllLetters(line) && Head.of(line).fits(line);
    }

    public static Digraph parse(Source source, Dialect dialect) {
        List<Line> lines =
                source.linesBelowTitle(line -> !isWhole(line) && line.chars().anyMatch(c -> c <= '9' && c != '&'));
        String line = lines.get(0).content();
        int offset = lines.get(0).offset();
        if (!isAllLetters(line)) {
            throw source.expected(offset + firstNonLetter(line), "one of the letters from '?' to '~'");
        } else if (dialectOf(line) != dialect) {
            throw source.errorAt(offset, "this is " + dialectOf(line).id() + ", not " + dialect.id());
        }
        Head head = Head.of(line);
        if (head.vertices < 0) {
            throw source.errorAt(offset, "the line ends within the number of vertices");
        }
        Digraph graph = new Digraph(source, head.vertices, offset);
        if (!head.fits(line)) {
            throw source.errorAt(
                    offset,
                    "read as " + dialect.id() + ", this has " + head.vertices
                            + " vertices and needs " + Words.count(head.lineLength(), "character") + ", not "
                            + line.length());
        }
        if (lines.size() > 1) {
            throw source.errorAt(lines.get(1).offset(), "more than one line; --batch reads a graph from each");
        }
        if (dialect != Dialect.SPARSE6) {
            addArcs(source, graph, head, offset + head.bodyStart);
        } else if (head.bodyStart < line.length()) {
            // Without edges there is nothing to decode, and JGraphT would refuse 63 vertices or more.
            Sparse6Edges.add(source, graph, line.substring(headerLength(line)), offset);
        }
        return graph;
    }

    private static void addArcs(Source source, Digraph graph, Head head, int body) {
        int major = head.directed() ? 0 : 1;
        int minor = 0;
        for (long bit = 0; bit < head.bits() || bit % BITS != 0; bit++) {
            int offset = body + (int) (bit / BITS);
            boolean set = ((source.content().charAt(offset) - ZERO) >> (BITS - 1 - (int) (bit % BITS)) & 1) != 0;
            if (set && bit >= head.bits()) {
                throw source.errorAt(offset, "the last letter has bits set beyond the end of the graph");
            } else if (set) {
                graph.add(major, minor, head.directed(), offset);
            }
            if (++minor == (head.directed() ? graph.vertices() : major)) {
                major++;
                minor = 0;
            }
        }
    }

    private static int headerLength(String line) {
        return line.startsWith(">>") && line.contains("6<<") ? line.indexOf("6<<") + "6<<".length() : 0;
    }

    private static int lettersStart(String line) {
        int at = headerLength(line);
        return line.startsWith("&", at) || line.startsWith(":", at) ? at + 1 : at;
    }

    private static int firstNonLetter(String line) {
        int at = lettersStart(line);
        while (at < line.length() && line.charAt(at) >= ZERO && line.charAt(at) <= LAST) {
            at++;
        }
        return at;
    }
}

package io.groupcast.formats.internal.graph;

import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.source.Source.Line;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code p KIND VERTICES LINES}, then {@code e U V} for an edge or {@code a U V} for an arc, counted from 1. */
public final class DimacsParser {
    private static final Pattern SEPARATORS = Pattern.compile("[\\h,;]++");
    /** No line that is read has more than four words, so the rest of a longer one need not be split. */
    private static final int MOST_WORDS = 5;
    /** Vertices' weights and allowed colours, and the dimension, points and parameters of a geometric graph. */
    private static final Set<String> ANNOTATIONS = Set.of("n", "f", "d", "v", "x");

    private final Source source;
    private final Digraph graph;
    private long listed;
    private long weightedLoops;
    private @Nullable Line firstAnnotated;

    private DimacsParser(Source source, Digraph graph) {
        this.source = source;
        this.graph = graph;
    }

    public static Digraph parse(Source source) {
        List<Line> lines = source.linesBelowTitle(DimacsParser::isTitle).stream()
                .filter(line -> !isComment(line.content()))
                .toList();
        Line problem = lines.isEmpty() ? source.lines().get(0) : lines.get(0);
        String[] words = words(problem.content());
        if (!words[0].equals("p") || words.length != 4 || Source.number(words[2]) < 0 || Source.number(words[3]) < 0) {
            throw source.errorAt(
                    problem.offset(), "expected a line such as 'p edge 5 4': the counts of vertices and edges");
        }
        if (words[1].endsWith("cnf")) {
            throw source.errorAt(problem.offset(), "this is a formula, not a graph");
        }
        DimacsParser parser = new DimacsParser(source, new Digraph(source, Source.number(words[2]), problem.offset()));
        long declared = Source.number(words[3]);
        source.require(Limits.ENTRIES, declared, problem.offset());
        lines.subList(1, lines.size()).forEach(parser::read);
        parser.checkCount(declared, problem.offset());
        if (parser.firstAnnotated != null) {
            source.warn(
                    parser.firstAnnotated.offset(),
                    "skipped weights and other notes on vertices and edges, as in "
                            + Words.quote(parser.firstAnnotated.content()));
        }
        return parser.graph;
    }

    private void read(Line line) {
        String[] words = words(line.content());
        boolean edge = words[0].equals("e");
        if (ANNOTATIONS.contains(words[0])) {
            annotated(line);
        } else if (words.length == 2 && Source.number(words[0]) >= 0) {
            // The PACE challenges leave the 'e' out.
            graph.addEdge(vertex(words[0], line), vertex(words[1], line), line.offset());
            listed++;
        } else if ((edge || words[0].equals("a")) && (words.length == 3 || isWeighted(words))) {
            int from = vertex(words[1], line);
            int to = vertex(words[2], line);
            if (edge && isWeighted(words)) {
                annotated(line);
            }
            if (from == to && edge && isWeighted(words)) {
                weightedLoops++;
            } else {
                graph.add(from, to, !edge, line.offset());
                listed++;
            }
        } else {
            throw source.errorAt(line.offset(), "expected 'e U V' or 'a U V', not " + Words.quote(line.content()));
        }
    }

    private static boolean isWeighted(String[] words) {
        return words.length == 4;
    }

    private void annotated(Line line) {
        firstAnnotated = firstAnnotated == null ? line : firstAnnotated;
    }

    /** Too few edges are what a file that was cut short looks like, so only they are an error. */
    private void checkCount(long declared, int offset) {
        long lines = listed + weightedLoops;
        if (declared == listed || declared == lines) {
            return;
        }
        String mismatch = "declares " + Words.count(declared, "edge") + ", but the file lists " + lines;
        // Published graphs differ on whether an edge is listed, or counted, in both directions.
        long arcs = graph.distinctArcs();
        if (declared == arcs || 2 * declared == arcs || declared == 2 * lines) {
            source.warn(offset, mismatch + "; taken to count both directions in one of the two");
        } else if (declared < lines) {
            source.warn(offset, mismatch + "; read them all");
        } else {
            throw source.errorAt(offset, mismatch);
        }
    }

    private int vertex(String word, Line line) {
        long vertex = Source.number(word);
        if (vertex < 1 || vertex > graph.vertices()) {
            throw source.errorAt(
                    line.offset(),
                    "vertices run from 1 to " + graph.vertices() + ", so there is no " + Words.quote(word));
        }
        return (int) vertex - 1;
    }

    private static boolean isTitle(String line) {
        return words(line)[0].length() > 1;
    }

    private static boolean isComment(String line) {
        return Character.toLowerCase(line.charAt(0)) == 'c' || line.charAt(0) == '%';
    }

    private static String[] words(String line) {
        return SEPARATORS.split(line.toLowerCase(Locale.ROOT), MOST_WORDS);
    }
}

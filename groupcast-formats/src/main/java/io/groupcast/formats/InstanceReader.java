package io.groupcast.formats;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.internal.text.Text;
import io.groupcast.core.internal.text.TextLines;
import io.groupcast.formats.internal.graph.CellsParser;
import io.groupcast.formats.internal.graph.DimacsParser;
import io.groupcast.formats.internal.graph.DotParser;
import io.groupcast.formats.internal.graph.GmlParser;
import io.groupcast.formats.internal.graph.Graph6Parser;
import io.groupcast.formats.internal.graph.Graph6Parser.Dialect;
import io.groupcast.formats.internal.graph.GraphMlParser;
import io.groupcast.formats.internal.graph.MatrixMarketParser;
import io.groupcast.formats.internal.notation.GicParser;
import io.groupcast.formats.internal.notation.JsonInstanceParser;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.AdjacencyParser;
import io.groupcast.formats.internal.table.EdgeListParser;
import io.groupcast.formats.internal.table.MatrixParser;
import io.groupcast.formats.internal.table.PdaParser;
import io.groupcast.formats.internal.table.Sheet;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads instances in any {@link InstanceFormat}, encoding and line ends. It is immutable, and may serve any number of
 * threads. Input that cannot be read or used throws {@link BadInputException} with the file, line and column.
 */
public final class InstanceReader {
    private final @Nullable InstanceFormat format;
    private final boolean reversedArcs;
    private final boolean directedEdges;
    private final Consumer<String> warnings;

    private InstanceReader(
            @Nullable InstanceFormat format, boolean reversedArcs, boolean directedEdges, Consumer<String> warnings) {
        this.format = format;
        this.reversedArcs = reversedArcs;
        this.directedEdges = directedEdges;
        this.warnings = warnings;
    }

    /** Returns a reader that recognises the format from the content, and drops warnings. */
    public static InstanceReader defaults() {
        return new InstanceReader(null, false, false, warning -> {});
    }

    /** Returns a reader of this format alone. */
    public InstanceReader withFormat(InstanceFormat format) {
        return new InstanceReader(format, reversedArcs, directedEdges, warnings);
    }

    /** Returns a reader for which, if {@code reversed}, a graph's arc from i to j means that j holds i. */
    public InstanceReader withReversedArcs(boolean reversed) {
        return new InstanceReader(format, reversed, directedEdges, warnings);
    }

    /** Returns a reader for which, if {@code directed}, the input is a list of edges, and each is an arc. */
    public InstanceReader withDirectedEdges(boolean directed) {
        return new InstanceReader(format, reversedArcs, directed, warnings);
    }

    /** Returns a reader that reports each assumption it makes, such as a skipped title or a guessed code page. */
    public InstanceReader withWarnings(Consumer<String> warnings) {
        return new InstanceReader(format, reversedArcs, directedEdges, warnings);
    }

    /** Reads a file. */
    public Instance read(Path file) {
        return parse(Text.read(file));
    }

    /** Reads a stream to its end, and leaves it open. Messages call it {@code name}. */
    public Instance read(String name, InputStream in) {
        return parse(Text.read(name, in));
    }

    /** Reads an instance from a string, such as {@code "(1|2) (2|1)"}. */
    public Instance parse(String text) {
        return parse(Text.of("instance", text));
    }

    /** Reads a stream with one instance on each line, no further than it is asked to, and leaves it open. */
    public Batch batch(String name, InputStream in) {
        TextLines lines = new TextLines(name, in);
        return () -> lines.next().map(line -> new Line(this, line));
    }

    private Instance parse(Text text) {
        return parse(text, false);
    }

    private Instance parse(Text text, boolean inBatch) {
        text.warning().ifPresent(warnings);
        Source source = new Source(text, warnings);
        if (source.lines().isEmpty()) {
            throw text.errorAt(0, "empty, where an instance such as (1|2) (2|1) was expected");
        }
        InstanceFormat chosen = format == null ? FormatDetector.detect(source) : format;
        if (directedEdges && chosen != InstanceFormat.EDGES && (format != null || chosen != InstanceFormat.MATRIX)) {
            throw text.errorAt(
                    0, "the format is " + chosen.id() + ", but only a list of edges can be read as directed");
        }
        return switch (chosen) {
            case GIC -> GicParser.parse(withoutArcs(source, chosen));
            case JSON -> JsonInstanceParser.parse(withoutArcs(source, chosen));
            case MATRIX, ADJACENCY, RECEPTION, EDGES, PDA -> parseTable(source, chosen, inBatch);
            case CELLS -> CellsParser.parse(source).toInstance(reversedArcs);
            case GRAPH6 -> Graph6Parser.parse(source, Dialect.GRAPH6).toInstance(reversedArcs);
            case DIGRAPH6 -> Graph6Parser.parse(source, Dialect.DIGRAPH6).toInstance(reversedArcs);
            case SPARSE6 -> Graph6Parser.parse(source, Dialect.SPARSE6).toInstance(reversedArcs);
            case DIMACS -> DimacsParser.parse(source).toInstance(reversedArcs);
            case MTX -> MatrixMarketParser.parse(source).toInstance(reversedArcs);
            case GML -> GmlParser.parse(source).toInstance(reversedArcs);
            case GRAPHML -> GraphMlParser.parse(source).toInstance(reversedArcs);
            case DOT -> DotParser.parse(source).toInstance(reversedArcs);
        };
    }

    private Instance parseTable(Source source, InstanceFormat named, boolean inBatch) {
        Sheet sheet = Sheet.of(source);
        if (inBatch && !sheet.bracketed()) {
            throw source.errorAt(0, "this looks like a row of a matrix, but a batch has a whole instance on each line");
        }
        InstanceFormat chosen = directedEdges ? InstanceFormat.EDGES : named;
        if (format == null && chosen == InstanceFormat.MATRIX) {
            chosen = FormatDetector.ofTable(source, sheet);
        }
        return switch (chosen) {
            case ADJACENCY -> AdjacencyParser.parse(source, sheet, reversedArcs);
            case RECEPTION -> MatrixParser.reception(withoutArcs(source, chosen), sheet);
            case EDGES -> new EdgeListParser(sheet).parse(source, directedEdges).toInstance(reversedArcs);
            case PDA -> new PdaParser(withoutArcs(source, chosen), sheet).parse();
            default -> MatrixParser.fitting(withoutArcs(source, chosen), sheet);
        };
    }

    private Source withoutArcs(Source source, InstanceFormat chosen) {
        if (reversedArcs) {
            throw source.errorAt(0, "the format is " + chosen.id() + ", which has no arcs to reverse");
        }
        return source;
    }

    /** The lines of a stream, for one thread at a time. */
    @FunctionalInterface
    public interface Batch {
        /** Waits for the next line that is neither empty nor a comment; returns nothing at the end. */
        Optional<Line> next();
    }

    /** One line of a {@link Batch}. It is parsed on demand, on any thread, so a bad one does not end the batch. */
    public static final class Line {
        private final InstanceReader reader;
        private final TextLines.Line line;

        private Line(InstanceReader reader, TextLines.Line line) {
            this.reader = reader;
            this.line = line;
        }

        /** Returns its line number in the stream, from 1. */
        public long number() {
            return line.number();
        }

        /** Parses the line, or throws {@link BadInputException}. */
        public Instance instance() {
            return reader.parse(line.text().get(), true);
        }
    }
}

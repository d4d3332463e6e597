package io.groupcast.formats.internal.graph;

import io.groupcast.core.BadInputException;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Source;
import java.io.StringReader;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graph6.Graph6Sparse6EventDrivenImporter;

/** Decodes the edges of a sparse6 line. It stands apart so that other graphs do not load JGraphT. */
final class Sparse6Edges {
    private Sparse6Edges() {}

    /** The line starts at its colon, and its number of vertices has passed the limit. */
    static void add(Source source, Digraph graph, String line, int offset) {
        Graph6Sparse6EventDrivenImporter importer = new Graph6Sparse6EventDrivenImporter();
        importer.addEdgeConsumer(edge -> graph.addEdge(edge.getFirst(), edge.getSecond(), offset));
        try {
            importer.importInput(new StringReader(line));
        } catch (ImportException e) {
            throw e.getCause() instanceof BadInputException ours
                    ? ours
                    : source.errorAt(offset, "the number of vertices is not written as sparse6 writes it");
        }
    }
}

package io.groupcast.formats.internal.graph;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graphml.SimpleGraphMLEventDrivenImporter;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXParseException;

/**
 * Reads a graph in GraphML, through JGraphT, with vertices named by their ids. Its XML parser would expand entities
 * and fetch a DTD, and cannot be told not to, so it never sees a declaration. It reports neither places nor an edge's
 * own direction, so those are taken from the tags, which it meets in the same order.
 */
public final class GraphMlParser {
    private static final String ATTRIBUTES = "(?:[^<>\"']++|\"[^<\"]*+\"|'[^<']*+')*+";
    /** Nothing in these bears on the graph, and the importer refuses some of the keys that yEd writes. */
    private static final Pattern UNNEEDED = Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<!\\[CDATA\\[.*?(?:]]>|\\z)"
            + "|<\\?.*?(?:\\?>|\\z)|<!DOCTYPE[^<>\\[]*+>|</?(?:\\w++:)?key(?=[\\s/>])" + ATTRIBUTES + ">");

    private static final Pattern TAG =
            Pattern.compile("<(?:[^\\s<>:/]++:)?(graph|node|edge|hyperedge)(?=[\\s/>])(" + ATTRIBUTES + ")");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\G\\s*+([^\\s=]++)\\s*+=\\s*+([\"'])(.*?)\\2", Pattern.DOTALL);

    private final Source source;
    private final String xml;
    private final Matcher tag;
    private final Digraph graph;
    private final List<Edge> edges = new ArrayList<>();
    private final boolean directed;

    private record Edge(String from, String to, boolean directed, int offset) {}

    private GraphMlParser(Source source) {
        int start = source.linesBelowTitle(line -> !line.startsWith("<")).get(0).offset();
        this.source = source;
        this.xml = " ".repeat(start) + Source.blank(UNNEEDED, source.content().substring(start));
        this.tag = TAG.matcher(xml);
        this.graph = new Digraph(source);
        if (xml.contains("<!")) {
            throw source.errorAt(xml.indexOf("<!"), "XML entities and other declarations are not read; remove them");
        } else if (!tag.find() || !tag.group(1).equals("graph")) {
            throw source.errorAt(start, "expected GraphML, with a <graph> of <node> and <edge> elements");
        }
        this.directed = choice("edgedefault", "directed", "undirected").orElseGet(() -> {
            source.warn(tag.start(), "the graph has no edgedefault, so its edges were taken as undirected");
            return false;
        });
    }

    public static Digraph parse(Source source) {
        return new GraphMlParser(source).graph();
    }

    private Digraph graph() {
        refuseOtherGraphs();
        SimpleGraphMLEventDrivenImporter importer = new SimpleGraphMLEventDrivenImporter();
        importer.setSchemaValidation(false);
        importer.addVertexConsumer(this::addNode);
        importer.addEdgeConsumer(edge -> addEdge(edge.getFirst(), edge.getSecond()));
        try {
            // On one line, a column in the XML parser's message is an offset.
            importer.importInput(new StringReader(xml.replace('\n', ' ')));
        } catch (ImportException e) {
            throw explained(e.getCause());
        }
        edges.forEach(edge -> graph.add(node(edge.from, edge), node(edge.to, edge), edge.directed, edge.offset));
        return graph;
    }

    private void refuseOtherGraphs() {
        for (Matcher other = TAG.matcher(xml).region(tag.end(), xml.length()); other.find(); ) {
            if (other.group(1).equals("graph") || other.group(1).equals("hyperedge")) {
                throw source.errorAt(other.start(), "expected one graph, without nested graphs or hyperedges");
            }
        }
    }

    private void addNode(String id) {
        int offset = nextTag();
        int before = graph.vertices();
        if (graph.vertex(id, offset) < before) {
            throw source.errorAt(offset, "a second node has the id " + Words.quote(id));
        }
    }

    /** An edge may come before its nodes, so it waits. */
    private void addEdge(String from, String to) {
        int offset = nextTag();
        source.require(Limits.ENTRIES, edges.size() + 1, offset);
        edges.add(new Edge(from, to, choice("directed", "true|1", "false|0").orElse(directed), offset));
    }

    private int node(String id, Edge edge) {
        int declared = graph.vertices();
        int vertex = graph.vertex(id, edge.offset);
        if (vertex == declared) {
            throw source.errorAt(edge.offset, "no node has the id " + Words.quote(id));
        }
        return vertex;
    }

    private int nextTag() {
        return tag.find() ? tag.start() : xml.length();
    }

    /** Reads an attribute of the current tag that has one of two values. */
    private Optional<Boolean> choice(String name, String yes, String no) {
        for (Matcher attribute = ATTRIBUTE.matcher(tag.group(2)); attribute.find(); ) {
            if (attribute.group(1).equalsIgnoreCase(name)) {
                String value = attribute.group(3).strip().toLowerCase(Locale.ROOT);
                if (!value.matches(yes + "|" + no)) {
                    throw source.errorAt(tag.start(), name + " cannot be " + Words.quote(attribute.group(3)));
                }
                return Optional.of(value.matches(yes));
            }
        }
        return Optional.empty();
    }

    private BadInputException explained(@Nullable Throwable cause) {
        if (cause instanceof BadInputException ours) {
            return ours;
        } else if (cause instanceof SAXParseException e) {
            return source.errorAt(e.getColumnNumber() - 1, "not valid XML: " + e.getMessage());
        }
        return source.errorAt(nextTag(), "not valid GraphML" + (cause == null ? "" : ": " + cause.getMessage()));
    }
}

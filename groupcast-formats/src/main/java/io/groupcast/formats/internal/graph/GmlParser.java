package io.groupcast.formats.internal.graph;

import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.graph.Tokens.Token;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;

/**
 * Reads a graph in GML, through JGraphT. Vertices are named by their labels if each has one of its own, and otherwise
 * by their ids.
 */
public final class GmlParser {
    /** Writers put their name and version above the graph. */
    private static final Pattern PREAMBLE = Pattern.compile("(?im)^\\h*+(?:#|creator\\b|version\\b).*+");

    private static final Pattern TOKEN = Pattern.compile("#.*+|(\"[^\"]*+\"?|[\\[\\]]|[^\\s\\h,;\\[\\]\"]++)");
    private static final Pattern KEY = Pattern.compile("[A-Za-z_]\\w*+");
    private static final Set<String> KEYS = Set.of("graph", "node", "edge", "id", "label", "source", "target");

    private final Source source;
    private final Tokens tokens;
    private final Map<Integer, Token> labels = new HashMap<>();
    private final List<Token> ends = new ArrayList<>();
    private boolean directed;
    private boolean valueIsNext;
    private int edges;

    private GmlParser(Source source) {
        int start = Tokens.start(source, Openings.GML, PREAMBLE, "'graph [ node [ id 1 ] ]'");
        this.source = source;
        this.tokens = new Tokens(source, "GML", start, TOKEN, "[]");
    }

    public static Digraph parse(Source source) {
        return new GmlParser(source).graph();
    }

    private Digraph graph() {
        List<Integer> vertices = new ArrayList<>();
        GmlEventDrivenImporter importer = new GmlEventDrivenImporter();
        importer.addVertexConsumer(vertices::add);
        importer.addVertexAttributeConsumer((vertexAndKey, value) -> {
            if (vertexAndKey.getSecond().equals("label") && Source.number(value.getValue()) >= 0) {
                labels.put(vertexAndKey.getFirst(), tokens.get(Integer.parseInt(value.getValue())));
            }
        });
        importer.addEdgeConsumer(edge -> {
            ends.add(tokens.get(edge.getFirst()));
            ends.add(tokens.get(edge.getSecond()));
        });
        tokens.feed(importer, this::spelling);
        // The importer makes up a missing id, and drops an edge that lacks an end.
        if (!vertices.stream()
                .allMatch(id -> id < tokens.size() && tokens.get(id - 1).is("id"))) {
            throw source.errorAt(tokens.get(0).offset(), "a node has no id");
        } else if (ends.size() != 2 * edges) {
            throw source.errorAt(tokens.get(0).offset(), "an edge lacks its source or its target");
        }
        return connect(vertices);
    }

    /** Keys and values take turns. The importer does not report {@code directed}, so that is noted here. */
    private String spelling(int index) {
        Token token = tokens.get(index);
        boolean isValue = valueIsNext;
        valueIsNext = !isValue && !token.is("]");
        if (token.is("[") || token.is("]")) {
            return token.text();
        } else if (isValue) {
            if (token.depth() == 1 && tokens.get(index - 1).is("directed")) {
                directed = isTrue(index);
            }
            return Integer.toString(index);
        } else if (!KEY.matcher(token.text()).matches()) {
            throw tokens.unexpected(index);
        }
        edges += token.depth() == 1 && token.is("edge") ? 1 : 0;
        String key = token.text().toLowerCase(Locale.ROOT);
        return KEYS.contains(key) ? key : "other";
    }

    private boolean isTrue(int index) {
        double value = Source.real(tokens.get(index).unquoted());
        if (value != 0 && value != 1) {
            throw tokens.unexpected(index);
        }
        return value == 1;
    }

    private Digraph connect(List<Integer> vertices) {
        boolean labelled = labels.values().stream()
                        .map(GmlParser::name)
                        .filter(name -> !name.isBlank())
                        .distinct()
                        .count()
                == vertices.size();
        Digraph graph = new Digraph(source);
        Map<String, Integer> byId = new HashMap<>();
        for (int vertex : vertices) {
            Token id = tokens.get(vertex);
            Token name = labelled ? labels.getOrDefault(vertex, id) : id;
            if (byId.put(id.unquoted(), graph.vertex(name(name), name.offset())) != null) {
                throw source.errorAt(id.offset(), "a second node has the id " + Words.quote(id.unquoted()));
            }
        }
        for (int i = 0; i < ends.size(); i += 2) {
            graph.add(
                    find(byId, ends.get(i)),
                    find(byId, ends.get(i + 1)),
                    directed,
                    ends.get(i).offset());
        }
        return graph;
    }

    private int find(Map<String, Integer> byId, Token id) {
        Integer vertex = byId.get(id.unquoted());
        if (vertex == null) {
            throw source.errorAt(id.offset(), "no node has the id " + Words.quote(id.unquoted()));
        }
        return vertex;
    }

    /** GML is ASCII, and writes other characters as HTML does. */
    private static String name(Token token) {
        try {
            return StringEscapeUtils.unescapeHtml4(token.unquoted());
        } catch (IllegalArgumentException beyondUnicode) {
            return token.unquoted();
        }
    }
}

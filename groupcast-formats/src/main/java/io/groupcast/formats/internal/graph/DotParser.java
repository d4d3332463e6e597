package io.groupcast.formats.internal.graph;

import io.groupcast.formats.internal.graph.Tokens.Token;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Source;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code graph} or a {@code digraph} of Graphviz, through JGraphT. Each mention of a name reaches it as a new
 * vertex, which also keeps it from losing the arcs of {@code a -> {b c}} when b was mentioned before.
 */
public final class DotParser {
    private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final String ID = "[\\w[^\\p{ASCII}\\h]]++";
    private static final Pattern COMMENT = Pattern.compile("(?s)(?://|#)[^\n]*+|/\\*.*?(?:\\*/|\\z)");
    private static final String HTML = "<(?:[^<>]++|<[^<>]*+>)*+>";
    private static final Pattern NAME =
            Pattern.compile("(?s)" + STRING + "|" + HTML + "|-?(?:\\d++\\.\\d*+|\\.\\d++)|-\\d++|" + ID);
    private static final Pattern TOKEN =
            Pattern.compile(COMMENT.pattern() + "|(" + NAME.pattern() + "|--|->|\".*+|[^\\s\\h])");
    private static final Set<String> KEYWORDS = Set.of("strict", "graph", "digraph", "subgraph", "node", "edge");

    private final Tokens tokens;
    private final Digraph graph;
    private final boolean directed;

    private DotParser(Source source) {
        int start = Tokens.start(source, Openings.DOT, COMMENT, "'graph { 1 -- 2 }'");
        this.tokens = new Tokens(source, "DOT", start, TOKEN, "{}");
        this.graph = new Digraph(source);
        this.directed = tokens.get(tokens.get(0).is("strict") ? 1 : 0).is("digraph");
    }

    public static Digraph parse(Source source) {
        DotParser parser = new DotParser(source);
        DOTEventDrivenImporter importer = new DOTEventDrivenImporter(true, false);
        importer.addVertexConsumer(parser::vertex);
        importer.addEdgeWithAttributesConsumer(
                (edge, attributes) -> parser.add(edge.getFirst(), edge.getSecond(), attributes.get("dir")));
        parser.tokens.feed(importer, parser::spelling);
        parser.refuseReopenedEnds(source);
        return parser.graph;
    }

    /** Graphviz gives an edge to a subgraph all that its name has held, but the importer only what the braces hold. */
    private void refuseReopenedEnds(Source source) {
        Set<String> opened = new HashSet<>();
        for (int i = 1; i + 2 < tokens.size(); i++) {
            boolean named = tokens.get(i).is("subgraph") && tokens.get(i + 2).is("{");
            if (named && !opened.add(tokens.get(i + 1).unquoted()) && (isEdge(i - 1) || isEdge(closing(i + 2) + 1))) {
                throw source.errorAt(
                        tokens.get(i).offset(),
                        "an edge cannot end at a subgraph that is opened again; name its vertices");
            }
        }
    }

    private boolean isEdge(int index) {
        return tokens.get(index).is("--") || tokens.get(index).is("->");
    }

    private int closing(int opening) {
        int index = opening + 1;
        while (tokens.get(index).depth() > tokens.get(opening).depth()) {
            index++;
        }
        return index;
    }

    private String spelling(int index) {
        Token token = tokens.get(index);
        String word = token.text().toLowerCase(Locale.ROOT);
        if (token.is(directed ? "--" : "->")) {
            throw tokens.unexpected(index);
        } else if (token.unquoted().equals("dir") && tokens.get(index + 1).is("=")) {
            return "dir";
        }
        return KEYWORDS.contains(word) || !NAME.matcher(word).matches() ? word : "v" + index;
    }

    /** In a digraph, {@code dir} draws an edge without arrowheads or with two. With {@code back} it is only layout. */
    private void add(String from, String to, @Nullable Attribute arrowheads) {
        boolean bothWays = arrowheads != null
                && Set.of("both", "none").contains(token(arrowheads.getValue()).unquoted());
        graph.add(vertex(from), vertex(to), directed && !bothWays, token(from).offset());
    }

    private int vertex(String mention) {
        Token token = token(mention);
        return graph.vertex(token.unquoted().replace("\\\"", "\"").replace("\\\n", ""), token.offset());
    }

    /** On its way to a syntax error, the importer may report a mention that is empty. */
    private Token token(String mention) {
        return tokens.get(mention.startsWith("v") ? Integer.parseInt(mention.substring(1)) : 0);
    }
}

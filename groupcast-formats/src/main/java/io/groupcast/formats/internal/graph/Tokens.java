package io.groupcast.formats.internal.graph;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.source.Source.Line;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;

/**
 * The words and signs of one graph in GML or DOT, on their way to JGraphT's parser. That parser has no limits, reports
 * no places, and stops in silence at the first closing bracket. So it is given one token a line, within our limits,
 * with each name replaced by its index here, from which the name and its place are found again.
 */
final class Tokens {
    private static final Pattern FAULTY_LINE = Pattern.compile("line (\\d++):");

    private final Source source;
    private final String language;
    private final List<Token> tokens = new ArrayList<>();

    /** A token within {@code depth} brackets; a bracket does not count itself. */
    record Token(int offset, String text, int depth) {
        boolean is(String word) {
            return text.equalsIgnoreCase(word);
        }

        boolean isQuoted() {
            return text.length() > 1 && text.startsWith("\"");
        }

        String unquoted() {
            return isQuoted() ? text.substring(1, text.length() - 1) : text;
        }
    }

    /**
     * Cuts up the text from {@code start} to the bracket that closes the graph.
     *
     * @param token matches a comment, or a token as its first group
     * @param brackets the opening and the closing one
     */
    Tokens(Source source, String language, int start, Pattern token, String brackets) {
        this.source = source;
        this.language = language;
        Matcher matcher =
                token.matcher(source.content()).region(start, source.content().length());
        String open = brackets.substring(0, 1);
        String close = brackets.substring(1);
        int depth = 0;
        boolean closed = false;
        while (matcher.find()) {
            String text = matcher.group(1);
            if (text == null || (closed && Source.isSeparator(text.charAt(0)))) {
                continue;
            } else if (closed) {
                throw source.expected(matcher.start(), "nothing after the graph");
            }
            depth -= text.equals(close) ? 1 : 0;
            closed = text.equals(close) && depth <= 0;
            source.require(Limits.WORDS, tokens.size() + 1, matcher.start());
            source.require(Limits.NESTING, depth, matcher.start());
            tokens.add(new Token(matcher.start(), text, depth));
            depth += text.equals(open) ? 1 : 0;
        }
        if (!closed) {
            throw source.expected(source.content().length(), "'" + close + "' to close the graph");
        }
    }

    /** Returns where the graph's first line starts, and warns of the titles above it, but not of comments. */
    static int start(Source source, Pattern opening, Pattern comment, String example) {
        String text = Source.blank(comment, source.content());
        List<Line> candidates = source.lines().stream()
                .filter(line -> text.charAt(line.offset()) != ' ')
                .limit(Source.MOST_TITLE_LINES + 1L)
                .toList();
        for (int i = 0; i < candidates.size(); i++) {
            int start = candidates.get(i).offset();
            // The graph's quoted name may hold what looks like a comment.
            if (opensAt(opening, text, start) || opensAt(opening, source.content(), start)) {
                candidates.subList(0, i).forEach(title -> source.skippedTitle(title.offset(), title.content()));
                return start;
            }
        }
        throw source.errorAt(source.lines().get(0).offset(), "expected a graph such as " + example);
    }

    private static boolean opensAt(Pattern opening, String text, int offset) {
        return opening.matcher(text).region(offset, text.length()).lookingAt();
    }

    int size() {
        return tokens.size();
    }

    Token get(int index) {
        return tokens.get(index);
    }

    /** Runs the importer on the tokens, each spelt as {@code spelling} says of its index. */
    void feed(EventDrivenImporter<?, ?> importer, IntFunction<String> spelling) {
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < tokens.size(); i++) {
            lines.append(spelling.apply(i)).append('\n');
        }
        try {
            importer.importInput(new StringReader(lines.toString()));
        } catch (ImportException e) {
            if (e.getCause() instanceof BadInputException ours) {
                throw ours;
            }
            Matcher line = FAULTY_LINE.matcher(String.valueOf(e.getMessage()));
            throw unexpected(line.find() ? Math.min(Integer.parseInt(line.group(1)), size()) - 1 : 0);
        }
    }

    BadInputException unexpected(int index) {
        return source.errorAt(get(index).offset, "not valid " + language + " at " + Words.quote(get(index).text));
    }
}

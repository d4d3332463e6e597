package io.groupcast.formats.internal.graph;

import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a MATLAB cell array such as {@code A = {[2,3], 1, [], [1:3]};}, whose entry i is what receiver i holds. */
public final class CellsParser {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\w++\\s*+=");
    private static final Pattern RANGE = Pattern.compile("(\\d++)(?:\\h*+:\\h*+(\\d++))?");

    private final Source source;
    private final String text;
    private final List<Range> ranges = new ArrayList<>();
    private int at;

    private record Range(int holder, long first, long last, int offset) {}

    private CellsParser(Source source) {
        this.source = source;
        this.text = source.content();
        this.at = source.linesBelowTitle(
                        line -> Character.isLetter(line.charAt(0)) && !line.contains("=") && !line.contains("{"))
                .get(0)
                .offset();
    }

    public static Digraph parse(Source source) {
        return new CellsParser(source).array();
    }

    private Digraph array() {
        skipSeparators();
        Matcher assignment = ASSIGNMENT.matcher(text).region(at, text.length());
        at = assignment.lookingAt() ? assignment.end() : at;
        int start = at;
        if (!take('{')) {
            throw source.expected(at, "'{' to open the cell array, as in {[2,3],[1],[]}");
        }
        int receivers = 0;
        for (; !take('}'); receivers++) {
            source.require(Limits.RECEIVERS, receivers + 1, at);
            if (take('[')) {
                while (!take(']')) {
                    range(receivers, "a packet's number or ']'");
                }
            } else {
                range(receivers, "a list in [ ] or '}'");
            }
        }
        skipSeparators();
        if (at < text.length()) {
            throw source.expected(at, "nothing after the cell array (--batch reads one from each line)");
        }
        return graph(new Digraph(source, receivers, start));
    }

    private Digraph graph(Digraph graph) {
        long entries = 0;
        for (Range range : ranges) {
            if (range.first < 1 || range.last > graph.vertices() || range.first > range.last) {
                throw source.errorAt(
                        range.offset, "packets run from 1 up to " + graph.vertices() + ", the number of entries");
            }
            entries += range.last - range.first + 1;
            source.require(Limits.ENTRIES, entries, range.offset);
        }
        for (Range range : ranges) {
            for (long packet = range.first; packet <= range.last; packet++) {
                graph.addArc(range.holder, (int) packet - 1, range.offset);
            }
        }
        return graph;
    }

    private void range(int holder, String expectation) {
        Matcher range = RANGE.matcher(text).region(at, text.length());
        if (!range.lookingAt()) {
            throw source.expected(at, expectation);
        }
        source.require(Limits.ENTRIES, ranges.size() + 1, at);
        long first = Source.number(range.group(1));
        ranges.add(new Range(holder, first, range.group(2) == null ? first : Source.number(range.group(2)), at));
        at = range.end();
    }

    private boolean take(char expected) {
        skipSeparators();
        boolean found = at < text.length() && text.charAt(at) == expected;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSeparators() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '%' || c == '#' || text.startsWith("...", at)) {
                int lineEnd = text.indexOf('\n', at);
                at = lineEnd < 0 ? text.length() : lineEnd;
            } else if (Source.isSeparator(c)) {
                at++;
            } else {
                return;
            }
        }
    }
}

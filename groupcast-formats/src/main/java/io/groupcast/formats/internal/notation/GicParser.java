package io.groupcast.formats.internal.notation;

import io.groupcast.core.Instance;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads {@code (wants|has)} for each receiver. Braces, as papers put them around sets, count as separators. */
public final class GicParser {
    /** As in {@code (1)}. With anything more, such as {@code (1,2)} or {@code (1/2)}, the bar may have been mistyped. */
    private static final Pattern LONE_PACKET = Pattern.compile("(?U)[\\s{]*+\\w++[\\s}]*+\\)");

    private static final Set<String> EMPTY_LIST = Set.of("-", "–", "—", "−", "∅", "[]");

    private final Source source;
    private final String text;
    private int at;

    private GicParser(Source source) {
        this.source = source;
        this.text = source.content();
        this.at = source.linesBelowTitle(GicParser::isTitle).get(0).offset();
    }

    public static Instance parse(Source source) {
        return new GicParser(source).receivers();
    }

    private static boolean isTitle(String line) {
        return line.chars().anyMatch(Character::isLetter) && !line.startsWith("(") && !line.contains("|");
    }

    /** Tells whether a name is read back as itself without quotes. */
    public static boolean isPlain(String name) {
        return !name.isEmpty()
                && name.chars().noneMatch(c -> endsName((char) c))
                && !EMPTY_LIST.contains(name)
                && !isSuspect(name);
    }

    private Instance receivers() {
        NamedReceivers named = new NamedReceivers();
        while (skipBetweenReceivers()) {
            int start = at;
            if (text.charAt(at) != '(') {
                throw source.expected(at, "'(' to open a receiver, as in (1|2,3)");
            }
            at++;
            List<String> wants;
            List<String> has = List.of();
            if (isLonePacket()) {
                wants = namesUpTo(')', "')'");
            } else {
                wants = namesUpTo('|', "'|' between the wanted and the held packets");
                has = namesUpTo(')', "')' to close receiver " + named.nextName());
            }
            named.add(named.nextName(), wants, has, cause -> source.errorAt(start, cause));
        }
        if (named.isEmpty()) {
            throw source.errorAt(0, "no receivers; one looks like (1|2,3)");
        }
        return named.build(source);
    }

    /** A bar rules it out, and looking for one costs far less than the pattern does. */
    private boolean isLonePacket() {
        int end = at;
        while (end < text.length() && text.charAt(end) != '|' && text.charAt(end) != ')') {
            end++;
        }
        return text.startsWith(")", end)
                && LONE_PACKET.matcher(text).region(at, text.length()).lookingAt();
    }

    /** A spreadsheet puts quotes around a cell with a comma in it, and a sentence ends in a full stop. */
    private boolean skipBetweenReceivers() {
        while (skipSeparators() && (text.charAt(at) == '"' || isFullStop())) {
            at++;
        }
        return at < text.length();
    }

    private boolean isFullStop() {
        return text.charAt(at) == '.' && !text.startsWith("..", at);
    }

    private List<String> namesUpTo(char end, String expectation) {
        List<String> names = new ArrayList<>();
        int emptyMark = -1;
        while (skipSeparators() && text.charAt(at) != end) {
            int start = at;
            boolean quoted = text.charAt(at) == '"';
            String name = quoted ? quotedName() : plainName();
            source.require(Limits.NAME_LENGTH, name.length(), start);
            source.require(Limits.ENTRIES, names.size(), start);
            if (name.isEmpty()) {
                throw quoted ? source.errorAt(start, "a name cannot be empty") : source.expected(at, expectation);
            } else if (!quoted && EMPTY_LIST.contains(name)) {
                emptyMark = start;
            } else if (!quoted && isSuspect(name)) {
                throw source.errorAt(
                        start, Words.quote(name) + " is not a packet; list each one, or put the name in quotes");
            } else {
                names.add(name);
            }
        }
        if (at++ == text.length()) {
            throw source.expected(at, expectation);
        }
        if (emptyMark >= 0 && !names.isEmpty()) {
            throw source.errorAt(emptyMark, "a dash means an empty list, but this list names packets; list each one");
        }
        return names;
    }

    /** An ellipsis, a LaTeX command or half of a bracketed list would otherwise pass as a packet that nobody wants. */
    private static boolean isSuspect(String name) {
        char first = name.charAt(0);
        return first == '['
                || first == '\\'
                || (name.endsWith("]") && !name.contains("["))
                || name.contains("..")
                || name.contains("…");
    }

    private String plainName() {
        int start = at;
        while (at < text.length() && !endsName(text.charAt(at))) {
            at++;
        }
        return text.substring(start, at);
    }

    private String quotedName() {
        int open = at;
        do {
            at = text.indexOf('"', at + 1) + 1;
            if (at == 0) {
                throw source.errorAt(open, "this quote is never closed");
            }
        } while (text.startsWith("\"", at));
        return text.substring(open + 1, at - 1).replace("\"\"", "\"");
    }

    private static boolean endsName(char c) {
        return switch (c) {
            case '(', ')', '|', '#', '"', '{', '}' -> true;
            default -> Source.isSeparator(c);
        };
    }

    /** Returns whether any text is left. */
    private boolean skipSeparators() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '#') {
                int lineEnd = text.indexOf('\n', at);
                at = lineEnd < 0 ? text.length() : lineEnd;
            } else if (c == '{' || c == '}' || Source.isSeparator(c)) {
                at++;
            } else {
                return true;
            }
        }
        return false;
    }
}

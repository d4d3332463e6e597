package io.groupcast.formats.internal.source;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Text;
import io.groupcast.core.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** An instance's text as the parsers see it: its lines, and where errors and warnings go. */
public final class Source {

    /** More lines that are not data suggest a wrong format, and must not be skipped in silence. */
    public static final int MOST_TITLE_LINES = 10;

    private static final Pattern REAL = Pattern.compile("[+-]?(?:\\d++(?:[.,]\\d*+)?|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private final Text text;
    private final Consumer<String> warnings;
    private final List<Line> lines;

    /** A line without the blanks around it, and the offset of its first character. */
    public record Line(int offset, String content) {}

    private Source(Text text, Consumer<String> warnings, List<Line> lines) {
        this.text = text;
        this.warnings = warnings;
        this.lines = lines;
    }

    public Source(Text text, Consumer<String> warnings) {
        this(text, warnings, new ArrayList<>());
        String content = text.content();
        for (int start = 0, end; start < content.length(); start = end + 1) {
            end = content.indexOf('\n', start);
            end = end < 0 ? content.length() : end;
            int first = start;
            int last = end;
            while (first < last && isSeparator(content.charAt(first))) {
                first++;
            }
            while (first < last && isSeparator(content.charAt(last - 1))) {
                last--;
            }
            if (first < last && content.charAt(first) != '#') {
                require(Limits.ENTRIES, lines.size() + 1, first);
                lines.add(new Line(first, content.substring(first, last)));
            }
        }
    }

    /** Includes the no-break and zero-width spaces that come along when text is copied from a page. */
    private static boolean isBlank(char c) {
        return c <= ' ' ? c == ' ' || (c >= '\t' && c <= '\r') : c > 0x7F && (Character.isSpaceChar(c) || c == 0x200B);
    }

    public static boolean isSeparator(char c) {
        return c == ',' || c == ';' || isBlank(c);
    }

    public static String strip(String text) {
        int first = 0;
        int last = text.length();
        while (first < last && isBlank(text.charAt(first))) {
            first++;
        }
        while (first < last && isBlank(text.charAt(last - 1))) {
            last--;
        }
        return text.substring(first, last);
    }

    /** Returns the same text without its warnings, for trying a format out. */
    public Source quiet() {
        return new Source(text, warning -> {}, lines);
    }

    public Text text() {
        return text;
    }

    public String content() {
        return text.content();
    }

    /** Returns the lines that hold more than separators or a comment, trimmed of separators. */
    public List<Line> lines() {
        return lines;
    }

    /** Returns the lines below the title, which is never the whole text. */
    public List<Line> linesBelowTitle(Predicate<String> isTitle) {
        int count = titleLength(lines, line -> isTitle.test(line.content()));
        lines.subList(0, count).forEach(line -> skippedTitle(line.offset(), line.content()));
        return lines.subList(count, lines.size());
    }

    public static <T> int titleLength(List<T> lines, Predicate<T> isTitle) {
        int count = 0;
        while (count < lines.size() && count <= MOST_TITLE_LINES && isTitle.test(lines.get(count))) {
            count++;
        }
        return count == lines.size() || count > MOST_TITLE_LINES ? 0 : count;
    }

    public void skippedTitle(int offset, String title) {
        warn(offset, "skipped " + Words.quote(title) + " as a title");
    }

    public void warn(int offset, String warning) {
        warnings.accept(text.place(offset) + ": " + warning);
    }

    public BadInputException errorAt(int offset, String cause) {
        return text.errorAt(offset, cause);
    }

    /** Returns an error that says what was expected at this offset, and what stands there instead. */
    public BadInputException expected(int offset, String what) {
        String content = content();
        return offset >= content.length()
                ? errorAt(content.stripTrailing().length(), "expected " + what + ", but the text ends")
                : errorAt(
                        offset, "expected " + what + ", not '" + Character.toString(content.codePointAt(offset)) + "'");
    }

    public void require(Limits limit, long count, int offset) {
        if (count > limit.most()) {
            throw errorAt(offset, limit.exceeded());
        }
    }

    /** Overwrites what matches with spaces, so that offsets into the rest still fit the source. */
    public static String blank(Pattern unwanted, String text) {
        return unwanted.matcher(text).replaceAll(match -> " ".repeat(match.end() - match.start()));
    }

    /** Reads a number in any notation that programs write, also with a decimal comma; anything else is NaN. */
    public static double real(String word) {
        return REAL.matcher(word).matches() ? Double.parseDouble(word.replace(',', '.')) : Double.NaN;
    }

    /** Reads a run of digits; one too long for any limit comes back as {@link Long#MAX_VALUE}, anything else as -1. */
    public static long number(String word) {
        long number = 0;
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (c < '0' || c > '9') {
                return -1;
            }
            number = number >= Long.MAX_VALUE / 10 ? Long.MAX_VALUE : number * 10 + (c - '0');
        }
        return word.isEmpty() ? -1 : number;
    }
}

package io.groupcast.cli.console;

import java.util.HexFormat;
import org.jline.utils.WCWidth;

/** Keeps users' text from steering a terminal, and measures it in columns. */
public final class SafeText {
    private SafeText() {}

    /** Spells out control characters, line breaks and changes of direction as escapes. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!steers(c)) {
                safe.append(c);
            } else if (c == '\n' || c == '\t') {
                safe.append(c == '\n' ? "\\n" : "\\t");
            } else {
                safe.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return safe.toString();
    }

    private static boolean steers(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    static int width(String text) {
        return text.codePoints().map(WCWidth::wcwidth).sum();
    }

    /** Returns as much of the start as fits. */
    static String cut(String text, int columns) {
        int end = 0;
        for (int used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            used += WCWidth.wcwidth(text.codePointAt(end));
            if (used > columns) {
                break;
            }
        }
        return text.substring(0, end);
    }
}

package io.groupcast.cli.console;

import java.util.HexFormat;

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
        return text.codePoints().map(SafeText::width).sum();
    }

    /** Returns as much of the start as fits. */
    static String cut(String text, int columns) {
        int end = 0;
        for (int used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            used += width(text.codePointAt(end));
            if (used > columns) {
                break;
            }
        }
        return text.substring(0, end);
    }

    private static int width(int codePoint) {
        int type = Character.getType(codePoint);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean wide = (codePoint >= 0x2E80 && codePoint <= 0xD7A3)
                || (codePoint >= 0xFF01 && codePoint <= 0xFF60)
                || (codePoint >= 0x1F300 && codePoint <= 0x3FFFD);
        return wide ? 2 : 1;
    }
}

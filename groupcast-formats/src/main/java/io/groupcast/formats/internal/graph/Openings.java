package io.groupcast.formats.internal.graph;

import java.util.regex.Pattern;

/** How some formats begin. They stand apart from their parsers, so that recognising a file loads no library. */
public final class Openings {
    /** Some collections write one percent sign, where the format has two. */
    public static final Pattern MATRIX_MARKET = Pattern.compile("(?i)%++\\h*+MatrixMarket\\b");

    public static final Pattern GRAPHML = Pattern.compile("<(?:\\?xml|(?:\\w++:)?graphml)\\b");
    public static final Pattern GML = Pattern.compile("(?i)graph[\\s,;]*+\\[[\\s,;]*+[a-z#\\]]");
    public static final Pattern DOT = Pattern.compile(
            "(?i)(?:strict\\s++)?(?:di)?graph\\b\\s*+(?:\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\\s{=]++)?\\s*+\\{");

    private Openings() {}
}

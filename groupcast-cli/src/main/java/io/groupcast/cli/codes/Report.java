package io.groupcast.cli.codes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groupcast.formats.internal.JsonOutput;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Assembles the page of {@code compare --html}. Users' text enters it only as JSON data, which the script puts into
 * text nodes; and its content security policy allows no other script and no request.
 */
final class Report {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private Report() {}

    static String page(String title, Comparison comparison) throws IOException {
        String script = resource("grid.js") + resource("report.js");
        Map<String, String> parts = Map.of(
                "style", resource("report.css"),
                "script", script,
                "scriptHash", sha256(script),
                "data", JsonOutput.line(json -> new ReportData(comparison, json).write(title)));
        return PLACEHOLDER
                .matcher(resource("report.html"))
                .replaceAll(placeholder -> Matcher.quoteReplacement(parts.get(placeholder.group(1))));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}

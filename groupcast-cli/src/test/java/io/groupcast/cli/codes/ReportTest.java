package io.groupcast.cli.codes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.groupcast.cli.Run;
import io.groupcast.cli.Shell;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, all in one visit. Without Chromium it is skipped, except where CI is set. */
class ReportTest {
    private static final String EXAMPLE_1 = "(1|4) (1|2,3) (2|1,3) (3|1,2) (4|1)";
    private static final String MARKUP = "</script><img src=x onerror=alert(1)><b>\"'&amp;{{data}}$1<!--";
    private static final String WIDE = "width:1200px;height:900px";
    private static final String PHONE = "width:360px;height:700px";
    private static final Map<String, String> SEEN = new HashMap<>();

    private static String dense;

    @BeforeAll
    static void visit(@TempDir Path folder) throws IOException, InterruptedException {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(bin -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(bin, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent() || System.getenv("CI") != null, "Chromium is not on the PATH");
        assertThat(chromium).as("Chromium on the PATH").isPresent();

        dense = Run.of("generate", "random-groupcast", 12, 2).out();
        String named = "{\"receivers\": [{\"name\": \"NAME\", \"wants\": [\"NAME\"]}]}"
                .replace("NAME", MARKUP.replace("\"", "\\\""));
        String small = report(EXAMPLE_1, "upm,uncoded");
        String frames = frame("small", WIDE, small)
                + frame("phone", PHONE + ";color-scheme:dark", small)
                + frame("dense", WIDE, report(dense, "mds"))
                + frame(
                        "large",
                        PHONE,
                        report(
                                Run.of("generate", "random-groupcast", 250, 2, "--held", "10%")
                                        .out(),
                                "clique-cover"))
                + frame("collapsed", "width:1px", small)
                + frame("named", PHONE, report(named, "uncoded"));
        Path page = folder.resolve("frames.html");
        try (InputStream script = ReportTest.class.getResourceAsStream("visit.js")) {
            Files.writeString(
                    page,
                    "<!DOCTYPE html><meta charset=utf-8><script>" + new String(script.readAllBytes(), UTF_8)
                            + "</script>" + frames);
        }
        Pattern.compile("(?m)^([\\w.-]+)=(.*)$")
                .matcher(dump(chromium.get(), page))
                .results()
                .forEach(line -> SEEN.put(line.group(1), URLDecoder.decode(line.group(2), UTF_8)));
    }

    private static String report(String instance, String schemes) {
        return Run.withInput(instance, "compare", "-", "--scheme", schemes, "--effort", 20, "--html", "-")
                .out();
    }

    private static String frame(String name, String style, String html) {
        return "<iframe name=%s style='%s' srcdoc=\"%s\"></iframe>"
                .formatted(name, style, html.replace("&", "&amp;").replace("\"", "&quot;"));
    }

    private static String dump(Path chromium, Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        return Shell.run(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD))
                .success();
    }

    @Test
    void everyPageFitsItsScreenAndAsksForNothing() {
        assertThat(SEEN.entrySet()).noneMatch(entry -> entry.getKey().endsWith("error"));
        for (String frame : List.of("small", "phone", "dense", "large", "named")) {
            assertThat(SEEN).containsEntry(frame + ".overflow", "0").containsEntry(frame + ".requests", "0");
        }
    }

    @Test
    void barsAreToScaleAgainstTheBound() {
        assertThat(Double.parseDouble(SEEN.get("small.bar.upm"))).isEqualTo(1);
        assertThat(Double.parseDouble(SEEN.get("small.bar.uncoded"))).isCloseTo(2, within(0.02));
    }

    @Test
    void theGridShowsTheInstanceInBlocksAndARowChoosesItsReceiver() {
        assertThat(SEEN).containsEntry("small.wants", "5").containsEntry("small.has", "8");
        assertThat(SEEN.get("small.caption")).contains("2 blocks of upm");
        assertThat(SEEN.get("small.readout")).startsWith("Receiver " + SEEN.get("small.clicked") + " wants ");
        assertThat(SEEN.get("small.clicked")).isNotEqualTo("1");
    }

    @Test
    void fiveHundredUsersAreAllDrawnAndAllNamedWhenEnlarged() {
        assertThat(SEEN).containsEntry("large.wants", "500").containsEntry("large.labels", "500");
    }

    @Test
    void theBrowsersAlgebraAgreesWithTheDecoder() {
        assertThat(SEEN.get("small.decoding.upm")).matches("x4 = w\\d \\+ x1");
        assertThat(SEEN.get("small.decoding.uncoded")).isEqualTo("x4 = w4");
        String decoding = SEEN.get("dense.decoding.mds").replace('·', '*');
        assertThat(decoding).contains("*x");
        assertThat(Run.withInput(dense, "solve", "-", "--scheme", "mds", "--receiver", 24)
                        .out())
                .contains("receiver 24:  " + decoding + "\n");
    }

    @Test
    void darkModeIsDark() {
        assertThat(SEEN)
                .containsEntry("phone.background", "rgb(17, 20, 26)")
                .containsEntry("small.background", "rgb(245, 246, 248)");
    }

    @Test
    void namesStayText() {
        assertThat(SEEN)
                .containsEntry("named.receivers", MARKUP)
                .containsEntry("named.elements", SEEN.get("small.elements"));
    }
}

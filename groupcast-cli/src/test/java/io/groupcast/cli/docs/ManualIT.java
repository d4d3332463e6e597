package io.groupcast.cli.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.cli.Run;
import io.groupcast.cli.Shell;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's examples against the package, each page in an empty folder. In a {@code console} block, each line
 * after {@code $} must succeed and print what stands below it. A page's {@code java} blocks run last, as one method, and
 * must print what their {@code // prints:} comments say.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
    private static final Path ROOT =
            Path.of(System.getProperty("groupcast.root")).normalize();
    private static final Path PACKAGE = Path.of(System.getProperty("groupcast.folder"));
    private static final String JAR = PACKAGE.resolve("lib/groupcast.jar").toString();

    /** Every example ends before the optimising compiler would pay. {@code PackageIT} runs the command as it is. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private static final Pattern PRINTS = Pattern.compile("// prints: (.*)");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]*)(?:#([^)]*))?\\)");
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");
    private static final List<String> IMPORTED = List.of(
            "io.groupcast.core",
            "io.groupcast.solver",
            "io.groupcast.formats",
            "io.groupcast.delivery",
            "io.groupcast.multicast",
            "java.util",
            "java.nio.file",
            "java.nio.channels",
            "java.time");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
                    .map(ROOT::relativize)
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Execution(ExecutionMode.CONCURRENT)
    void examplesDoWhatThePageSays(Path page) throws IOException, InterruptedException {
        Path launcher = Files.writeString(folder.resolve("groupcast"), "#!/bin/sh\nexec groupcast \"$@\"\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
        StringBuilder java = new StringBuilder();
        for (Example example : Example.in(Files.readString(ROOT.resolve(page)))) {
            if (example.file().isPresent()) {
                Path file = folder.resolve(example.file().get());
                Files.createDirectories(file.getParent());
                Files.writeString(file, example.body());
            } else if (example.language().equals("console") && example.canRun()) {
                runSession(example.body());
            } else if (example.language().equals("java")) {
                java.append(example.body());
            }
        }
        if (!java.isEmpty()) {
            runJava(java.toString());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        Path here = ROOT.resolve(page);
        for (Matcher link = LINK.matcher(Files.readString(here)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? here : here.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as(link.group()).contains(link.group(2));
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
                .map(words -> words.strip().replace(' ', '-'))
                .toList();
    }

    @Test
    void theManualHasEveryFlag() throws IOException {
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(ROOT.resolve(page)));
        }
        assertThat(flagsIn(manual))
                .containsAll(flagsIn(Run.of("completion")
                        .out()
                        .lines()
                        .filter(line -> line.contains("_opts="))
                        .collect(Collectors.joining("\n"))));
    }

    private static List<String> flagsIn(CharSequence text) {
        List<String> flags =
                FLAG.matcher(text).results().map(MatchResult::group).distinct().toList();
        assertThat(flags).contains("--scheme", "--into");
        return flags;
    }

    @Test
    void wrongOutputWouldBeNoticed() {
        assertThat(Example.matches("a  1 ms\n...\nrate ...!", "a 2.5 s\nb\nc\nrate 3!\n"))
                .isTrue();
        assertThat(Example.matches("a\nrate 2", "a\nrate 3\n")).isFalse();
        assertThat(Example.matches("a", "a\nb\n")).isFalse();
        assertThat(Example.in("<!-- not run: why -->\n```console\n$ a\n```\n\n```console\n$ b\n```\n"))
                .containsExactly(new Example("", "console", "$ b\n"));
    }

    private void runSession(String session) throws IOException, InterruptedException {
        String path = PACKAGE.resolve("bin") + File.pathSeparator + System.getenv("PATH");
        Map<String, String> environment = Map.of("PATH", path, "GROUPCAST_OPTS", QUICK_START);
        for (String step : session.split("(?m)^(?=\\$ )")) {
            assertThat(step).startsWith("$ ");
            String[] commandAndOutput = step.substring(2).split("(?<!\\\\)\n", 2);
            String output = Shell.run(folder, environment, commandAndOutput[0]).success();
            assertThat(commandAndOutput[1].isBlank() || Example.matches(commandAndOutput[1], output))
                    .as("the page shows%n%s%nbut the output is%n%s", step, output)
                    .isTrue();
        }
    }

    private static void compile(Path source) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, "-proc:none", "-encoding", "UTF-8", "-cp", JAR, source.toString());
        assertThat(status).as(messages.toString(UTF_8)).isZero();
    }

    private void runJava(String code) throws IOException, InterruptedException {
        Map<Boolean, String> byIsImport = code.lines()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                IMPORTED.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining())
                        + byIsImport.get(true)
                        + "\nclass Page { public static void main(String[] args) throws Exception {\n"
                        + byIsImport.get(false) + "\n}}");
        compile(source);
        String output = Shell.run(
                        folder,
                        Map.of("CLASSPATH", JAR + File.pathSeparator + "."),
                        "\"$JAVA_HOME/bin/java\" " + QUICK_START + " -Dfile.encoding=UTF-8 Page")
                .success();
        List<String> promised =
                PRINTS.matcher(code).results().map(comment -> comment.group(1)).toList();
        assertThat(promised.isEmpty() || Example.matches("...\n" + String.join("\n...\n", promised) + "\n...", output))
                .as("the page promises %s, but the output is%n%s", promised, output)
                .isTrue();
    }
}

package io.groupcast.cli.codes;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.cli.Run;
import io.groupcast.core.Instance;
import io.groupcast.formats.InstanceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
    private static final String EXAMPLE_1 = "(1|4) (1|2,3) (2|1,3) (3|1,2) (4|1)";

    @TempDir
    Path folder;

    @Test
    void solveReadsLikeThePaper() {
        Run run = Run.withInput(EXAMPLE_1, "solve", "-", "--scheme", "upm", "--explain");
        assertThat(run.out())
                .contains(
                        "\nSteps\n",
                        " = x1 + x4\n",
                        " = x1 + x2 + x3\n",
                        "\nRate         2\nLower bound  2 (acyclic",
                        "\nOptimal")
                .containsPattern("receiver 5: +x4 = w\\d \\+ x1\n");
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
    }

    @Test
    void aLongDecodingIsCutShortUnlessAskedFor() {
        String cycle = Run.of("generate", "cycle", 250).out();
        assertThat(Run.withInput(cycle, "solve", "-").out())
                .contains("receiver 200:", "(50 receivers not shown")
                .doesNotContain("receiver 250:");
        assertThat(Run.withInput(cycle, "solve", "-", "--receiver", 250).out())
                .contains("receiver 250:")
                .doesNotContain("receiver 200:");
    }

    @Test
    void namesStayTextAndStayApart() {
        String instance = """
                {"receivers": [{"name": "\\u001b[2J\\n", "wants": ["w1", "1", "x1", "a + \\u009b\\u202e"]}]}""";
        String text = Run.withInput(instance, "solve", "-", "--scheme", "uncoded", "--explain")
                .out();
        assertThat(text).contains("receiver \\u001b[2J:", "= \"w1\"\n", "= \"1\"\n", "= x1\n");
        String json = Run.withInput(instance, "solve", "-", "--json").out();
        String error = Run.withInput("{\"\\u001b[2J\": 1}", "solve", "-").err();
        assertThat(text + json + error).matches("[\\x20-\\x7E\n]+");
    }

    @Test
    void reversedArcsGiveACodeForTheOtherConvention() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph"), "p sp 4 4\na 1 2\na 2 3\na 3 1\na 4 1\n");
        String plan = Run.of("solve", graph, "--reverse-arcs", "--json").out();
        Path reversed = Files.writeString(folder.resolve("reversed"), "(1|3,4) (2|1) (3|2) (4|-)");
        assertThat(Run.withInput(plan, "verify", reversed, "-").status()).isZero();
    }

    @Test
    void verifyNamesEachReceiverThatCannotDecode() throws IOException {
        Path instance = Files.writeString(folder.resolve("one.gic"), EXAMPLE_1);
        String plan = "{\"transmissions\": [[{\"packet\": 1}, {\"packet\": 2}, {\"packet\": 3}]]}";
        Run run = Run.withInput(plan, "verify", instance, "-");
        assertThat(run.out()).isEqualTo("""
                transmissions  fails  receiver 1 cannot decode packet 1
                transmissions  fails  receiver 5 cannot decode packet 4

                The plan fails: transmissions.
                """);
        assertThat(run.status()).isEqualTo(1);
        assertThat(Run.withInput(plan, "verify", instance, "-", "--json").out())
                .startsWith("{\"valid\":false,\"findings\":[{\"key\":\"transmissions\",\"verdict\":\"fails\",");
    }

    @Test
    void compareGivesTheSameFiguresInEveryForm() throws IOException {
        Path csv = folder.resolve("rates.csv");
        Run run = Run.withInput(EXAMPLE_1, "compare", "-", "--csv", csv);
        assertThat(run.out())
                .containsPattern("\nppm +3 +1 +exact")
                .containsPattern("\nuncoded +4 +2 +finished +GF\\(2\\)")
                .contains("rate 2 is optimal");
        assertThat(Files.readString(csv))
                .startsWith("scheme,rate,lowerBound,gap,optimal,exact,field,seconds\n")
                .contains("\nppm,3,2,1,false,true,", "\nupm,2,2,0,true,true,2,");
        assertThat(Run.withInput(EXAMPLE_1, "compare", "-", "--json", "--scheme", "uncoded")
                        .out())
                .startsWith("""
                        {"format":"groupcast-comparison/1","lowerBound":2,"schemes":[{"scheme":"uncoded","rate":4,"gap":2,\
                        "optimal":false,"exact":true,"field":2,"seconds":""");
    }

    @Test
    void aGapThatASplitCouldCloseNamesTheFlag() {
        assertThat(Run.withInput("Dhc", "solve", "-", "--effort", "2000").out())
                .contains("multiple of 2", "try --split auto");
        assertThat(Run.withInput("Dhc", "solve", "-", "--effort", "2000", "--split", "auto")
                        .out())
                .contains("each packet in 2 parts", "Optimal")
                .doesNotContain("try --split");
    }

    @Test
    void aSchemeThatDoesNotMinimiseSaysOnlyThatItFinished() throws IOException {
        assertThat(Run.withInput(EXAMPLE_1, "solve", "-", "--scheme", "uncoded").out())
                .contains("uncoded finished")
                .doesNotContain("no better", "exact");
        assertThat(Run.withInput(EXAMPLE_1, "solve", "-", "--scheme", "uncoded", "--batch")
                        .out())
                .contains("rate 4, bound 2, finished");
        assertThat(Run.withInput(EXAMPLE_1, "solve", "-", "--scheme", "ppm").out())
                .contains("ppm can do no better");

        Path page = folder.resolve("report.html");
        Run.withInput(EXAMPLE_1, "compare", "-", "--scheme", "uncoded,ppm", "--html", page);
        assertThat(Files.readString(page)).containsSubsequence("\"outcome\":\"finished\"", "\"outcome\":\"exact\"");
    }

    @Test
    void compareLosesNothing() throws IOException {
        Path instance = Files.writeString(folder.resolve("one.csv"), "1,*\n*,1\n");
        assertThat(Run.of("compare", instance, "--csv", instance).status()).isEqualTo(2);
        assertThat(Run.withInput("(1", "compare", "-", "--html", folder.resolve("page.html"))
                        .status())
                .isEqualTo(2);
        assertThat(instance).hasContent("1,*\n*,1\n");
        assertThat(folder.toFile().list()).containsExactly("one.csv");
    }

    @Test
    void generatePrintsEveryFamilyThatItsHelpLists() {
        assertThat(Run.of("generate", "example", 1).out()).isEqualTo(EXAMPLE_1.replace(' ', '\n') + "\n");
        String help = Run.of("generate", "--help").out();
        for (String family : new Family.Ids()) {
            assertThat(help).containsPattern(" " + family + "[ ,]");
        }
        assertThat(help.substring(help.indexOf("Families:")).lines())
                .as("no line is so long that it wraps")
                .allMatch(line -> line.isEmpty() || line.startsWith(" ") || line.endsWith(":"));
        for (String parameters : List.of(
                "groups 3",
                "subsets 4 3",
                "cycle 3",
                "complete 3",
                "acyclic 3",
                "caching 3 1 2",
                "shuffling 4 2 --extra 10%",
                "neighbouring-side-information 7 1 2",
                "neighbouring-interference 7 1 2",
                "circulant 8 1 4",
                "cycle-product 3",
                "interlinked-cycles 4",
                "odd-intersections 5 3",
                "matroid 5 123 345",
                "matroid 10 1,2,10 345",
                "groetzsch",
                "chvatal",
                "random-caching 3 2 4",
                "random-unicast 4",
                "random-groupcast 4 2",
                "higman-sims",
                "random-fleet 3 8 2",
                "planted 6 2 3")) {
            assertThat(generated(parameters + " --json")).as(parameters).isEqualTo(generated(parameters));
        }
    }

    private static Instance generated(String parameters) {
        return InstanceReader.defaults()
                .parse(Run.of((Object[]) ("generate " + parameters).split(" ")).out());
    }

    @Test
    void aCountIsConsecutiveSeedsAndAShuffleKeepsTheRate() {
        List<String> lines = Run.of("generate", "groups", 5, "--shuffle", "--count", 2, "--seed", 7)
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(2).doesNotHaveDuplicates();
        assertThat(Run.of("generate", "groups", 5, "--shuffle", "--seed", 8).out())
                .isEqualToIgnoringWhitespace(lines.get(1));
        assertThat(Run.withInput(String.join("\n", lines), "solve", "-", "--batch", "--scheme", "iupm")
                        .out()
                        .lines())
                .hasSize(2)
                .allMatch(line -> line.contains("rate 4, bound 4, optimal"));
    }

    @Test
    void paperRecomputesTheTable() {
        assertThat(Run.of("paper", "--k", "3,5").out()).isEqualToNormalizingWhitespace("""
                instance ppm upm iupm heuristic capm lower bound
                (k,2), k = 3 2 2 2 3 2 2
                (k,2), k = 5 7 5 4 5 7 4
                Every search is exact, every heuristic finished, and every rate has a verified code.
                """);
    }
}

package io.groupcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupcastTest {
    @Test
    void everyCommandHasAnExampleInItsHelpAndIsCompleted() {
        List<String> commands = Run.of("--help")
                .out()
                .lines()
                .dropWhile(line -> !line.equals("Commands:"))
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.matches(" {2}\\S.*"))
                .map(line -> line.strip().split(" ")[0])
                .toList();
        assertThat(commands).contains("solve", "compare", "verify", "generate");
        String completion = Run.of("completion").out();
        for (String command : commands) {
            Run help = Run.of("help", command);
            assertThat(help.status()).isZero();
            assertThat(help.out()).containsPattern("(?s)\nExamples?:\n.*groupcast " + command);
            assertThat(help.out()).as("a wrapped example").doesNotContainPattern("\n {2}groupcast .*\n\\S");
            assertThat(completion).contains("_picocli_groupcast_" + command);
        }
    }

    @Test
    void noCommandIsBadUsage() {
        Run run = Run.of();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("Usage: groupcast");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            slove                              ==> unknown command 'slove'; did you mean 'solve'?
            solve                              ==> Missing required parameter: 'INSTANCE'
            solve - extra                      ==> unexpected argument 'extra'
            solve - --jsno                     ==> unknown option '--jsno'; did you mean '--json'?
            solve - --time-limit soon          ==> --time-limit: 'soon' is not a time
            solve - --format graph7            ==> --format: unknown format 'graph7'; did you mean 'graph6'?
            solve - --field 9                  ==> the field must be 2, 4, 16, 256, 65536 or an odd prime below 256
            solve - --split half               ==> --split takes a whole number or auto
            solve - --split 0                  ==> the split must be from 1
            solve - --receiver 9               ==> standard input: no receiver is named '9'
            solve - --batch --explain          ==> --explain does not fit on one line
            solve @missing.gic                 ==> @missing.gic: no such file or folder
            solve . --batch                    ==> .: a folder, not a file
            verify - -                         ==> only one of the instance and the plan
            compare - --json --csv             ==> only one of --json, --csv and --html
            compare - --html missing/page.html ==> missing/page.html: cannot be written: no such file or folder
            generate gruops 3                  ==> unknown family 'gruops'; did you mean 'groups'?
            generate subsets 3                 ==> expected 'groupcast generate subsets N R'
            generate cycle 5 --held 10%        ==> --held is for the random families
            generate random-unicast 5 --held 5 ==> --held: '5' is not a share
            generate complete 2000000000       ==> the instance would be too large
            """)
    void badUsageIsOneLineAndStatusTwo(String commandLine, String message) {
        Run run = Run.withInput("(1|2) (2|1)", (Object[]) commandLine.split(" "));
        assertThat(run.err()).startsWith("groupcast: " + message).hasLineCount(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(2);
    }
}

package io.groupcast.cli.codes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.cli.Groupcast;
import io.groupcast.cli.Run;
import io.groupcast.cli.console.Console;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.formats.InstanceReader;
import io.groupcast.formats.StoredPlan;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StreamingTest {
    @Test
    void answersComeInOrderAndABadLineLosesNoOther() {
        int count = 1500;
        String input = IntStream.rangeClosed(1, count)
                .mapToObj(line -> line == 700 ? "(1|2" : "(p" + line + "|-)")
                .collect(Collectors.joining("\n"));
        Run run = Run.withInput(input, "solve", "-", "--batch", "--json", "--threads", 3);
        List<String> answers = run.out().lines().toList();
        assertThat(answers).hasSize(count);
        for (int line = 1; line <= count; line++) {
            assertThat(answers.get(line - 1))
                    .contains(line == 700 ? "{\"line\":700,\"error\":" : "\"packet\":\"p" + line + "\"");
        }
        assertThat(run.err())
                .startsWith("groupcast: standard input:700:5: expected ')'")
                .hasLineCount(1);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aRealProcessAnswersBeforeItsInputEndsAndStopsOnASignal() throws IOException, InterruptedException {
        Process process = Run.process("solve", "-", "--batch").start();
        try (Writer in = process.outputWriter(UTF_8);
                BufferedReader out = process.inputReader(UTF_8)) {
            in.write("A_\n");
            in.flush();
            assertThat(out.readLine()).isEqualTo("line 1: rate 1, bound 1, optimal, GF(2): x1 + x2");
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(1);
            assertThat(process.errorReader(UTF_8).readLine()).isEqualTo("groupcast: interrupted after 1 instance");
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aTerminalShowsTheGapAndCtrlCPrintsTheBestSoFar() {
        Run hard = Run.of("generate", "random-unicast", 60);
        AtomicReference<Runnable> ctrlC = new AtomicReference<>();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream terminal = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                if (toString(UTF_8).contains("gap")) {
                    ctrlC.get().run();
                }
            }
        };
        Console console = new Console(new ByteArrayInputStream(hard.bytes()), out, terminal, 80, action -> {
            ctrlC.set(action);
            return () -> {};
        });

        assertThat(Groupcast.run(console, "solve", "-", "--json", "--time-limit", "1h"))
                .isZero();

        assertThat(terminal.toString(UTF_8))
                .containsPattern("best {2}rate \\d+ {2}bound \\d+ {2}gap \\d+")
                .endsWith("\u001B[Kgroupcast: interrupted; this is the best code so far\n");
        Instance instance = InstanceReader.defaults().parse(hard.out());
        assertThat(out.toString(UTF_8)).contains("\"exact\":false");
        assertThat(Verifier.failures(
                        instance,
                        StoredPlan.parse(instance, out.toString(UTF_8)).code()))
                .isEmpty();
    }

    @Test
    void fewInputsAreReadWhileTheWorkersAreBusy() throws Exception {
        AtomicInteger read = new AtomicInteger();
        Function<Integer, Optional<Integer>> slowly = input -> {
            LockSupport.parkNanos(200_000_000);
            return Optional.of(read.get());
        };
        try (OrderedPool<Integer> pool = new OrderedPool<>(() -> Optional.of(read.incrementAndGet()), slowly, 1)) {
            // One is being worked on, and one is in the feeder's hands.
            assertThat(pool.next(() -> false).orElseThrow()).isLessThanOrEqualTo(OrderedPool.UNSTARTED_PER_THREAD + 2);
        }
    }

    @Test
    void aSchemeWithoutACodeKeepsItsRowInEveryForm() {
        assertThat(interruptedComparison("--csv")).contains("\nmds,,0,,,,,");
        assertThat(interruptedComparison("--json"))
                .contains("{\"scheme\":\"mds\",\"rate\":null,\"error\":\"interrupted");
        assertThat(interruptedComparison("--html=-")).contains("\"refusal\":\"interrupted");
        assertThat(interruptedComparison("--seed=1")).containsPattern("\nmds( +-){4} .* interrupted before it ran\n");
    }

    private static String interruptedComparison(String flag) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream("A_".getBytes(UTF_8)), out, new ByteArrayOutputStream(), 0, action -> {
                    action.run();
                    return () -> {};
                });
        assertThat(Groupcast.run(console, "compare", "-", flag)).isEqualTo(1);
        return out.toString(UTF_8);
    }
}

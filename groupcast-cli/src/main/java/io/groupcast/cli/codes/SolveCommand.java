package io.groupcast.cli.codes;

import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.PlanWriter;
import io.groupcast.solver.Options;
import io.groupcast.solver.Plan;
import io.groupcast.solver.Scheme;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code groupcast solve}. */
@Command(
        name = "solve",
        description = "Find a code for an instance, with its rate and a lower bound.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  echo '(1|4) (1|2,3) (2|1,3) (3|1,2) (4|1)' | groupcast solve -",
            "  groupcast solve instance.gic --scheme iupm --explain",
            "  nauty-geng 8 | groupcast solve - --batch --json"
        })
public final class SolveCommand implements Callable<Integer> {
    @Option(
            names = "--scheme",
            paramLabel = "SCHEME",
            completionCandidates = SearchOptions.SchemeIds.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: best.")
    Scheme scheme = Scheme.BEST;

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    InstanceOptions input = new InstanceOptions();

    @Option(names = "--batch", description = "Read one instance a line, and answer in order, one line each.")
    boolean batch;

    @Option(names = "--explain", description = "Show the scheme's steps in the paper's terms.")
    boolean explain;

    @Option(names = "--receiver", paramLabel = "NAME", description = "Show how this receiver decodes. May be repeated.")
    List<String> receivers = new ArrayList<>();

    @Option(names = "--json", description = "Print the plan as one line of JSON.")
    boolean json;

    private final Console console;

    SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (!receivers.isEmpty() && (batch || json)) {
            throw new BadInputException("--receiver is for text output, not for --batch or --json");
        } else if (explain && batch && !json) {
            throw new BadInputException("--explain does not fit on one line; with --batch, add --json");
        }
        Options options = search.options().withExplanation(explain);
        return batch ? solveEachLine(options) : solveOne(options);
    }

    private int solveOne(Options options) {
        long start = System.nanoTime();
        Instance instance = input.read(console);
        // Standard input may have been waiting for somebody else.
        Duration reading = Console.isStandard(input.file) ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - start);
        List<Receiver> chosen =
                receivers.stream().map(name -> receiver(instance, name)).toList();
        Plan plan;
        try (Watch watch = new Watch(console)) {
            plan = watch.solve(scheme.id(), scheme, instance, search.afterReading(options, reading));
            if (watch.isInterrupted()) {
                console.warn("interrupted; this is the best code so far");
            }
        } catch (BadInputException e) {
            throw new BadInputException(input.name() + ": " + e.getMessage(), e);
        }
        if (json) {
            console.write(PlanWriter.json(instance, plan) + "\n");
        } else {
            new PlanText(instance, plan).print(console, chosen);
            if (scheme == Scheme.BEST) {
                search.splitAdvice(plan.rate(), plan.bound().value()).ifPresent(console::println);
            }
        }
        return Errors.DONE;
    }

    private Receiver receiver(Instance instance, String name) {
        return instance.receivers().stream()
                .filter(receiver -> receiver.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(input.name() + ": no receiver is named " + Words.quote(name)));
    }

    private int solveEachLine(Options options) throws IOException, InterruptedException, ExecutionException {
        try (InputStream in = console.open(input.file);
                Watch watch = new Watch(console)) {
            return new BatchSolver(console, watch, input.name(), scheme, options.withThreads(1), json)
                    .run(input.reader(console).batch(input.name(), in), search.threads);
        }
    }
}

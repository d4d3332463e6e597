package io.groupcast.cli.codes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import io.groupcast.cli.console.OutputFile;
import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.solver.Options;
import io.groupcast.solver.Scheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code groupcast compare}. */
@Command(
        name = "compare",
        description = "Run every scheme on an instance, and show them side by side.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example:", "  groupcast generate example 2 | groupcast compare - --html report.html"})
public final class CompareCommand implements Callable<Integer> {
    @Option(
            names = "--scheme",
            paramLabel = "SCHEME",
            split = ",",
            completionCandidates = SearchOptions.SchemeIds.class,
            description = "Only these, of ${COMPLETION-CANDIDATES}.")
    List<Scheme> schemes = new ArrayList<>();

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    InstanceOptions input = new InstanceOptions();

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a report: one page that needs no network.")
    @Nullable
    Path html;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            arity = "0..1",
            fallbackValue = "-",
            preprocessor = NotAnInstance.class,
            description = "Also write the table as CSV; without FILE, print it so.")
    @Nullable
    Path csv;

    @Option(names = "--json", description = "Print the table as JSON.")
    boolean json;

    private final Console console;

    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<Path> outputs = Stream.of(html, csv).filter(Objects::nonNull).toList();
        requireDistinct(outputs);
        Options options = search.options();
        Instance instance = input.read(console);
        // The files are opened first, so that a bad path does not cost a whole search.
        try (OutputFile page = html == null ? null : console.create(html);
                OutputFile sheet = csv == null ? null : console.create(csv)) {
            Comparison comparison;
            try (Watch watch = new Watch(console)) {
                List<Scheme> chosen = schemes.isEmpty()
                        ? List.of(Scheme.values())
                        : schemes.stream().distinct().toList();
                comparison = Comparison.run("", instance, chosen, options, watch);
                if (watch.isInterrupted()) {
                    console.warn("interrupted; these are the codes so far");
                }
            }
            if (sheet != null) {
                save(sheet, comparison.csv());
            }
            if (page != null) {
                Path name = Console.isStandard(input.file) ? null : input.file.getFileName();
                save(page, Report.page(name == null ? "Comparison of schemes" : name.toString(), comparison));
            }
            if (outputs.stream().noneMatch(Console::isStandard)) {
                print(comparison);
            }
            return comparison.shortest().isPresent() ? Errors.DONE : Errors.FAILED;
        }
    }

    private void requireDistinct(List<Path> outputs) throws IOException {
        if (outputs.stream().filter(Console::isStandard).count() + (json ? 1 : 0) > 1) {
            throw new BadInputException("only one of --json, --csv and --html can go to standard output");
        } else if (outputs.stream()
                        .map(path -> path.toAbsolutePath().normalize())
                        .distinct()
                        .count()
                < outputs.size()) {
            throw new BadInputException(html + ": --csv and --html need a file each");
        }
        for (Path output : outputs) {
            if (Files.isRegularFile(output) && Files.exists(input.file) && Files.isSameFile(output, input.file)) {
                throw new BadInputException(output + ": this is the instance, which would be overwritten");
            }
        }
    }

    private static void save(OutputFile file, String content) throws IOException {
        file.stream().write(content.getBytes(UTF_8));
        file.commit();
    }

    private void print(Comparison comparison) {
        if (json) {
            console.printJson(comparison::writeJson);
            return;
        }
        console.println(Notation.size(comparison.instance()));
        console.println("");
        console.print(comparison.table());
        console.println("");
        console.println(comparison.verdict());
        comparison
                .shortest()
                .filter(rate -> schemes.isEmpty() || schemes.contains(Scheme.BEST))
                .flatMap(rate -> search.splitAdvice(rate, comparison.bound().value()))
                .ifPresent(console::println);
    }

    /** Keeps {@code --csv a.gic} from taking the instance for its own file, and overwriting it. */
    static final class NotAnInstance implements IParameterPreprocessor {
        private static final Pattern INSTANCE = Pattern.compile(
                "(?is).*\\.(gic|json|m|[gds]6|col|clq|dimacs|edges|edgelist|mtx|gml|graphml|dot|gv|pda)");

        @Override
        @SuppressWarnings("JdkObsolete") // The stack is picocli's.
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            boolean attached = "=".equals(info.get("separator"));
            if (!attached && !args.isEmpty() && INSTANCE.matcher(args.peek()).matches()) {
                args.push("-");
            }
            return false;
        }
    }
}

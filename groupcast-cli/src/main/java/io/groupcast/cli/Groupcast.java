package io.groupcast.cli;

import io.groupcast.cli.codes.CompareCommand;
import io.groupcast.cli.codes.GenerateCommand;
import io.groupcast.cli.codes.PaperCommand;
import io.groupcast.cli.codes.SolveCommand;
import io.groupcast.cli.codes.VerifyCommand;
import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import io.groupcast.cli.console.Units;
import io.groupcast.cli.delivery.InventoryCommand;
import io.groupcast.cli.delivery.PackCommand;
import io.groupcast.cli.delivery.SimulateCommand;
import io.groupcast.cli.delivery.UnpackCommand;
import io.groupcast.cli.live.KeygenCommand;
import io.groupcast.cli.live.ReceiveCommand;
import io.groupcast.cli.live.SendCommand;
import io.groupcast.delivery.internal.format.Zstandard;
import io.groupcast.formats.InstanceFormat;
import io.groupcast.multicast.internal.session.WarmUp;
import io.groupcast.solver.Scheme;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IFactory;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The root command. A subcommand is a {@code Callable<Integer>} whose constructor takes the {@link Console}. */
@Command(
        name = "groupcast",
        description =
                "Finds short broadcast codes for receivers that each hold some packets, and delivers files with them.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Examples:",
            "  groupcast simulate",
            "  groupcast generate example 1 | groupcast solve -",
            "",
            "Exit status: 0 done, 1 the work failed, 2 bad usage or input."
        })
public final class Groupcast {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Groupcast() {}

    /** In the order that the help lists them. */
    private static List<Class<?>> commands() {
        return List.of(
                SolveCommand.class,
                CompareCommand.class,
                VerifyCommand.class,
                GenerateCommand.class,
                PaperCommand.class,
                InventoryCommand.class,
                PackCommand.class,
                UnpackCommand.class,
                SimulateCommand.class,
                KeygenCommand.class,
                SendCommand.class,
                ReceiveCommand.class,
                CompletionCommand.class);
    }

    public static void main(String[] args) {
        Installation.configureJvm();
        if (args.length > 0 && args[0].equals("send")) {
            // Parsing the command line leaves a core idle.
            WarmUp.SENDING.start();
        }
        Console console = Console.system();
        int status = run(console, args);
        Zstandard.warning().ifPresent(console::warn);
        System.exit(status);
    }

    /** Runs one command line and returns its exit status. */
    public static int run(Console console, String... args) {
        if (args.length == 0) {
            parser(console, args).getUsageMessage().lines().forEach(console::message);
            return Errors.BAD_INPUT;
        }
        if (args[0].equals("help")) {
            return args.length == 1 ? run(console, "--help") : run(console, args[1], "--help");
        }
        if (isAboutCodes(args[0]) && Installation.isForReceivers()) {
            console.warn(args[0] + " is not in the receiver's package; it needs the full one");
            return Errors.BAD_INPUT;
        }
        StringWriter help = new StringWriter();
        try {
            int status = parser(console, args)
                    .setOut(new PrintWriter(help))
                    .setParameterExceptionHandler((failure, unused) -> Errors.report(failure, console))
                    .setExecutionExceptionHandler((failure, command, unused) -> Errors.report(failure, console))
                    .execute(args);
            console.write(help.toString());
            console.flush();
            return status;
        } catch (UncheckedIOException | OutOfMemoryError e) {
            return Errors.report(e, console);
        } finally {
            console.status("");
        }
    }

    private static boolean isAboutCodes(String name) {
        return named(name).stream()
                .anyMatch(command -> command.getPackageName().equals(SolveCommand.class.getPackageName()));
    }

    private static List<Class<?>> named(String name) {
        return commands().stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(name))
                .toList();
    }

    static CommandLine parser(Console console, String... args) {
        CommandLine root = new CommandLine(new Groupcast(), new Factory(console));
        // Reflecting on every command would take longer than solving a small instance.
        List<Class<?>> named = args.length > 0 ? named(args[0]) : List.of();
        (named.isEmpty() ? commands() : named).forEach(root::addSubcommand);
        String version = Groupcast.class.getPackage().getImplementationVersion();
        root.getCommandSpec().version("groupcast " + Objects.requireNonNullElse(version, "(unpackaged)"));
        return root.registerConverter(Duration.class, Units::parseDuration)
                .registerConverter(Scheme.class, Scheme::named)
                .registerConverter(InstanceFormat.class, InstanceFormat::named)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26)
                .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF));
    }

    private record Factory(Console console) implements IFactory {
        @Override
        public <K> K create(Class<K> type) throws Exception {
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                if (List.of(constructor.getParameterTypes()).equals(List.of(Console.class))) {
                    constructor.setAccessible(true);
                    return type.cast(constructor.newInstance(console));
                }
            }
            return CommandLine.defaultFactory().create(type);
        }
    }
}

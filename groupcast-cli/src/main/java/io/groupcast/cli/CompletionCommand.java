package io.groupcast.cli;

import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a tab-completion script for bash and zsh.",
        footer = {"", "Example:", "  source <(groupcast completion)"})
final class CompletionCommand implements Callable<Integer> {
    private final Console console;

    CompletionCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        console.write(AutoComplete.bash("groupcast", Groupcast.parser(console)));
        return Errors.DONE;
    }
}

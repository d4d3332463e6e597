package io.groupcast.cli.codes;

import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Table;
import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Decoder;
import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import io.groupcast.core.Recipe;
import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.Block;
import io.groupcast.solver.Bound;
import io.groupcast.solver.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A plan as people read it. The verdict comes last, where a terminal leaves it in view. */
final class PlanText {
    // Decoders take time that no limit covers, for lines that nobody would read.
    private static final int MAX_DECODED_USERS = 200;
    private static final long MAX_DECODED_TERMS = 1_000_000;

    /** Eliminating a row costs as much as this many terms, however short it is. */
    private static final long TERMS_PER_ROW = 10;

    private final Instance instance;
    private final Plan plan;
    private final Code code;
    private final Notation notation;

    PlanText(Instance instance, Plan plan) {
        this.instance = instance;
        this.plan = plan;
        this.code = plan.anyCode();
        this.notation = new Notation(instance);
    }

    /** Returns the whole plan on one line. */
    String line() {
        String sums = code.transmissions().stream()
                .map(sent -> notation.sum(sent, code.split()))
                .collect(Collectors.joining("; "));
        return "rate " + plan.rate() + ", bound " + plan.bound().value() + ", "
                + Outcome.of(plan, plan.bound()) + ", " + code.field() + ": "
                + (sums.isEmpty() ? "nothing to send" : sums);
    }

    /** Shows how the chosen receivers decode; with none chosen, as many as are quick to show. */
    void print(Console console, List<Receiver> chosen) {
        console.println(Notation.size(instance) + "; scheme " + plan.scheme().id());
        section(console, "Steps", plan.explanation());
        String parts = code.split() == 1 ? "" : ", each packet in " + code.split() + " parts";
        section(console, "Transmissions over " + code.field() + parts + renumbered(), transmissions());
        section(console, "Decoding", chosen.isEmpty() ? firstDecodings() : decodings(chosen));
        console.println("");
        console.print(new Table()
                .row("Rate", plan.rate().toString())
                .row("Lower bound", plan.bound().value() + " (" + witness() + ")"));
        console.println(verdict());
    }

    private static void section(Console console, String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            console.println("");
            console.println(heading);
            lines.forEach(line -> console.println("  " + line));
        }
    }

    /** The steps number the rows before any is dropped. */
    private String renumbered() {
        long rows = plan.partition().stream().mapToLong(Block::rows).sum() * code.split();
        return !plan.explanation().isEmpty() && rows > code.transmissions().size() ? ", numbered afresh" : "";
    }

    private List<String> transmissions() {
        List<String> lines = new ArrayList<>();
        for (Combination sent : code.transmissions()) {
            lines.add(Notation.transmission(lines.size()) + " = " + notation.sum(sent, code.split()));
        }
        return lines;
    }

    private List<String> firstDecodings() {
        long affordable = MAX_DECODED_TERMS
                / (1
                        + Notation.terms(code)
                        + TERMS_PER_ROW * code.transmissions().size());
        int shown = 0;
        for (long users = 0; shown < Math.min(affordable, instance.receivers().size()); shown++) {
            users += Math.max(1, instance.receivers().get(shown).needs().size());
            if (users > MAX_DECODED_USERS) {
                break;
            }
        }
        List<String> lines = new ArrayList<>(decodings(instance.receivers().subList(0, shown)));
        int left = instance.receivers().size() - shown;
        if (left > 0) {
            lines.add("(" + Words.count(left, "receiver") + " not shown; --receiver NAME shows any)");
        }
        return lines;
    }

    private List<String> decodings(List<Receiver> receivers) {
        Table table = new Table();
        for (Receiver receiver : receivers) {
            String who = "receiver " + receiver.name() + ":";
            if (receiver.needs().isEmpty()) {
                table.row(who, "needs nothing");
            }
            for (Recipe recipe : Decoder.of(instance, code, receiver).recipes()) {
                table.row(who, notation.equation(recipe, code.split()));
            }
        }
        return table.lines();
    }

    private String witness() {
        if (!(plan.bound() instanceof Bound.Acyclic acyclic)) {
            return "polymatroid";
        }
        List<String> order = acyclic.order().stream()
                .map(index -> instance.receivers().get(index).name())
                .toList();
        return order.isEmpty() ? "nothing is needed" : "acyclic, by the receiver order " + Words.some(order);
    }

    private String verdict() {
        String gap = "Gap of " + plan.rate().minus(plan.bound().value()) + ": ";
        return switch (Outcome.of(plan, plan.bound())) {
            case OPTIMAL -> "Optimal: the rate meets the bound, so no code of any kind is shorter.";
            case EXACT -> gap + plan.scheme().id() + " can do no better with these options.";
            case NOT_EXACT -> gap + "not exact, so more time or effort may find a shorter code.";
            case FINISHED ->
                gap + plan.scheme().id() + " finished; it follows a rule, and does not seek the shortest code.";
            case NOT_FINISHED -> gap + "not finished, so more time may give a shorter code.";
        };
    }
}

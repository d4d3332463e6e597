package io.groupcast.cli.live;

import com.fasterxml.jackson.core.JsonGenerator;
import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import io.groupcast.cli.console.Table;
import io.groupcast.cli.console.Units;
import io.groupcast.cli.delivery.UnpackText;
import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.UnpackReport;
import io.groupcast.formats.internal.JsonOutput;
import io.groupcast.multicast.ReceiveReport;
import io.groupcast.multicast.Reception;
import io.groupcast.multicast.SendReport;
import io.groupcast.multicast.SendReport.Entry;
import io.groupcast.multicast.SendReport.Outcome;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;

/** The closing reports, as text or JSON. */
final class ClosingReports {
    private ClosingReports() {}

    static void print(SendReport report, boolean json, Console console) {
        if (json) {
            console.printJson(out -> write(report, out));
        } else {
            console.print(table(report));
            console.println("");
            console.println("Sent " + Units.bytes(report.sentBytes()) + " in " + Words.count(report.rounds(), "round")
                    + ", " + Units.bytes(report.repairBytes()) + " of it repair. The stream was "
                    + Units.bytes(report.streamBytes()) + "; the missing data, without coding, "
                    + Units.bytes(report.multicastBytes()) + ".");
        }
        for (Entry entry : report.receivers()) {
            if (!entry.reason().isEmpty()) {
                console.warn(entry.name() + " did not confirm its files: " + entry.reason());
            }
        }
    }

    private static Table table(SendReport report) {
        Table table = new Table("receiver", "files", "received", "loss", "repairs", "outcome").alignRight(1, 2, 3, 4);
        for (Entry entry : report.receivers()) {
            Reception reception = entry.reception();
            if (entry.outcome() == Outcome.ABSENT || entry.outcome() == Outcome.UNCONFIRMED) {
                table.row(entry.name(), "-", "-", "-", "-", word(entry.outcome()));
            } else {
                table.row(
                        entry.name(),
                        Words.number(entry.files()),
                        Units.bytes(reception.bytes()),
                        Units.percent(reception.loss()),
                        Words.number(reception.repairs()),
                        word(entry.outcome()));
            }
        }
        return table;
    }

    private static void write(SendReport report, JsonGenerator out) throws IOException {
        out.writeStartObject();
        out.writeBooleanField("confirmed", report.isConfirmed());
        out.writeNumberField("rounds", report.rounds());
        out.writeNumberField("multicastBytes", report.multicastBytes());
        out.writeNumberField("streamBytes", report.streamBytes());
        out.writeNumberField("sentBytes", report.sentBytes());
        out.writeNumberField("repairBytes", report.repairBytes());
        out.writeArrayFieldStart("receivers");
        for (Entry entry : report.receivers()) {
            out.writeStartObject();
            out.writeStringField("name", entry.name());
            out.writeStringField("outcome", word(entry.outcome()));
            out.writeStringField("reason", entry.reason());
            out.writeNumberField("files", entry.files());
            writeFields(entry.reception(), out);
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    /** Returns the exit status. */
    static int print(ReceiveReport report, UnpackReport unpacking, boolean dryRun, boolean json, Console console) {
        Reception reception = report.reception();
        if (json) {
            unpacking.warnings().forEach(console::warn);
            console.printJson(out -> write(report, unpacking, out));
            return report.receipt().isComplete() ? Errors.DONE : Errors.FAILED;
        }
        // A dry run's standard output is its list alone.
        Consumer<String> totals = dryRun ? console::message : console::println;
        totals.accept(Units.bytes(reception.bytes()) + " received, " + Units.percent(reception.loss()) + " lost, "
                + Words.count(reception.repairs(), "repair") + ", " + Words.count(reception.dropped(), "bad datagram"));
        return UnpackText.print(unpacking, report.receipt(), dryRun, console);
    }

    private static void write(ReceiveReport report, UnpackReport unpacking, JsonGenerator out) throws IOException {
        Receipt receipt = report.receipt();
        out.writeStartObject();
        out.writeBooleanField("complete", receipt.isComplete());
        JsonOutput.writeStrings(out, "delivered", receipt.delivered());
        JsonOutput.writeStrings(out, "unchanged", receipt.unchanged());
        out.writeArrayFieldStart("failures");
        for (Receipt.Failure failure : receipt.failures()) {
            out.writeStartObject();
            out.writeStringField("path", failure.path());
            out.writeStringField("reason", failure.reason());
            out.writeEndObject();
        }
        out.writeEndArray();
        writeFields(report.reception(), out);
        JsonOutput.writeStrings(out, "added", unpacking.added());
        JsonOutput.writeStrings(out, "changed", unpacking.changed());
        JsonOutput.writeStrings(out, "removed", unpacking.removed());
        out.writeEndObject();
    }

    private static void writeFields(Reception reception, JsonGenerator out) throws IOException {
        out.writeNumberField("receivedBytes", reception.bytes());
        out.writeNumberField("loss", Math.round(reception.loss() * 1e4) / 1e4);
        out.writeNumberField("repairs", reception.repairs());
        out.writeNumberField("dropped", reception.dropped());
    }

    private static String word(Outcome outcome) {
        return outcome.name().toLowerCase(Locale.ROOT);
    }
}

package io.groupcast.cli.codes;

import com.fasterxml.jackson.core.JsonGenerator;
import io.groupcast.cli.console.Table;
import io.groupcast.cli.console.Units;
import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.formats.internal.JsonOutput;
import io.groupcast.solver.Bound;
import io.groupcast.solver.Fraction;
import io.groupcast.solver.Options;
import io.groupcast.solver.Plan;
import io.groupcast.solver.Scheme;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * Several schemes' answers for one instance.
 *
 * @param bound the highest that any of them proved, which every gap is measured against
 */
record Comparison(Instance instance, List<Row> rows, Bound bound) {
    /** A scheme's plan, or else the reason why it has none. */
    record Row(Scheme scheme, @Nullable Plan plan, String refusal, Duration time) {
        BigDecimal seconds() {
            return BigDecimal.valueOf(time.toMillis(), 3);
        }
    }

    static Comparison run(String label, Instance instance, List<Scheme> schemes, Options options, Watch watch) {
        List<Row> rows = new ArrayList<>();
        for (Scheme scheme : schemes) {
            long start = System.nanoTime();
            Plan plan = null;
            String refusal = "interrupted before it ran";
            try {
                plan = watch.isInterrupted() ? null : watch.solve(label + scheme.id(), scheme, instance, options);
            } catch (BadInputException e) {
                refusal = String.valueOf(e.getMessage());
            }
            rows.add(new Row(scheme, plan, plan == null ? refusal : "", Duration.ofNanos(System.nanoTime() - start)));
        }
        Bound bound = plans(rows)
                .map(Plan::bound)
                .max(Comparator.comparing(Bound::value))
                .orElse(new Bound.Acyclic(Fraction.of(0), List.of()));
        return new Comparison(instance, rows, bound);
    }

    private static Stream<Plan> plans(List<Row> rows) {
        return rows.stream().map(Row::plan).filter(Objects::nonNull);
    }

    Fraction gap(Plan plan) {
        return plan.rate().minus(bound.value());
    }

    boolean isOptimal(Plan plan) {
        return plan.rate().equals(bound.value());
    }

    /** A code that meets another scheme's bound is exact too. */
    boolean isExact(Plan plan) {
        return plan.exact() || isOptimal(plan);
    }

    Optional<Fraction> shortest() {
        return plans(rows).map(Plan::rate).min(Comparator.naturalOrder());
    }

    String verdict() {
        String kind = bound instanceof Bound.Acyclic ? "acyclic" : "polymatroid";
        String proven = "Lower bound " + bound.value() + " (" + kind + ")";
        return shortest()
                .map(rate -> rate.equals(bound.value())
                        ? proven + ": rate " + rate + " is optimal."
                        : proven + ": the optimum lies between " + bound.value() + " and " + rate + ".")
                .orElse("No scheme gave a code.");
    }

    Table table() {
        Table table = new Table("scheme", "rate", "gap", "outcome", "field", "time").alignRight(1, 2, 5);
        for (Row row : rows) {
            Plan plan = row.plan;
            if (plan == null) {
                table.row(row.scheme.id(), "-", "-", "-", "-", Units.time(row.time), row.refusal);
            } else {
                table.row(
                        row.scheme.id(),
                        plan.rate().toString(),
                        gap(plan).toString(),
                        Outcome.of(plan, bound).toString(),
                        plan.anyCode().field().toString(),
                        Units.time(row.time));
            }
        }
        return table;
    }

    /** No cell holds a user's text, so none can be taken for a formula. */
    String csv() {
        StringBuilder csv = new StringBuilder("scheme,rate,lowerBound,gap,optimal,exact,field,seconds\n");
        String lowerBound = JsonOutput.decimal(bound.value());
        for (Row row : rows) {
            Plan plan = row.plan;
            csv.append(
                    plan == null
                            ? CSVFormat.DEFAULT.format(row.scheme.id(), "", lowerBound, "", "", "", "", row.seconds())
                            : CSVFormat.DEFAULT.format(
                                    row.scheme.id(),
                                    JsonOutput.decimal(plan.rate()),
                                    lowerBound,
                                    JsonOutput.decimal(gap(plan)),
                                    isOptimal(plan),
                                    isExact(plan),
                                    plan.anyCode().field().size(),
                                    row.seconds()));
            csv.append('\n');
        }
        return csv.toString();
    }

    void writeJson(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("format", "groupcast-comparison/1");
        JsonOutput.writeFraction(json, "lowerBound", bound.value());
        json.writeArrayFieldStart("schemes");
        for (Row row : rows) {
            Plan plan = row.plan;
            json.writeStartObject();
            json.writeStringField("scheme", row.scheme.id());
            if (plan == null) {
                json.writeNullField("rate");
                json.writeStringField("error", row.refusal);
            } else {
                JsonOutput.writeFraction(json, "rate", plan.rate());
                JsonOutput.writeFraction(json, "gap", gap(plan));
                json.writeBooleanField("optimal", isOptimal(plan));
                json.writeBooleanField("exact", isExact(plan));
                json.writeNumberField("field", plan.anyCode().field().size());
            }
            json.writeNumberField("seconds", row.seconds());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}

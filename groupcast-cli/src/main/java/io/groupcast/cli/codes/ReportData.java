package io.groupcast.cli.codes;

import com.fasterxml.jackson.core.JsonGenerator;
import io.groupcast.cli.console.SafeText;
import io.groupcast.cli.console.Units;
import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Decoder;
import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import io.groupcast.core.Recipe;
import io.groupcast.formats.internal.JsonOutput;
import io.groupcast.solver.Block;
import io.groupcast.solver.Plan;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the report's script draws. Packets and receivers go by index, and a combination is its indexes and coefficients
 * in turn. Whatever would make the page too heavy to open is left out, and the script says so in its place.
 */
final class ReportData {

    /** Receivers times packets: a browser draws a larger grid too slowly. */
    private static final long MAX_GRID_CELLS = 2_000_000;

    /** A few megabytes of page for each scheme. */
    private static final long MAX_CODE_TERMS = 300_000;

    /** As much again for its decoding. */
    private static final long MAX_RECIPE_TERMS = 300_000;

    /** Receivers times the code's terms: what making the decoders costs. */
    private static final long MAX_DECODING_WORK = 100_000_000;

    private final Comparison comparison;
    private final Instance instance;
    private final JsonGenerator json;
    private final boolean detailed;

    ReportData(Comparison comparison, JsonGenerator json) {
        this.comparison = comparison;
        this.instance = comparison.instance();
        this.json = json;
        this.detailed = (long) instance.receivers().size() * instance.packets().size() <= MAX_GRID_CELLS;
    }

    void write(String title) throws IOException {
        json.writeStartObject();
        json.writeStringField("title", SafeText.of(title));
        json.writeStringField("size", Notation.size(instance));
        json.writeStringField("verdict", comparison.verdict());
        json.writeStringField("bound", comparison.bound().value().toString());
        JsonOutput.writeFraction(json, "boundValue", comparison.bound().value());
        if (detailed) {
            instance();
        }
        json.writeArrayFieldStart("schemes");
        for (Comparison.Row row : comparison.rows()) {
            scheme(row);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void instance() throws IOException {
        Notation notation = new Notation(instance);
        JsonOutput.writeStrings(
                json,
                "packets",
                IntStream.range(0, instance.packets().size())
                        .mapToObj(notation::packet)
                        .map(SafeText::of)
                        .toList());
        json.writeArrayFieldStart("receivers");
        for (Receiver receiver : instance.receivers()) {
            json.writeStartObject();
            json.writeStringField("name", SafeText.of(receiver.name()));
            numbers("needs", receiver.needs().stream());
            numbers("has", receiver.has().stream());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void scheme(Comparison.Row row) throws IOException {
        Plan plan = row.plan();
        json.writeStartObject();
        json.writeStringField("id", row.scheme().id());
        json.writeStringField("time", Units.time(row.time()));
        if (plan == null) {
            json.writeStringField("refusal", SafeText.of(row.refusal()));
        } else {
            json.writeStringField("rate", plan.rate().toString());
            JsonOutput.writeFraction(json, "rateValue", plan.rate());
            json.writeStringField("gap", comparison.gap(plan).toString());
            json.writeStringField(
                    "outcome", Outcome.of(plan, comparison.bound()).toString());
            json.writeStringField("field", plan.anyCode().field().toString());
            json.writeNumberField("fieldSize", plan.anyCode().field().size());
            json.writeNumberField("split", plan.anyCode().split());
            if (detailed && Notation.terms(plan.anyCode()) <= MAX_CODE_TERMS) {
                partition(plan.partition());
                code(plan.anyCode());
                recipes(plan.anyCode());
            }
        }
        json.writeEndObject();
    }

    private void partition(List<Block> blocks) throws IOException {
        json.writeArrayFieldStart("blocks");
        for (Block block : blocks) {
            json.writeStartObject();
            numbers("users", block.users().stream().flatMapToInt(user -> IntStream.of(user.receiver(), user.packet())));
            numbers("packets", block.packets().stream());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void code(Code code) throws IOException {
        json.writeArrayFieldStart("transmissions");
        for (Combination transmission : code.transmissions()) {
            numbers(terms(transmission));
        }
        json.writeEndArray();
    }

    /** A recipe is its symbol and then its transmissions; the held symbols are what their sum leaves over. */
    private void recipes(Code code) throws IOException {
        long affordable = MAX_DECODING_WORK / Math.max(1, Notation.terms(code));
        long terms = 0;
        json.writeArrayFieldStart("recipes");
        for (int i = 0; i < Math.min(affordable, instance.receivers().size()) && terms < MAX_RECIPE_TERMS; i++) {
            json.writeStartArray();
            for (Recipe recipe :
                    Decoder.of(instance, code, instance.receivers().get(i)).recipes()) {
                numbers(IntStream.concat(IntStream.of(recipe.symbol()), terms(recipe.transmissions())));
                terms += recipe.transmissions().size();
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private static IntStream terms(Combination combination) {
        return IntStream.range(0, 2 * combination.size())
                .map(at -> at % 2 == 0 ? combination.index(at / 2) : combination.coefficient(at / 2));
    }

    private void numbers(String key, IntStream numbers) throws IOException {
        json.writeFieldName(key);
        numbers(numbers);
    }

    private void numbers(IntStream numbers) throws IOException {
        int[] array = numbers.toArray();
        json.writeArray(array, 0, array.length);
    }
}

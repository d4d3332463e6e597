package io.groupcast.formats;

import com.fasterxml.jackson.core.JsonGenerator;
import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Instance;
import io.groupcast.formats.internal.JsonOutput;
import io.groupcast.solver.Block;
import io.groupcast.solver.Bound;
import io.groupcast.solver.Plan;
import io.groupcast.solver.User;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Writes plans as {@code groupcast-plan/1}, which {@link StoredPlan} reads. Packets and receivers go by name. */
public final class PlanWriter {
    static final String FORMAT = "groupcast-plan/1";

    private final Instance instance;
    private final JsonGenerator json;

    private PlanWriter(Instance instance, JsonGenerator json) {
        this.instance = instance;
        this.json = json;
    }

    /** Returns one line of JSON, with no line end. */
    public static String json(Instance instance, Plan plan) {
        return JsonOutput.line(json -> new PlanWriter(instance, json).plan(plan));
    }

    private void plan(Plan plan) throws IOException {
        json.writeStartObject();
        json.writeStringField("format", FORMAT);
        json.writeStringField("scheme", plan.scheme().id());
        json.writeNumberField("field", plan.anyCode().field().size());
        json.writeNumberField("split", plan.anyCode().split());
        JsonOutput.writeFraction(json, "rate", plan.rate());
        JsonOutput.writeFraction(json, "lowerBound", plan.bound().value());
        json.writeBooleanField("optimal", plan.optimal());
        json.writeBooleanField("exact", plan.exact());
        transmissions(plan.anyCode());
        if (!plan.partition().isEmpty()) {
            partition(plan.partition());
        }
        witness(plan.bound());
        if (!plan.explanation().isEmpty()) {
            JsonOutput.writeStrings(json, "explanation", plan.explanation());
        }
        json.writeEndObject();
    }

    private void transmissions(Code code) throws IOException {
        json.writeArrayFieldStart("transmissions");
        for (Combination transmission : code.transmissions()) {
            json.writeStartArray();
            for (int term = 0; term < transmission.size(); term++) {
                json.writeStartObject();
                json.writeStringField("packet", instance.packets().get(transmission.index(term) / code.split()));
                json.writeNumberField("part", transmission.index(term) % code.split());
                json.writeNumberField("coefficient", transmission.coefficient(term));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private void partition(List<Block> blocks) throws IOException {
        json.writeArrayFieldStart("partition");
        for (Block block : blocks) {
            json.writeStartObject();
            json.writeArrayFieldStart("users");
            for (User user : block.users()) {
                json.writeStartObject();
                json.writeStringField(
                        "receiver", instance.receivers().get(user.receiver()).name());
                json.writeStringField("packet", instance.packets().get(user.packet()));
                json.writeEndObject();
            }
            json.writeEndArray();
            packets("packets", block.packets().stream());
            json.writeNumberField("rows", block.rows());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void witness(Bound bound) throws IOException {
        json.writeObjectFieldStart("witness");
        if (bound instanceof Bound.Acyclic acyclic) {
            json.writeStringField("kind", "acyclic");
            receivers("order", acyclic.order());
        } else {
            json.writeStringField("kind", "polymatroid");
            json.writeArrayFieldStart("stages");
            for (Bound.Stage stage : ((Bound.Polymatroid) bound).stages()) {
                stage(stage);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private void stage(Bound.Stage stage) throws IOException {
        json.writeStartObject();
        receivers("receivers", stage.receivers());
        packets("packets", stage.packets().stream());
        json.writeNumberField("denominator", stage.denominator());
        json.writeArrayFieldStart("inequalities");
        for (Bound.SetInequality inequality : stage.setInequalities()) {
            json.writeStartObject();
            packets("a", inequality.a().stream());
            packets("b", inequality.b().stream());
            json.writeNumberField("weight", inequality.weight());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void packets(String key, IntStream packets) throws IOException {
        JsonOutput.writeStrings(
                json, key, packets.mapToObj(instance.packets()::get).toList());
    }

    private void receivers(String key, List<Integer> receivers) throws IOException {
        JsonOutput.writeStrings(
                json,
                key,
                receivers.stream()
                        .map(index -> instance.receivers().get(index).name())
                        .toList());
    }
}

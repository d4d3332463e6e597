package io.groupcast.formats;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.text.Text;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.JsonObject;
import io.groupcast.formats.internal.JsonValue;
import io.groupcast.solver.Block;
import io.groupcast.solver.Bound;
import io.groupcast.solver.Fraction;
import io.groupcast.solver.User;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a plan, and looks its names up in the instance. Only the transmissions must be there. */
final class PlanParser {

    /** The largest that the solver chooses, and that every release reads. */
    private static final int MAX_SPLIT = 1024;

    /** The verifier keeps a list for each symbol, which a small file must not be able to make huge. */
    private static final int MAX_SYMBOLS = 16_000_000;

    /** The witness checker's limit, repeated here so that the error names a place in the file. */
    private static final int MAX_STAGE_PACKETS = 256;

    private static final Pattern NOT_JSON = Pattern.compile("\\s*+[\\w(]");
    private static final String[] KEYS = {
        "format",
        "scheme",
        "field",
        "split",
        "rate",
        "lowerBound",
        "optimal",
        "exact",
        "transmissions",
        "partition",
        "witness",
        "explanation"
    };

    private final Instance instance;
    private final Map<String, Integer> receivers = new HashMap<>();

    PlanParser(Instance instance) {
        this.instance = instance;
        for (Receiver receiver : instance.receivers()) {
            receivers.put(receiver.name(), receivers.size());
        }
    }

    Claims parse(Text text) {
        if (NOT_JSON.matcher(text.content()).lookingAt()) {
            throw text.errorAt(0, "not a plan in JSON, such as 'groupcast solve --json' writes");
        }
        List<String> otherKeys = new ArrayList<>();
        JsonObject plan = JsonValue.parse(text).openObject(otherKeys::add, KEYS);
        plan.find("format").ifPresent(format -> {
            if (!format.string().equalsIgnoreCase(PlanWriter.FORMAT)) {
                throw format.error("this version reads " + PlanWriter.FORMAT + ", not " + Words.quote(format.string()));
            }
        });
        return new Claims(
                code(plan),
                plan.find("scheme").map(scheme -> scheme.string().toLowerCase(Locale.ROOT)),
                plan.find("rate").map(JsonValue::number),
                plan.find("lowerBound").map(JsonValue::number),
                plan.find("optimal").map(JsonValue::bool),
                plan.find("exact").map(JsonValue::bool),
                plan.list("partition").stream().map(this::block).toList(),
                plan.find("witness").map(this::witness),
                otherKeys);
    }

    private Code code(JsonObject plan) {
        FiniteField field = plan.find("field").map(PlanParser::field).orElse(Field.GF2);
        int mostParts = Math.max(
                1,
                Math.min(MAX_SPLIT, MAX_SYMBOLS / Math.max(1, instance.packets().size())));
        int split = plan.find("split").map(value -> value.integer(1, mostParts)).orElse(1);
        List<Combination> transmissions = new ArrayList<>();
        for (JsonValue transmission : plan.get("transmissions").array()) {
            transmissions.add(transmission(transmission.oneOrMany(), field, split));
        }
        return Code.of(field, split, transmissions);
    }

    private static FiniteField field(JsonValue value) {
        int size = value.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
        try {
            return FiniteField.ofSize(size);
        } catch (BadInputException e) {
            throw value.error(String.valueOf(e.getMessage()));
        }
    }

    private Combination transmission(List<JsonValue> terms, FiniteField field, int split) {
        int[] symbols = new int[terms.size()];
        int[] coefficients = new int[terms.size()];
        for (int i = 0; i < symbols.length; i++) {
            JsonObject term = terms.get(i).object("packet", "part", "coefficient");
            int part = split == 1 && term.find("part").isEmpty()
                    ? 0
                    : term.get("part").integer(0, split - 1);
            symbols[i] = packet(term.get("packet")) * split + part;
            coefficients[i] = term.find("coefficient")
                    .map(value -> coefficient(value, field))
                    .orElse(1);
        }
        return Combinations.sum(field, symbols, coefficients);
    }

    private static int coefficient(JsonValue value, FiniteField field) {
        long coefficient = value.whole(Long.MIN_VALUE, Long.MAX_VALUE);
        if (coefficient < 0 || coefficient >= field.size()) {
            throw value.error("coefficient " + coefficient + " is not in the plan's field, " + field);
        }
        return (int) coefficient;
    }

    private Block block(JsonValue value) {
        JsonObject block = value.object("users", "packets", "rows");
        List<User> users = block.get("users").oneOrMany().stream()
                .map(user -> user.object("receiver", "packet"))
                .map(user -> new User(receiver(user.get("receiver")), packet(user.get("packet"))))
                .toList();
        return new Block(
                users,
                packets(block.get("packets").oneOrMany()),
                block.get("rows").integer(0, MAX_SYMBOLS));
    }

    private Bound witness(JsonValue value) {
        JsonValue kind = value.object("kind", "order", "stages").get("kind");
        return switch (kind.string().toLowerCase(Locale.ROOT)) {
            case "acyclic" ->
                new Bound.Acyclic(
                        Fraction.of(0), receivers(value.object("kind", "order").get("order")));
            case "polymatroid" ->
                new Bound.Polymatroid(
                        Fraction.of(0),
                        value.object("kind", "stages").get("stages").oneOrMany().stream()
                                .map(this::stage)
                                .toList());
            default ->
                throw kind.error(Words.unknown("kind of witness", kind.string(), List.of("acyclic", "polymatroid")));
        };
    }

    private Bound.Stage stage(JsonValue value) {
        JsonObject stage = value.object("receivers", "packets", "denominator", "inequalities");
        PacketSet packets = packets(stage.list("packets"));
        if (packets.size() > MAX_STAGE_PACKETS) {
            throw value.error("more than the limit of " + MAX_STAGE_PACKETS + " packets in a stage");
        }
        List<Bound.SetInequality> inequalities = stage.list("inequalities").stream()
                .map(inequality -> inequality.object("a", "b", "weight"))
                .map(inequality -> new Bound.SetInequality(
                        subset(inequality.get("a"), packets),
                        subset(inequality.get("b"), packets),
                        inequality.get("weight").whole(1, Long.MAX_VALUE)))
                .toList();
        long denominator = stage.find("denominator")
                .map(number -> number.whole(1, Long.MAX_VALUE))
                .orElse(1L);
        return Bound.Stage.ofSets(receivers(stage.get("receivers")), packets, denominator, inequalities);
    }

    private PacketSet subset(JsonValue names, PacketSet within) {
        for (JsonValue name : names.oneOrMany()) {
            if (!within.contains(packet(name))) {
                throw name.error("packet " + Words.quote(name.name()) + " is not one of this stage's");
            }
        }
        return packets(names.oneOrMany());
    }

    private PacketSet packets(List<JsonValue> names) {
        return PacketSet.of(names.stream().mapToInt(this::packet).toArray());
    }

    private int packet(JsonValue name) {
        int index = instance.indexOf(name.name());
        if (index < 0) {
            throw name.error("the instance has no packet " + Words.quote(name.name()));
        }
        return index;
    }

    private List<Integer> receivers(JsonValue names) {
        return names.oneOrMany().stream().map(this::receiver).toList();
    }

    private int receiver(JsonValue name) {
        Integer index = receivers.get(name.name());
        if (index == null) {
            throw name.error("the instance has no receiver " + Words.quote(name.name()));
        }
        return index;
    }
}

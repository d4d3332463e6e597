package io.groupcast.formats.internal.notation;

import io.groupcast.core.Instance;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.JsonObject;
import io.groupcast.formats.internal.JsonValue;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import java.util.List;
import java.util.regex.Pattern;

/** Reads {@code {"receivers": [{"name": "a", "wants": ["x"], "has": ["y", 3]}]}}. */
public final class JsonInstanceParser {
    private static final Pattern PLAN = Pattern.compile("\\s*+\\{\\s*+\"format\"\\s*+:\\s*+\"groupcast-plan/");

    private JsonInstanceParser() {}

    public static Instance parse(Source source) {
        if (PLAN.matcher(source.content()).lookingAt()) {
            throw source.errorAt(0, "this is a plan, where an instance was expected");
        }
        JsonValue receivers = JsonValue.parse(source.text()).object("receivers").get("receivers");
        NamedReceivers named = new NamedReceivers();
        for (JsonValue entry : receivers.oneOrMany()) {
            JsonObject receiver = entry.object("name", "wants", "has");
            String name = receiver.find("name").map(JsonInstanceParser::name).orElse(named.nextName());
            named.add(name, packets(receiver, "wants"), packets(receiver, "has"), entry::error);
        }
        if (named.isEmpty()) {
            throw receivers.error("no receivers");
        }
        return named.build(source);
    }

    /** MATLAB and R write a list of one as its element, so that is taken, unless it may be a list in a string. */
    private static List<String> packets(JsonObject receiver, String key) {
        receiver.find(key).filter(value -> !value.isArray()).ifPresent(value -> {
            if (name(value).chars().anyMatch(c -> Source.isSeparator((char) c))) {
                throw value.error(Words.quote(value.name()) + " could be one packet or several; write a list in [ ]");
            }
        });
        return receiver.list(key).stream().map(JsonInstanceParser::name).toList();
    }

    private static String name(JsonValue value) {
        String name = Source.strip(value.name());
        if (name.isEmpty() || name.length() > Limits.NAME_LENGTH.most()) {
            throw value.error(name.isEmpty() ? "a name cannot be empty" : Limits.NAME_LENGTH.exceeded());
        }
        return name;
    }
}

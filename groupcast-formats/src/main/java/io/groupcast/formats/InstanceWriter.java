package io.groupcast.formats;

import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.formats.internal.JsonOutput;
import io.groupcast.formats.internal.notation.GicParser;
import java.util.List;
import java.util.stream.Collectors;

/** Writes instances so that {@link InstanceReader} reads them back. A packet that nobody wants or holds is left out. */
public final class InstanceWriter {
    private InstanceWriter() {}

    /** Returns {@code (wants|has)} for each receiver, one to a line. This notation does not keep receivers' names. */
    public static String gic(Instance instance) {
        List<String> names = instance.packets().stream()
                .map(name -> GicParser.isPlain(name) ? name : '"' + name.replace("\"", "\"\"") + '"')
                .toList();
        StringBuilder text = new StringBuilder();
        for (Receiver receiver : instance.receivers()) {
            text.append('(').append(list(receiver.wants(), names));
            text.append('|').append(list(receiver.has(), names)).append(")\n");
        }
        return text.toString();
    }

    private static String list(PacketSet packets, List<String> names) {
        return packets.isEmpty() ? "-" : packets.stream().mapToObj(names::get).collect(Collectors.joining(","));
    }

    /** Returns one line of JSON, with no line end. */
    public static String json(Instance instance) {
        return JsonOutput.line(json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("receivers");
            for (Receiver receiver : instance.receivers()) {
                json.writeStartObject();
                json.writeStringField("name", receiver.name());
                JsonOutput.writeStrings(json, "wants", names(receiver.wants(), instance));
                JsonOutput.writeStrings(json, "has", names(receiver.has(), instance));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    private static List<String> names(PacketSet packets, Instance instance) {
        return packets.stream().mapToObj(instance.packets()::get).toList();
    }
}

package io.groupcast.delivery.internal.fleet;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Failures;
import io.groupcast.core.internal.text.Text;
import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.internal.folder.ScannedFile;
import io.groupcast.delivery.internal.format.Header;
import io.groupcast.delivery.internal.format.InventoryFormat;
import io.groupcast.formats.internal.JsonObject;
import io.groupcast.formats.internal.JsonValue;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads fleet files. */
public final class FleetFile {
    /** As in {@code "*.log, *.tmp"} or {@code "*.log *.tmp"}, which as one pattern would exclude nothing. */
    private static final Pattern SEVERAL = Pattern.compile("[,;]|\\S\\s++\\*");

    private FleetFile() {}

    private record Written(JsonValue value, String pattern) implements FleetReceiver.Selector {
        @Override
        public BadInputException error(String cause) {
            return value.error(cause);
        }
    }

    public static FleetSpec parse(Text text, Path base) {
        JsonObject fleet = JsonValue.parse(text).object("library", "receivers", "earlier", "exclude", "version");
        Map<Path, Library> folders = new HashMap<>();
        FleetReceivers listed = new FleetReceivers();
        for (JsonValue value : fleet.get("receivers").oneOrMany()) {
            JsonObject receiver = value.object("name", "inventory", "wants", "has", "release");
            JsonValue name = receiver.get("name");
            Optional<JsonValue> inventory = receiver.find("inventory");
            Optional<JsonValue> release = receiver.find("release");
            FleetReceiver.InventorySource source =
                    inventory.isPresent() ? () -> load(path(inventory.get(), base), inventory.get()) : List::of;
            listed.add(
                    new FleetReceiver(
                            name.name().strip(),
                            selectors(receiver.list("wants")),
                            selectors(receiver.list("has")),
                            source,
                            release.map(folder -> folder(folder, base, folders)).orElse(null)),
                    name::error);
        }
        if (listed.receivers().isEmpty()) {
            throw fleet.get("receivers").error("a fleet needs at least one receiver");
        }
        Optional<JsonValue> version = fleet.find("version");
        StreamOptions options = StreamOptions.DEFAULT
                .withVersion(version.map(value -> value.integer(1, Header.NEWEST_VERSION))
                        .orElse(1))
                .excluding(exclusions(fleet));
        List<Library> earlier = fleet.list("earlier").stream()
                .map(value -> folder(value, base, folders))
                .toList();
        FleetSpec spec =
                new FleetSpec(folder(fleet.get("library"), base, folders), listed.receivers(), earlier, false, options);
        if (version.isPresent() && spec.version() > options.leastVersion()) {
            throw version.get().error("'earlier', 'exclude' and 'release' need version " + spec.version());
        }
        return spec;
    }

    private static List<String> exclusions(JsonObject fleet) {
        Optional<JsonValue> lone = fleet.find("exclude").filter(value -> !value.isArray());
        if (lone.isPresent() && SEVERAL.matcher(lone.get().name()).find()) {
            throw lone.get()
                    .error(Words.quote(lone.get().name()) + " could be one pattern or several; write a list in [ ]");
        }
        return fleet.list("exclude").stream().map(FleetFile::exclusion).toList();
    }

    /** A stray space would make a pattern match nothing, and what it was to protect would be deleted. */
    private static String exclusion(JsonValue value) {
        String pattern = value.name().strip().replace('\\', '/');
        if (pattern.isEmpty()) {
            throw value.error("a pattern must not be blank");
        }
        return pattern;
    }

    /** A folder that is named twice is read once. */
    private static Library folder(JsonValue value, Path base, Map<Path, Library> folders) {
        Path folder = path(value, base);
        if (!Files.isDirectory(folder)) {
            throw value.error(folder + (Files.exists(folder) ? ": not a folder" : ": no such folder"));
        }
        return folders.computeIfAbsent(folder, Library::new);
    }

    private static List<FleetReceiver.Selector> selectors(List<JsonValue> values) {
        return values.stream()
                .<FleetReceiver.Selector>map(value -> new Written(value, value.name()))
                .toList();
    }

    /** Takes a path as written if that exists, and otherwise forgives stray spaces and Windows' backslashes. */
    private static Path path(JsonValue value, Path base) {
        if (value.name().isBlank()) {
            // Stripped, it would name the fleet file's own folder, with any keys in it.
            throw value.error("a path must not be blank");
        }
        try {
            Path written = base.resolve(value.name());
            return Files.exists(written)
                    ? written
                    : base.resolve(value.name().strip().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw value.error(Words.quote(value.name()) + " is not a path");
        }
    }

    private static List<ScannedFile> load(Path file, JsonValue place) {
        try (FileChannel channel = FileChannel.open(file)) {
            return InventoryFormat.read(channel);
        } catch (IOException e) {
            throw place.error(file + ": " + Failures.reason(e));
        } catch (BadInputException e) {
            throw place.error(file + ": " + e.getMessage());
        }
    }
}

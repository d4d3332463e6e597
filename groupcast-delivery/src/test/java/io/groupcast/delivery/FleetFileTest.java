package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FleetFileTest {
    private Scene scene;
    private Path file;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root)
                .files(1000, "films/a.mp4", "films/b.mp4", "films-old/a.mp4", "maps/eu/de.map", "maps/top.map");
        file = root.resolve("fleet.json");
        scene.receiver("edge", List.of(), "films/b.mp4");
        scene.put(
                "lists",
                "edge.inventory",
                ChangingFoldersTest.bytesOf(Inventory.scan(scene.folder("edge"), Progress.NONE)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void itReadsAsPeopleSaveAndTypeIt(String encoding) throws IOException {
        String text = """
                { "Library": " library ",  // beside this file
                  "RECEIVERS": [
                    {"name": "edge ", "inventory": "lists\\\\edge.inventory", "wants": "films\\\\a.mp4"},
                    {"name": "café", "has": [" ./films/a.mp4"], "Wants": ["films/b.mp4",], "inventory": null},
                  ]}
                """;
        Files.write(file, text.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));

        Fleet fleet = Fleet.read(file);
        Delivery delivery = Delivery.plan(fleet, Duration.ofSeconds(30), Progress.NONE);

        assertThat(fleet.receivers()).containsExactly("edge", "café");
        assertThat(delivery.codedBytes()).isEqualTo(1000);
        assertThat(delivery.warnings()).hasSize(encoding.equals("windows-1252") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            films        | films/a.mp4 films/b.mp4
            films/       | films/a.mp4 films/b.mp4
            maps/**      | maps/eu/de.map maps/top.map
            maps/*.map   | maps/top.map
            maps/**/*.map| maps/eu/de.map maps/top.map
            **/a.mp4     | films-old/a.mp4 films/a.mp4
            m*           | maps/eu/de.map maps/top.map
            films/[!a].* | films/b.mp4
            """)
    void patternsArePathsFoldersOrGlobs(String pattern, String files) throws IOException {
        assertThat(scene.unpack(scene.receiver("r", List.of(pattern)).pack(), "r")
                        .delivered())
                .containsExactly(files.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"name": "a", "wnats": []}                  | 2:15: unknown key 'wnats'; did you mean 'wants'?
            {"wants": []}                               | 2:1: key 'name' is missing
            {"name": " "}                               | 2:10: a receiver's name must be from 1 to 255 bytes
            {"name": "a"}, {"name": "a"}                | 2:25: two receivers are named 'a'
            {"name": "a", "wants": ["film"]}            | 2:25: 'film' matches nothing in the library; did you mean 'films'?
            {"name": "a", "has": ["*.iso"]}             | 2:23: '*.iso' matches nothing in the library
            {"name": "a", "wants": ["../fleet.json"]}   | paths lie inside the library
            {"name": "a", "wants": ["/"]}               | paths lie inside the library
            {"name": "a", "wants": [" "]}               | matches nothing
            {"name": "a", "release": " "}               | 2:26: a path must not be blank
            {"name": "a", "inventory": "gone"}          | gone: no such file or folder
            {"name": "a", "inventory": "lists"}         | lists: a folder, not a file
            {"name": "a", "inventory": "fleet.json"}    | fleet.json: this is not a Groupcast inventory
            ``                                          | a fleet needs at least one receiver
            """)
    void mistakesAreNamedWithTheirPlace(String receivers, String complaint) throws IOException {
        Files.writeString(file, "{\"library\": \"library\", \"receivers\": [\n" + receivers + "]}");

        assertThatThrownBy(() -> Delivery.plan(Fleet.read(file), Duration.ZERO, Progress.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ":")
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource({"caf\u00e9, cafe\u0301", "cafe\u0301, caf\u00e9"})
    void anExclusionHoldsHoweverItsAccentsAreTyped(String name, String pattern) throws IOException {
        Fleet fleet =
                scene.files(10, "maps/" + name).receiver("r", List.of("maps")).fleet();

        assertThat(scene.unpack(Scene.pack(fleet.excluding(List.of(pattern))), "r")
                        .delivered())
                .containsExactlyInAnyOrder("maps/eu/de.map", "maps/top.map");
    }

    @Test
    void theKeysOfVersion2AreReadAndChooseIt(@TempDir Path folder) throws IOException {
        Scene scene = new Scene(folder).files(9000, "a", "b.tmp");
        scene.put("old", "a", Trees.edited(scene.get("library", "a"), 0));
        String fleet = "{\"library\": \"library\", %s \"receivers\": {\"name\": \"old\", %s \"wants\": \".\"}}";
        BiFunction<String, String, Fleet> read = (keys, own) -> Fleet.read(
                new ByteArrayInputStream(
                        fleet.formatted(keys, own).replace('\'', '"').getBytes(StandardCharsets.UTF_8)),
                "fleet",
                folder);

        assertThat(read.apply("", "").version()).isOne();
        assertThat(read.apply("'earlier': ['old'],", "").version()).isEqualTo(2);
        assertThatThrownBy(() -> read.apply("'version': 1, 'exclude': 'x',", ""))
                .hasMessageContaining("need version 2");
        assertThatThrownBy(() -> read.apply("'version': 3,", "")).hasMessageContaining("from 1 to 2");
        assertThatThrownBy(() -> read.apply("'earlier': 'gone',", "")).hasMessageContaining("gone: no such folder");
        assertThatThrownBy(() -> read.apply("'exclude': '*.log, *.tmp',", ""))
                .hasMessageContaining("one pattern or several");

        byte[] stream = Scene.pack(read.apply("'exclude': ' *.tmp',", "'release': 'old',"));
        assertThat(stream).hasSizeLessThan(400);
        assertThat(scene.unpack(stream, "old").delivered()).containsExactly("a");
    }
}

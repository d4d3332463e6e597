package io.groupcast.delivery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The folders that tests of nameless receivers start from. */
abstract class OnReleases {
    static final UnpackOptions MIRROR = UnpackOptions.defaults().withDelete(true);

    Scene scene;

    /** Makes "v1", "v2" and the library, each a few edits after the one before. */
    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root);
        byte[] program = scene.noise(200_000);
        byte[] plugin = scene.noise(100_000);
        List<String> releases = List.of("v1", "v2", "library");
        for (int release = 0; release < releases.size(); release++) {
            String name = releases.get(release);
            program = Trees.edited(program, 1000 + 50_000 * release);
            plugin = Trees.edited(plugin, 7 + release);
            scene.put(name, "bin/program", program);
            scene.put(name, "lib/plugin-" + release + ".bin", plugin);
            scene.put(name, "etc/settings", Trees.text(1, 20));
            Trees.date(scene.folder(name), 1_000_000_000 + release);
        }
    }
}

package io.groupcast.delivery.internal.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetSpecTest {
    @Test
    void releasesGetTheShortestNamesThatTellThemApart(@TempDir Path root) throws IOException {
        List<Path> from = new ArrayList<>();
        for (String release : List.of("1.0/out/app", "1.1/out/app", "1.2/app", "old")) {
            from.add(Files.createDirectories(root.resolve(release)));
        }

        assertThat(FleetSpec.update(root, from).receivers())
                .extracting(receiver -> receiver.name().replace('\\', '/'))
                .containsExactly("1.0/out/app", "1.1/out/app", "1.2/app", "old");
    }
}

package io.groupcast.patch.internal.archive;

import io.groupcast.patch.internal.bytes.ComparingOutput;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.deflate.DeflateSetting;
import io.groupcast.patch.internal.deflate.PinnedDeflate;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Finds a setting with which {@link PinnedDeflate} gives exactly the bytes of a stream. It learns from one archive. */
final class SettingSearch {
    /** After so many failures in a row, the archive is taken to come from another compressor. */
    private static final int PATIENCE = 16;

    private static final int SLICE_BYTES = 1 << 15;

    /** The likeliest first. */
    private final List<DeflateSetting> settings = new ArrayList<>();

    private final Runnable heartbeat;
    private int failures;

    SettingSearch(Runnable heartbeat) {
        this.heartbeat = heartbeat;
        for (int level : new int[] {6, 9, 1, 5, 7, 8, 4, 3, 2}) {
            settings.add(new DeflateSetting(level, false));
            settings.add(new DeflateSetting(level, true));
        }
    }

    Optional<DeflateSetting> reproducing(Content stream, Content inflated) throws IOException {
        for (int i = 0; i < (failures < PATIENCE ? settings.size() : 1); i++) {
            if (reproduces(settings.get(i), stream, inflated)) {
                Collections.rotate(settings.subList(0, i + 1), 1);
                failures = 0;
                return Optional.of(settings.get(0));
            }
        }
        failures++;
        return Optional.empty();
    }

    private boolean reproduces(DeflateSetting setting, Content stream, Content inflated) throws IOException {
        ComparingOutput comparison = new ComparingOutput(stream, heartbeat);
        try (OutputStream out = PinnedDeflate.compressing(comparison, setting)) {
            for (long at = 0; at < inflated.size() && !comparison.differs(); at += SLICE_BYTES) {
                heartbeat.run();
                out.write(inflated.bytes(at, SLICE_BYTES));
            }
        }
        return comparison.matches();
    }
}

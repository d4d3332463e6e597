package io.groupcast.patch.internal;

import io.groupcast.patch.internal.archive.Archives;
import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.predict.Predictor;
import java.io.IOException;

/** Where an output holds Java class files, whose numbers are big-endian halves. A wrong answer only costs bytes. */
final class ClassFiles {
    private final PageCache output;
    private final boolean possible;
    private long scanned;
    private boolean inside;

    ClassFiles(PageCache output) throws IOException {
        this.output = output;
        int magic = (int) output.getLong(0);
        possible = magic == Predictor.CLASS_MAGIC || Archives.beginsZipRecord(magic);
    }

    /** Positions must be asked for in order. */
    boolean contain(long position) throws IOException {
        for (; possible && scanned <= position; scanned++) {
            int word = (int) output.getLong(scanned);
            inside = word == Predictor.CLASS_MAGIC || (inside && !Archives.beginsZipRecord(word));
        }
        return inside;
    }
}

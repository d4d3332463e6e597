package io.groupcast.multicast.internal.net;

import java.io.Closeable;
import java.io.IOException;

/** For what has nothing more to be read or written, so that a failure to close it loses nothing. */
public final class Closeables {
    private Closeables() {}

    public static void closeQuietly(Closeable finished) {
        try {
            finished.close();
        } catch (IOException harmless) {
            // See above.
        }
    }
}

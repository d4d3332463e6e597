package io.groupcast.solver.internal;

import com.google.ortools.Loader;

/** OR-Tools' native library. Loading it takes about half a second, so ask only when a search needs it. */
public final class OrTools {
    /** What to tell the user when a search had to do without. */
    public static final String MISSING =
            "OR-Tools' native library did not load, so searches and bounds that need it were left out";

    private OrTools() {}

    /** Loads the library on the first call. */
    public static boolean isAvailable() {
        return Library.LOADED;
    }

    private static final class Library {
        static final boolean LOADED = load();

        private static boolean load() {
            try {
                Loader.loadNativeLibraries();
                // The loader returns quietly on some failures; only a native call shows that it worked.
                return com.google.ortools.init.OrToolsVersion.getMajorNumber() > 0;
            } catch (LinkageError | RuntimeException unavailable) {
                return false;
            }
        }
    }
}

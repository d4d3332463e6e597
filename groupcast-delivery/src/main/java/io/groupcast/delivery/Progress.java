package io.groupcast.delivery;

/** Watches a long job, and may cancel it. Calls come from any thread, but one at a time. */
@FunctionalInterface
public interface Progress {
    /** Watches nothing and never cancels. */
    Progress NONE = (stage, done, total) -> {};

    /** What a job is busy with. */
    enum Stage {
        /** Cutting files into chunks. */
        SCANNING,
        /** Choosing blocks. It counts milliseconds of the time limit, and often ends early. */
        PLANNING,
        /** Encoding and writing the stream. */
        PACKING,
        /** Checking what the receiver holds. */
        CHECKING,
        /** Reading and decoding the stream. */
        DECODING,
        /** Copying held data into new files, before they move into place. */
        INSTALLING
    }

    /** Reports how many of a stage's bytes are done. */
    void update(Stage stage, long done, long total);

    /**
     * Is asked after every update. Once it says yes, the job clears up and throws
     * {@link java.util.concurrent.CancellationException}.
     */
    default boolean isCancelled() {
        return false;
    }
}

package io.groupcast.delivery;

import java.util.List;
import java.util.Optional;

/**
 * What became of one receiver's files. Paths are relative to its folder, with {@code /} between names.
 *
 * @param delivered files and links that were put in place
 * @param unchanged those whose content was right already
 * @param failures those that were left as they were
 * @param streamFault the first thing wrong with the stream, which need not have mattered to this receiver
 */
public record Receipt(
        List<String> delivered, List<String> unchanged, List<Failure> failures, Optional<String> streamFault) {
    /**
     * A wanted file, folder or link that was not delivered.
     *
     * @param path where it belongs
     * @param reason why not, in words for a person
     */
    public record Failure(String path, String reason) {}

    public Receipt {
        delivered = List.copyOf(delivered);
        unchanged = List.copyOf(unchanged);
        failures = List.copyOf(failures);
    }

    /** Says whether the receiver now has all that it wants. */
    public boolean isComplete() {
        return failures.isEmpty();
    }
}

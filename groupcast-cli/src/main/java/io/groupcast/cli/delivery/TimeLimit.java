package io.groupcast.cli.delivery;

import io.groupcast.delivery.Delivery;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The option of every command that plans a delivery. */
final class TimeLimit {
    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "The longest to search for a short stream (default: 3s). Large fleets profit from more.")
    Duration limit = Delivery.DEFAULT_TIME_LIMIT;
}

package io.groupcast.cli.codes;

import io.groupcast.core.BadInputException;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.Fraction;
import io.groupcast.solver.Options;
import io.groupcast.solver.Scheme;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that become the solver's {@link Options}. */
final class SearchOptions {
    /** Reading even a small file may take this long, since its classes must load. That is no part of a time limit. */
    private static final Duration START_UP = Duration.ofMillis(250);

    @Option(
            names = "--field",
            paramLabel = "SIZE",
            description = "The largest field allowed: 2, 4, 16, 256, 65536 or an odd prime below 256."
                    + " Default: 65536, but 2 for minrank.")
    @Nullable
    Integer field;

    @Option(
            names = "--split",
            paramLabel = "N|auto",
            description =
                    "Cut each packet into N parts, for fractional rates, or into as few as give the best rate found. Default: 1.")
    String split = "1";

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "Stop a scheme after this long, with its best code so far. Default: 2s for a search.")
    @Nullable
    Duration timeLimit;

    @Option(
            names = "--effort",
            paramLabel = "N",
            description = "Bound work instead of time, so that a seed gives the same plan anywhere."
                    + " A unit is about a millisecond of one core.")
    @Nullable
    Long effort;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the random choices. Default: 1.")
    long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    Options options() {
        Options options = Options.defaults().withSeed(seed).withThreads(threads);
        options = field == null ? options : options.withField(FiniteField.ofSize(field));
        options = choosesSplit() ? options.withAutomaticSplit() : options.withSplit(parts());
        options = timeLimit == null ? options : options.withTimeLimit(timeLimit);
        return effort == null ? options : options.withEffort(effort);
    }

    /** Takes a long reading of the instance out of a time limit, of which the search keeps at least half. */
    Options afterReading(Options options, Duration reading) {
        if (timeLimit == null || reading.compareTo(START_UP) <= 0) {
            return options;
        }
        Duration taken = Collections.min(List.of(reading.minus(START_UP), timeLimit.dividedBy(2)));
        return options.withTimeLimit(timeLimit.minus(taken));
    }

    boolean choosesSplit() {
        return split.equalsIgnoreCase("auto");
    }

    private int parts() {
        try {
            return Integer.parseInt(split);
        } catch (NumberFormatException e) {
            throw new BadInputException("--split takes a whole number or auto, not " + Words.quote(split), e);
        }
    }

    /** Says which flag to try when best leaves this gap, unless it has tried every split already. */
    Optional<String> splitAdvice(Fraction rate, Fraction bound) {
        if (choosesSplit() || rate.equals(bound)) {
            return Optional.empty();
        }
        return Optional.of(
                parts() % bound.denominator() == 0
                        ? "Cutting packets into parts may close the gap: try --split auto."
                        : "Only a split that is a multiple of " + bound.denominator()
                                + " can meet this bound: try --split auto.");
    }

    static final class SchemeIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Scheme.values()).map(Scheme::id).iterator();
        }
    }
}

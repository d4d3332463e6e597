package io.groupcast.solver.internal.scheme;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.search.Progress;
import io.groupcast.solver.internal.work.Job;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * What a scheme is asked to solve.
 *
 * @param problem the whole instance
 * @param reduction its independent parts
 * @param splits the symbols that a packet may be cut into, for a scheme that gains from it
 * @param job the limits
 * @param effort as the user gave it, which bounds the survey even of a scheme whose job has no limit of steps
 * @param listener hears of each gain of the portfolio, on the calling thread
 * @param onLength hears there the length of each scalar code that a scheme finds by itself
 */
public record Task(
        Problem problem,
        Reduction reduction,
        SplitRange splits,
        Job job,
        OptionalLong effort,
        Consumer<Progress> listener,
        IntConsumer onLength) {}

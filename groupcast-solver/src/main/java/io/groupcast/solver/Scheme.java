package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The ways to find a code. "The paper" is Sharififar, Aboutorab, Liu and Sadeghi, "Independent User Partition Multicast
 * Scheme for the Groupcast Index Coding Problem".
 */
public enum Scheme {
    /** The shortest code that any method finds within the limit. */
    BEST,
    /** Theorem 1: the best partition of the packets, with an MDS block for each part. */
    PPM,
    /** Theorem 2: the best partition of the users. */
    UPM,
    /** Theorem 3: the least rank of the stacked blocks, over partitions of the users and MDS coefficients. */
    IUPM,
    /** The shortest scalar linear code over GF(2). */
    MINRANK,
    /** Section V as published. */
    HEURISTIC,
    /** Section V, with dependent rows dropped. */
    HEURISTIC_IUPM,
    /** Unal and Wagner's scheme, as Section V describes it. */
    CAPM,
    /** Each needed packet once. */
    UNCODED,
    /** One MDS block over all needed packets. */
    MDS,
    /** A greedy cover of the users by XORs that each of them decodes at once. */
    CLIQUE_COVER,
    /** The waiting user who holds least gets a generic row over all that it holds and wants, until none waits. */
    UMCD;

    /** Returns the scheme with this {@link #id()}, in any letter case, or throws {@link BadInputException}. */
    public static Scheme named(String id) {
        for (Scheme scheme : values()) {
            if (scheme.id().equalsIgnoreCase(id)) {
                return scheme;
            }
        }
        String known = Arrays.stream(values()).map(Scheme::id).collect(Collectors.joining(", "));
        throw new BadInputException("there is no scheme '" + id + "'; the schemes are " + known);
    }

    /** Returns the name that commands and plans use, such as {@code heuristic-iupm}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Solves with {@link Options#defaults()}. */
    public Plan solve(Instance instance) {
        return solve(instance, Options.defaults());
    }

    /**
     * Returns a verified plan. At a limit, on cancellation, or when the calling thread is interrupted, that is the best
     * code so far, and not {@link Plan#exact()}.
     *
     * @throws BadInputException if this scheme's code for the instance would be too large to hold or to check
     */
    public Plan solve(Instance instance, Options options) {
        return Planner.plan(this, instance, options);
    }
}

package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.solver.internal.paper.PartitionSearch;
import io.groupcast.solver.internal.scheme.Algorithm;
import io.groupcast.solver.internal.scheme.BestScheme;
import io.groupcast.solver.internal.scheme.CliqueCoverScheme;
import io.groupcast.solver.internal.scheme.FractionalCliqueCoverScheme;
import io.groupcast.solver.internal.scheme.HeuristicIupmScheme;
import io.groupcast.solver.internal.scheme.InterlinkedCycleScheme;
import io.groupcast.solver.internal.scheme.IupmScheme;
import io.groupcast.solver.internal.scheme.MdsScheme;
import io.groupcast.solver.internal.scheme.MinrankScheme;
import io.groupcast.solver.internal.scheme.PartitionScheme;
import io.groupcast.solver.internal.scheme.SubsetScheme;
import io.groupcast.solver.internal.scheme.UmcdScheme;
import io.groupcast.solver.internal.scheme.UncodedScheme;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The ways to find a code. "The paper" is Sharififar, Aboutorab, Liu and Sadeghi, "Independent User Partition Multicast
 * Scheme for the Groupcast Index Coding Problem".
 */
public enum Scheme {
    /** The shortest code that any method finds within the limit. */
    BEST(new BestScheme()),
    /** Theorem 1: the best partition of the packets, with an MDS block for each part. */
    PPM(new PartitionScheme(PartitionSearch.PPM)),
    /** Theorem 2: the best partition of the users. */
    UPM(new PartitionScheme(PartitionSearch.UPM)),
    /** Theorem 3: the least rank of the stacked blocks, over partitions of the users and MDS coefficients. */
    IUPM(new IupmScheme()),
    /** The shortest scalar linear code over the field of the options, or over GF(2) if they name none. */
    MINRANK(new MinrankScheme()),
    /** Section V as published. */
    HEURISTIC(SubsetScheme.HEURISTIC),
    /** Section V, with dependent rows dropped. */
    HEURISTIC_IUPM(new HeuristicIupmScheme()),
    /** Unal and Wagner's scheme, as Section V describes it. */
    CAPM(SubsetScheme.CAPM),
    /** Each needed packet once. */
    UNCODED(new UncodedScheme()),
    /** One MDS block over all needed packets. */
    MDS(new MdsScheme()),
    /** A greedy cover of the users by XORs that each of them decodes at once. */
    CLIQUE_COVER(new CliqueCoverScheme()),
    /** The waiting user who holds least gets a generic row over all that it holds and wants, until none waits. */
    UMCD(new UmcdScheme()),

    /** The least fractional cover of the users by cliques. It chooses its own split, unless one above 1 is given. */
    FRACTIONAL_CLIQUE_COVER(new FractionalCliqueCoverScheme()),

    /** A greedy cover of the packets by interlinked cycles, of which cliques and cycles are the simplest cases. */
    INTERLINKED_CYCLE_COVER(new InterlinkedCycleScheme());

    @SuppressWarnings("ImmutableEnumChecker") // An algorithm keeps no state.
    private final Algorithm algorithm;

    Scheme(Algorithm algorithm) {
        this.algorithm = algorithm;
    }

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

    /**
     * Says whether this scheme seeks a minimum, which {@link Plan#exact()} then says it has reached. The others follow a
     * rule, and may give another rate when the same instance is numbered differently.
     */
    public boolean minimises() {
        return algorithm.minimises();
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
        Plan plan = Planner.plan(this, algorithm, instance, options);
        Planner.failTestsOnFault(plan);
        return plan;
    }
}

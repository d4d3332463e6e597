package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What stands behind a scheme. It works in two stages: a {@link Survey}, from which the plan takes its bound, and then
 * an {@link Answer}. An implementation keeps no state, and checks nothing: the planner does that.
 */
public interface Algorithm {
    /**
     * Says whether the scheme seeks a minimum, and goes on until that is proven or it is stopped. Otherwise it follows a
     * rule, in polynomial time.
     */
    boolean minimises();

    /** Says whether the scheme codes each part of a packet alike, and so gains nothing from a split. */
    default boolean isScalar() {
        return true;
    }

    /** Returns the largest field allowed where the options name none. */
    default FiniteField defaultField() {
        return Field.GF65536;
    }

    /** Runs the portfolio: briefly, for its bound alone, unless the scheme has a use for its codes. */
    default Survey survey(Task task) {
        return Survey.brief(task);
    }

    /** Returns the scheme's code, or nothing if that would be too large to hold or to check. */
    Optional<Answer> solve(Task task, Survey survey);

    /** Returns other codes of this scheme, shortest first, for when its answer fails the check. */
    default Stream<Code> fallbacks(Survey survey) {
        return Stream.empty();
    }
}

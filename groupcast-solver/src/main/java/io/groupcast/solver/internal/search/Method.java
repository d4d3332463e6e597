package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One way to shorten a part's code or to raise its bound, run a turn at a time, on one thread at a time. */
interface Method {
    /** Works until the budget ends. The result may depend only on the arguments and on earlier turns. */
    Turn advance(Standing standing, Budget budget);

    /**
     * What came of a turn.
     *
     * @param finding applies it to the standing, which may have moved on meanwhile
     * @param promise how much more time the method deserves: 1 is a full share, 0 is none ever
     * @param split of the standing that the finding is for, unless that is the method's own
     * @param successors further methods for the part
     */
    record Turn(UnaryOperator<Standing> finding, double promise, int split, List<ScheduledMethod> successors) {
        static final Turn GIVE_UP = new Turn(UnaryOperator.identity(), 0);

        Turn(UnaryOperator<Standing> finding, double promise) {
            this(finding, promise, ScheduledMethod.ANY_SPLIT, List.of());
        }

        /** Returns the last turn of a method that has found a code at a split of its own choice. */
        static Turn atSplit(int split, UnaryOperator<Standing> finding) {
            return new Turn(finding, 0, split, List.of());
        }

        /** Returns the last turn of a method that has found work for others. */
        static Turn leadingTo(List<ScheduledMethod> successors) {
            return new Turn(UnaryOperator.identity(), 0, ScheduledMethod.ANY_SPLIT, successors);
        }

        /** Returns the turn that offers this code, if one was found. */
        static Turn offering(Optional<Code> found, double promise) {
            return new Turn(now -> found.map(now::with).orElse(now), promise);
        }
    }
}

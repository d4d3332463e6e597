package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.interlinked.InterlinkedCover;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.Optional;

/** Makes one {@link InterlinkedCover} after another, and loses interest quickly unless they match the best code. */
final class InterlinkedMethod implements Method {
    /** The walk settles a small part within this time. */
    private static final long DELAY_STEPS = 10 * Budget.MILLISECOND;

    /** An attempt cannot be resumed, so it may overrun its turn to this. */
    private static final long MAX_OVERRUN_STEPS = 200 * Budget.MILLISECOND;

    /** Few problems have a large structure, and on the others the walk is far ahead. */
    private static final double PROMISE_LEVEL = 0.2;

    private static final double PROMISE_BEHIND = 0.01;

    private final InterlinkedCover covers;

    private InterlinkedMethod(InterlinkedCover covers) {
        this.covers = covers;
    }

    static List<ScheduledMethod> schedule(StartingPoint start, FiniteField largest) {
        if (start.standing().split() > 1 || !InterlinkedCover.suits(start.packets())) {
            return List.of();
        }
        return List.of(ScheduledMethod.search(
                start.part(),
                "interlinked-cycle cover",
                start.headStart() + DELAY_STEPS,
                random -> new InterlinkedMethod(new InterlinkedCover(start.packets(), largest, random))));
    }

    @Override
    public Turn advance(Standing standing, Budget turn) {
        Code code = covers.attempt(turn.overrunning(MAX_OVERRUN_STEPS));
        return Turn.offering(
                Optional.of(code), Codes.length(code) <= standing.length() ? PROMISE_LEVEL : PROMISE_BEHIND);
    }
}

package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.subspace.SubspaceWalk;
import io.groupcast.solver.internal.subspace.WalkStyle;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs one {@link SubspaceWalk} after another, each in a new style and with more patience. Most start from the best
 * code known. Some start afresh, since a walk tends to keep the character of the code that it began with.
 */
final class WalkMethod implements Method {
    /**
     * The idle steps after which the first walk is replaced. Early walks are short, so that several styles get a try.
     */
    private static final int FIRST_PATIENCE_PER_USER = 150;

    /** Each walk that tires adds this part to the patience, so that hard problems get long walks in the end. */
    private static final int PATIENCE_GROWTH_DIVISOR = 4;

    /** How often a tired walk gives way to one from the greedy cliques, which has far to go to catch up. */
    private static final int FRESH_START_ONE_IN = 3;

    /** GF(2) is faster and luckier, so a larger field waits this many times the head start and a millisecond. */
    private static final int LARGE_FIELD_DELAY_FACTOR = 2;

    /** A code over the prime field that lags by these rows, plus the length over the divisor, may yet catch up. */
    private static final int CLOSE_LAG_ROWS = 2;

    private static final int CLOSE_LAG_DIVISOR = 5;

    /** The share of the prime field once it lags by more, or where swaps do better; otherwise it has a full one. */
    private static final double PROMISE_PRIME_BEHIND = 0.3;

    /** Steps over GF(2^8) cost several times as much, so it gets real time only while it leads. */
    private static final double PROMISE_LARGE_FIELD_LEADING = 0.6;

    private static final double PROMISE_LARGE_FIELD_LEVEL = 0.04;

    private final Problem problem;
    private final FiniteField field;
    private final Code fresh;
    private final SplittableRandom random;
    private @Nullable SubspaceWalk walk;
    private boolean followsBest;
    private long patience;

    private WalkMethod(Problem problem, FiniteField field, Code fresh, SplittableRandom random) {
        this.problem = problem;
        this.field = field;
        this.fresh = fresh;
        this.random = random;
        this.patience = (long) FIRST_PATIENCE_PER_USER * problem.users();
    }

    static List<ScheduledMethod> schedule(StartingPoint start, FiniteField largest) {
        Code fresh = start.cliques().code(largest);
        ScheduledMethod prime = over(Fields.prime(largest), start, fresh, start.headStart());
        if (largest == Fields.prime(largest)) {
            return List.of(prime);
        }
        long delay = LARGE_FIELD_DELAY_FACTOR * (start.headStart() + Budget.MILLISECOND);
        return List.of(prime, over(Fields.generic(largest), start, fresh, delay));
    }

    private static ScheduledMethod over(FiniteField field, StartingPoint start, Code fresh, long delay) {
        return ScheduledMethod.search(
                start.part(),
                "subspace walk over " + field,
                delay,
                random -> new WalkMethod(start.symbols(), field, fresh, random));
    }

    @Override
    public Turn advance(Standing standing, Budget budget) {
        Code best = Fields.contains(field, standing.code().field()) ? standing.code() : standing.prime();
        boolean tired = walk != null && walk.idleSteps() > patience;
        if (walk == null || tired || (followsBest && walk.goal() >= Codes.length(best))) {
            if (!SubspaceWalk.suits(problem, field, best, budget)) {
                return Turn.GIVE_UP;
            }
            patience += tired ? patience / PATIENCE_GROWTH_DIVISOR : 0;
            followsBest = !tired
                    || random.nextInt(FRESH_START_ONE_IN) > 0
                    || !SubspaceWalk.suits(problem, field, fresh, budget);
            walk = new SubspaceWalk(problem, field, followsBest ? best : fresh, WalkStyle.draw(random), random);
        }
        return Turn.offering(walk.advance(standing.floor(), budget), promise(standing));
    }

    private double promise(Standing standing) {
        int primeLag = Codes.length(standing.prime()) - standing.length();
        if (field == Fields.prime(field)) {
            boolean isClose = primeLag <= CLOSE_LAG_ROWS + standing.length() / CLOSE_LAG_DIVISOR;
            return isClose && !SwapMethod.leads(problem, standing) ? 1 : PROMISE_PRIME_BEHIND;
        }
        return primeLag > 0 ? PROMISE_LARGE_FIELD_LEADING : PROMISE_LARGE_FIELD_LEVEL;
    }
}

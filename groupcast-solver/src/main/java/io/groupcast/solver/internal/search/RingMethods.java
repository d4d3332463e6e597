package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.ring.Ring;
import io.groupcast.solver.internal.ring.RingCode;
import io.groupcast.solver.internal.search.Method.Turn;
import io.groupcast.solver.internal.work.Budget;
import java.util.List;
import java.util.function.Function;

/** Looks once for a {@link Ring} in a part. If there is one, its scalar code and its code at the best split each get a turn. */
final class RingMethods {
    /** The walk settles a small part within this time, and then no ring is needed. */
    private static final long DELAY_STEPS = Budget.MILLISECOND / 2;

    /** Enough for the largest ring. A part without one is given up far sooner. */
    private static final long MAX_STEPS = 1000 * Budget.MILLISECOND;

    /** Ever larger splits can gain ever less, so one is chosen only while the plan stays quick to check. */
    private static final int MAX_CHOSEN_SYMBOLS = 4000;

    private final int part;
    private final SplitRange range;
    private final FiniteField largest;

    private RingMethods(int part, SplitRange range, FiniteField largest) {
        this.part = part;
        this.range = range;
        this.largest = largest;
    }

    static List<ScheduledMethod> schedule(StartingPoint scalar, SplitRange range, FiniteField largest) {
        if (!Ring.suits(scalar.packets())) {
            return List.of();
        }
        RingMethods methods = new RingMethods(scalar.part(), range, largest);
        return List.of(ScheduledMethod.once(
                scalar.part(),
                "search for a ring",
                scalar.headStart() + DELAY_STEPS,
                MAX_STEPS,
                random -> (standing, budget) -> Ring.find(scalar.packets(), random, budget)
                        .map(ring -> Turn.leadingTo(methods.codes(ring)))
                        .orElse(Turn.GIVE_UP)));
    }

    private List<ScheduledMethod> codes(Ring ring) {
        ScheduledMethod scalar = offer("a code round a ring", budget -> RingCode.shortest(ring, 1, largest, budget))
                .at(1);
        return range.most() == 1
                ? List.of(scalar)
                : List.of(scalar, offer("a code round a ring, at its best split", budget -> vectorCode(ring, budget)));
    }

    private RingCode vectorCode(Ring ring, Budget budget) {
        if (range.isFixed()) {
            return RingCode.shortest(ring, range.most(), largest, budget);
        }
        int useful = Math.min(ring.size(), MAX_CHOSEN_SYMBOLS / ring.size());
        return RingCode.lowestRate(ring, Math.min(useful, range.mostSearched()), largest, budget);
    }

    private ScheduledMethod offer(String name, Function<Budget, RingCode> choice) {
        return ScheduledMethod.once(part, name, 0, MAX_STEPS, random -> (standing, budget) -> {
            RingCode chosen = choice.apply(budget);
            if ((long) chosen.rows() * standing.split() >= (long) standing.length() * chosen.split()) {
                return Turn.GIVE_UP;
            }
            Code code = chosen.code(largest, budget);
            FiniteField prime = Fields.prime(largest);
            Code overPrime = code.field() == prime
                    ? code
                    : RingCode.shortest(chosen.ring(), chosen.split(), prime, budget)
                            .code(prime, budget);
            return Turn.atSplit(chosen.split(), now -> now.with(overPrime).with(code));
        });
    }
}

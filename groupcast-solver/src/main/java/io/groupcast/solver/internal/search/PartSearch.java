package io.groupcast.solver.internal.search;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The search on one part: which splits it is searched at, and how much time each deserves. Under a fixed split those are
 * that split and 1. Otherwise the denominators of the bound and of the best rate name the splits that matter, and the
 * small ones get a little time in any case. Only the scheduling thread touches it.
 */
final class PartSearch {
    /** A split at which the rate could meet the bound needs no larger one, so twice that gets only this share. */
    private static final double SHARE_OF_DOUBLE = 0.15;

    /** The share of the split that leads, and of any smaller one that could give the same rate. */
    private static final double SHARE_OF_LEADER = 0.5;

    /** Any other split gets this over its square, which adds up to less than a third of the scalar search's time. */
    private static final double SHARE_OF_GUESS = 0.5;

    /** When only a smaller split is left to find, the methods that are made for it hardly wait. */
    private static final double SHARE_OF_LAST_RESORT = 5;

    /** Beyond this split, or this many symbols, the searches are too slow to be worth a guess. */
    private static final int MAX_GUESSED_SPLIT = 12;

    private static final int MAX_GUESSED_SYMBOLS = 2000;

    /** A part whose split would be larger than this keeps its scalar code, since the split is held in memory. */
    private static final long MAX_SPLIT_SIZE = 50_000_000;

    /** The scalar search goes first, for at least this long: it is faster, and its code is a start for the others. */
    private static final long OPENING_DELAY_STEPS = Budget.MILLISECOND / 2;

    /** Once the rate meets the bound, a smaller split is sought for as long again, and at least for this long. */
    private static final long MIN_STEPS_FOR_SMALLER_SPLIT = 50 * Budget.MILLISECOND;

    final Ladder ladder;

    /** All that were ever scheduled. */
    final List<ScheduledMethod> methods = new ArrayList<>();

    private final StartingPoint scalar;
    private final SplitRange range;
    private final Job job;

    /** The splits whose opening has been scheduled. */
    private final BitSet opened = new BitSet();

    private int guess = 1;
    private long spent;
    private long spentUntilOptimal;

    PartSearch(StartingPoint scalar, SplitRange range, Job job) {
        this.ladder = new Ladder(scalar.standing(), range);
        this.scalar = scalar;
        this.range = range;
        this.job = job;
        if (isOpen() && !job.budget().isOver()) {
            methods.addAll(Repertoire.atAnySplit(scalar, range, job));
            methods.addAll(Repertoire.atItsSplit(scalar, job));
            scheduleOpenings();
        }
    }

    /** Returns the steps that setting up a method for the part is likely to take. */
    long setUpSteps() {
        return scalar.headStart();
    }

    /** Says whether more search could be of use. */
    boolean isOpen() {
        Standing best = ladder.best();
        if (range.isFixed()) {
            return !best.isSettled();
        }
        return !best.isOptimal() || (best.rateDenominator() < best.split() && mayYetFindSmallerSplit());
    }

    private boolean mayYetFindSmallerSplit() {
        return spent - spentUntilOptimal < Math.max(spentUntilOptimal, MIN_STEPS_FOR_SMALLER_SPLIT)
                || methods.stream()
                        .anyMatch(method -> method.split == ScheduledMethod.SMALLEST_SPLIT && !method.isDone());
    }

    Standing standingFor(ScheduledMethod method) {
        return method.split > 0 ? ladder.at(method.split) : ladder.best();
    }

    /** Takes the result of a turn, and says whether it is a gain. */
    boolean accept(ScheduledMethod method, Method.Turn turn, long steps) {
        spent += steps;
        spentUntilOptimal = ladder.best().isOptimal() ? spentUntilOptimal : spent;
        Standing standing = turn.split() == ScheduledMethod.ANY_SPLIT ? standingFor(method) : ladder.at(turn.split());
        boolean gained = ladder.accept(turn.finding().apply(standing));
        methods.addAll(turn.successors());
        if (gained || !turn.successors().isEmpty()) {
            scheduleOpenings();
        }
        return gained;
    }

    /** Returns the share of time that methods at this split deserve: 1 is a full one, and 0 is none for now. */
    double share(int split) {
        Standing best = ladder.best();
        if (!isOpen()) {
            return 0;
        } else if (split == ScheduledMethod.ANY_SPLIT) {
            return best.isOptimal() ? 0 : 1;
        } else if (split == ScheduledMethod.SMALLEST_SPLIT) {
            return best.isOptimal() ? SHARE_OF_LAST_RESORT : 1;
        } else if (range.isFixed()) {
            return ladder.at(split).isSettled() ? 0 : 1;
        }
        long lead = (long) best.length() * split - (long) best.proof().fewestRows(split) * best.split();
        boolean couldTie = split < best.split() && split % best.rateDenominator() == 0;
        if (lead <= 0 && !couldTie) {
            return 0;
        } else if (split == 1 || split == namedByBound()) {
            return 1;
        } else if (couldTie || split == best.split()) {
            return SHARE_OF_LEADER;
        }
        return split == 2 * namedByBound() ? SHARE_OF_DOUBLE : SHARE_OF_GUESS / (split * split);
    }

    /** Returns the bound's denominator if the bound is within a packet of the rate, and so may be the optimum, or else 1. */
    private long namedByBound() {
        Standing best = ladder.best();
        return best.length() - best.floor() <= best.split() ? best.boundDenominator() : 1;
    }

    private void scheduleOpenings() {
        Standing best = ladder.best();
        scheduleOpening(best.split());
        if (!range.isFixed()) {
            scheduleOpening(namedByBound());
            scheduleOpening(2 * namedByBound());
            for (int split = best.rateDenominator(); split < best.split(); split += best.rateDenominator()) {
                scheduleOpening(split);
            }
            guessFurther();
        }
    }

    /** Keeps one guess waiting to open, so that a part which is soon settled pays for no more. */
    private void guessFurther() {
        int most = Math.min(
                MAX_GUESSED_SPLIT, MAX_GUESSED_SYMBOLS / scalar.packets().packets());
        while (guess < most
                && (share(guess) == 0
                        || methods.stream().anyMatch(method -> method.split == guess && !method.runsOnce()))) {
            scheduleOpening(++guess);
        }
    }

    /** Splitting the problem and finding its first cliques is a turn of its own, which brings the methods for it. */
    private void scheduleOpening(long wanted) {
        Problem packets = scalar.packets();
        if (wanted == 1
                || wanted > range.mostSearched()
                || packets.size() * wanted > MAX_SPLIT_SIZE
                || opened.get((int) wanted)) {
            return;
        }
        int split = (int) wanted;
        opened.set(split);
        Method opening = (standing, budget) -> {
            StartingPoint start =
                    StartingPoint.of(scalar.part(), packets, split, standing.proof(), job.withBudget(budget));
            budget.spend(start.headStart());
            return new Method.Turn(now -> now.with(start.standing()), 0, split, Repertoire.atItsSplit(start, job));
        };
        long steps = scalar.headStart() * split;
        methods.add(ScheduledMethod.once(
                        scalar.part(),
                        "cutting each packet into " + split,
                        OPENING_DELAY_STEPS + steps,
                        steps,
                        random -> opening)
                .at(split));
    }
}

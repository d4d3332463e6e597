package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.scheme.Algorithm;
import io.groupcast.solver.internal.scheme.Answer;
import io.groupcast.solver.internal.scheme.Survey;
import io.groupcast.solver.internal.scheme.Task;
import io.groupcast.solver.internal.search.Progress;
import io.groupcast.solver.internal.search.Standing;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Explanation;
import io.groupcast.solver.internal.work.Job;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** The one way from a scheme to a plan: it sets the budget, runs the stages, and ends with the {@link FinalCheck}. */
final class Planner {
    /** A search may never end by itself, and somebody is waiting at a terminal. */
    private static final Duration SEARCH_LIMIT = Duration.ofSeconds(2);

    /** A rule ends by itself, so this only guards against a huge instance. */
    private static final Duration POLYNOMIAL_LIMIT = Duration.ofMinutes(1);

    /** Kept back from the time limit for checking a plan and writing it out: for each entry of the instance. */
    private static final long FINISHING_NANOS_PER_ENTRY = 100;

    /** The same for each receiver and each packet, since each may have a row and a place in the witness. */
    private static final long FINISHING_NANOS_PER_NAME = 4000;

    private Planner() {}

    static Plan plan(Scheme scheme, Algorithm algorithm, Instance instance, Options options) {
        Scoreboard scoreboard = new Scoreboard(options.listener());
        Task task = task(algorithm, instance, options, scoreboard);
        Explanation explanation = task.job().explanation();
        Survey survey = algorithm.survey(task);
        Fraction claimed = Witnesses.claimed(task.reduction(), survey.proofs());
        scoreboard.open(new SearchProgress(Fraction.of(task.problem().neededPackets().length), claimed));
        Answer found = algorithm.solve(task, survey).orElseThrow(() -> tooLarge(scheme));
        if (algorithm.isScalar() && task.splits().most() > 1) {
            explanation.note(scheme.id()
                    + " is a scalar scheme, so each part of a packet is coded alike;"
                    + " only best and fractional-clique-cover gain from a split");
        }
        FinalCheck check = new FinalCheck(instance, task);
        Answer answer = check.answer(scheme, found, () -> algorithm.fallbacks(survey));
        Bound bound = check.bound(survey, claimed);
        // A scheme that stopped at a bound has proven its minimum only if that bound holds.
        boolean boundHolds = bound.value().compareTo(claimed) >= 0;
        Fraction rate = new Fraction(Codes.length(answer.code()), answer.code().split());
        if (bound.value().compareTo(rate) > 0) {
            throw new IllegalStateException(
                    "a checker is wrong: the bound " + bound.value() + " exceeds the rate " + rate);
        }
        scoreboard.offer(rate);
        return new Plan(
                scheme,
                answer.code(),
                bound,
                (answer.finished() && boundHolds) || rate.equals(bound.value()),
                answer.blocks().stream()
                        .map(block -> block(block, task.problem()))
                        .toList(),
                explanation.lines(),
                explanation.notes());
    }

    /** A user is better served by a longer code and a note. Tests run with assertions on, and must not pass over it. */
    static void failTestsOnFault(Plan plan) {
        assert plan.notes().stream().noneMatch(note -> note.startsWith(FinalCheck.FAULT)) : plan.notes();
    }

    private static Task task(Algorithm algorithm, Instance instance, Options options, Scoreboard scoreboard) {
        Budget budget = budget(algorithm.minimises(), options);
        Problem problem = Problem.of(instance);
        SplitRange splits = options.splits(problem);
        budget.reserve(finishingNanos(problem, splits));
        Reduction reduction = Reduction.of(problem);
        Explanation explanation =
                new Explanation(instance, problem::receiverOf, problem::packetOf, options.explanation());
        Job job = new Job(
                options.field().orElse(algorithm.defaultField()),
                options.seed(),
                options.threads(),
                budget,
                explanation);
        Consumer<Progress> onGain = progress -> {
            SearchProgress now = summary(progress, reduction);
            explanation.tell(() -> "Rate " + now.rate() + ", bound " + now.lowerBound() + ": " + progress.method());
            scoreboard.show(now);
        };
        return new Task(
                problem, reduction, splits, job, options.effort(), onGain, rows -> scoreboard.offer(Fraction.of(rows)));
    }

    private static SearchProgress summary(Progress progress, Reduction reduction) {
        Fraction rate = progress.standings().stream()
                .map(part -> new Fraction(part.length(), part.split()))
                .reduce(Fraction.of(reduction.plain().length), Fraction::plus);
        List<Proof> proofs = progress.standings().stream().map(Standing::proof).toList();
        return new SearchProgress(rate, Witnesses.claimed(reduction, proofs));
    }

    private static BadInputException tooLarge(Scheme scheme) {
        return new BadInputException("the instance is too large for the scheme " + scheme.id()
                + ", whose code could not be held or checked; try best");
    }

    /** A rule ends by itself, so no effort bounds it. */
    private static Budget budget(boolean searches, Options options) {
        OptionalLong effort = searches ? options.effort() : OptionalLong.empty();
        Duration limit = options.timeLimit()
                .orElse(!searches ? POLYNOMIAL_LIMIT : effort.isPresent() ? Budget.FOREVER : SEARCH_LIMIT);
        Thread caller = Thread.currentThread();
        return Budget.of(
                limit,
                effort,
                () -> caller.isInterrupted() || options.cancellation().getAsBoolean());
    }

    private static long finishingNanos(Problem problem, SplitRange splits) {
        long names = (long) problem.packets() + problem.receivers();
        return splits.least() * (FINISHING_NANOS_PER_ENTRY * problem.size() + FINISHING_NANOS_PER_NAME * names);
    }

    private static Block block(UserBlock block, Problem problem) {
        List<User> users = Arrays.stream(block.users())
                .mapToObj(user -> new User(problem.receiverOf(user), problem.packetOf(user)))
                .toList();
        return new Block(users, PacketSet.of(block.packets()), block.rows());
    }
}

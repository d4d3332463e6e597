package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Verifier;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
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
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The one way from a scheme to a plan: it sets the budget, runs the stages, and lets nothing out unchecked. */
final class Planner {
    /** Opens each note on a result that failed its check. */
    private static final String FAULT = "a fault in Groupcast, worth reporting: ";

    /** A search may never end by itself, and somebody is waiting at a terminal. */
    private static final Duration SEARCH_LIMIT = Duration.ofSeconds(2);

    /** A rule ends by itself, so this only guards against a huge instance. */
    private static final Duration POLYNOMIAL_LIMIT = Duration.ofMinutes(1);

    private static final Duration FOREVER = Duration.ofNanos(Budget.UNLIMITED);

    /** Kept back from the time limit for verifying, for each entry of the instance. */
    private static final long CHECKING_NANOS = 100;

    private Planner() {}

    static Plan plan(Scheme scheme, Algorithm algorithm, Instance instance, Options options) {
        Scoreboard scoreboard = new Scoreboard(options.listener());
        Task task = task(instance, options, budget(algorithm.minimises(), instance, options), scoreboard);
        Explanation explanation = task.job().explanation();
        Survey survey = algorithm.survey(task);
        Fraction claimed = Witnesses.claimed(task.reduction(), survey.proofs());
        scoreboard.open(new SearchProgress(Fraction.of(task.problem().neededPackets().length), claimed));
        Answer found = algorithm.solve(task, survey).orElseThrow(() -> tooLarge(scheme));
        if (found.code().split() < options.split()) {
            explanation.note(scheme.id()
                    + " is a scalar scheme, so each part of a packet is coded alike;"
                    + " only best and fractional-clique-cover gain from a split");
        }

        Answer answer = new Answer(inAskedForm(found.code(), task), found.finished(), found.blocks());
        if (!serves(instance, answer.code())) {
            explanation.note(
                    FAULT + scheme.id() + " made a code that failed its check, so the best that passed is used");
            answer = fallback(algorithm.fallbacks(survey), instance, task);
        }

        Bound bound = Witnesses.assemble(instance, task.reduction().parts(), survey.proofs());
        // A scheme that stopped at a bound has proven its minimum only if that bound holds.
        boolean boundHolds = bound.value().compareTo(claimed) >= 0;
        if (!boundHolds) {
            explanation.note(FAULT + "a bound failed its check, so what its witness does prove is used");
        }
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
        assert plan.notes().stream().noneMatch(note -> note.startsWith(FAULT)) : plan.notes();
    }

    private static Task task(Instance instance, Options options, Budget budget, Scoreboard scoreboard) {
        Problem problem = Problem.of(instance);
        Reduction reduction = Reduction.of(problem);
        Explanation explanation =
                new Explanation(instance, problem::receiverOf, problem::packetOf, options.explanation());
        Job job = new Job(options.field(), options.seed(), options.threads(), budget, explanation);
        Consumer<Progress> onGain = progress -> {
            SearchProgress now = summary(progress, reduction);
            explanation.tell(() -> "Rate " + now.rate() + ", bound " + now.lowerBound() + ": " + progress.method());
            scoreboard.show(now);
        };
        return new Task(
                problem, reduction, options.splits(problem), job, onGain, rows -> scoreboard.offer(Fraction.of(rows)));
    }

    private static SearchProgress summary(Progress progress, Reduction reduction) {
        Fraction rate = progress.standings().stream()
                .map(part -> new Fraction(part.length(), part.split()))
                .reduce(Fraction.of(reduction.plain().length), Fraction::plus);
        List<Proof> proofs = progress.standings().stream().map(Standing::proof).toList();
        return new SearchProgress(rate, Witnesses.claimed(reduction, proofs));
    }

    /** Returns the first of these codes that passes its check, or else each needed packet plain. */
    private static Answer fallback(Stream<Code> codes, Instance instance, Task task) {
        Code plain = Codes.plain(task.job().field(), task.problem().neededPackets());
        return Stream.concat(codes, Stream.of(plain))
                .map(code -> inAskedForm(code, task))
                .filter(code -> serves(instance, code))
                .findFirst()
                .map(code -> new Answer(code, false))
                .orElseThrow(() -> new IllegalStateException("even the plain packets failed their check"));
    }

    /** Whoever allows a {@link Field} gets one, so a code over GF(4) or GF(16) is then written over GF(2^8). */
    private static Code inAskedForm(Code code, Task task) {
        boolean widened = task.job().field() instanceof Field && !(code.field() instanceof Field);
        return withSplit(
                widened ? Fields.embed(code, Field.GF256) : code, task.splits().least());
    }

    /** Repeats a scalar code for each part of a packet. Any other has a split that the task allows. */
    private static Code withSplit(Code code, int split) {
        return code.split() > 1 || split == 1
                ? code
                : Code.of(code.field(), split, Codes.repeat(code, split).transmissions());
    }

    private static boolean serves(Instance instance, Code code) {
        long symbols = (long) instance.packets().size() * code.split();
        // The verifier would blame the caller's input for a symbol that does not exist.
        return code.transmissions().stream().allMatch(row -> row.isEmpty() || row.index(row.size() - 1) < symbols)
                && Verifier.failures(instance, code).isEmpty();
    }

    private static BadInputException tooLarge(Scheme scheme) {
        return new BadInputException("the instance is too large for the scheme " + scheme.id()
                + ", whose code could not be held or checked; try best");
    }

    private static Budget budget(boolean searches, Instance instance, Options options) {
        Duration limit = options.timeLimit()
                .orElse(!searches ? POLYNOMIAL_LIMIT : options.effort().isPresent() ? FOREVER : SEARCH_LIMIT);
        long nanos = limit.compareTo(FOREVER) < 0 ? limit.toNanos() : Budget.UNLIMITED;
        long entries = instance.receivers().stream()
                .mapToLong(receiver ->
                        (long) receiver.wants().size() + receiver.has().size())
                .sum();
        long steps = searches && options.effort().isPresent()
                ? Math.min(options.effort().getAsLong(), Budget.UNLIMITED / 4 / Budget.MILLISECOND) * Budget.MILLISECOND
                : Budget.UNLIMITED;
        Thread caller = Thread.currentThread();
        Budget budget = Budget.of(
                nanos,
                steps,
                () -> caller.isInterrupted() || options.cancellation().getAsBoolean());
        budget.reserve(entries * options.split() * CHECKING_NANOS);
        return budget;
    }

    private static Block block(UserBlock block, Problem problem) {
        List<User> users = Arrays.stream(block.users())
                .mapToObj(user -> new User(problem.receiverOf(user), problem.packetOf(user)))
                .toList();
        return new Block(users, PacketSet.of(block.packets()), block.rows());
    }
}

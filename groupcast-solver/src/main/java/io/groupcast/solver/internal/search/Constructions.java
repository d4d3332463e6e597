package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.blocks.CachingCliques;
import io.groupcast.solver.internal.blocks.Cover;
import io.groupcast.solver.internal.blocks.CyclePacking;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.paper.Items;
import io.groupcast.solver.internal.paper.PartitionWindows;
import io.groupcast.solver.internal.paper.SubsetHeuristic;
import io.groupcast.solver.internal.search.Method.Turn;
import io.groupcast.solver.internal.subspace.Umcd;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** The methods that build one code, in one turn, and are done. */
final class Constructions {
    /** A turn cannot be resumed, so it is long enough for most constructions to finish. */
    private static final long MAX_STEPS = 1000 * Budget.MILLISECOND;

    /** Above this {@link Problem#sizeByUser()}, cycle packing and UMCD would get little done in that turn. */
    private static final long MAX_SIZE_FOR_SLOW = 5_000_000;

    /** A slow construction waits about as long as it will take, so that a short limit is not spent on it alone. */
    private static final long SLOW_STEPS_PER_PAIR_AND_PACKET = 20;

    /** The paper's heuristic waits this much longer than UMCD, so that an easy part is settled without it. */
    private static final long HEURISTIC_DELAY_STEPS = 2 * Budget.MILLISECOND;

    /** UPM by windows would use any budget, so it gets a short one, and waits as long for it. */
    private static final long WINDOWS_STEPS = 20 * Budget.MILLISECOND;

    /** A code this many times the best is not worth eliminating in the hope of dependent rows. */
    private static final int HOPELESS_LENGTH_FACTOR = 4;

    private Constructions() {}

    static List<ScheduledMethod> schedule(StartingPoint start, Job job) {
        Problem symbols = start.symbols();
        long quickDelay = start.headStart();
        long slowDelay = quickDelay
                + Math.min(MAX_STEPS, SLOW_STEPS_PER_PAIR_AND_PACKET * symbols.sizeByUser() * symbols.packets());
        List<ScheduledMethod> methods = new ArrayList<>();
        if (!symbols.isUnicast() && symbols.affordsCommonSideInformation(job.budget())) {
            methods.add(once(
                    start,
                    "cliques of packets",
                    quickDelay,
                    (random, budget) -> Optional.of(
                            Cover.byPacket(symbols, GreedyCliques.cover(symbols.commonSideInformation(), budget))
                                    .code(job.field()))));
        }
        if (symbols.users() > symbols.receivers()) {
            methods.add(once(
                    start,
                    "coded caching",
                    0,
                    (random, budget) -> CachingCliques.suits(symbols, budget)
                            ? Optional.of(CachingCliques.cover(symbols).code(job.field()))
                            : Optional.empty()));
        }
        if (symbols.sizeByUser() <= MAX_SIZE_FOR_SLOW) {
            methods.add(once(
                    start,
                    "cycle packing",
                    quickDelay,
                    (random, budget) ->
                            Optional.of(CyclePacking.cover(symbols, budget).code(job.field()))));
            methods.add(once(
                    start,
                    "UMCD",
                    slowDelay,
                    (random, budget) -> Optional.of(Umcd.code(symbols, job.field(), random, budget))));
        }
        if (symbols.users() <= SubsetHeuristic.QUICK_USERS) {
            methods.add(once(
                    start,
                    "the paper's heuristic",
                    slowDelay + HEURISTIC_DELAY_STEPS,
                    (random, budget) -> SubsetHeuristic.heuristic(
                                    symbols, job.quiet().withBudget(budget))
                            .code()));
            methods.add(ScheduledMethod.once(
                    start.part(),
                    "UPM by windows",
                    quickDelay + WINDOWS_STEPS,
                    WINDOWS_STEPS,
                    random -> windows(start, job.field(), random)));
        }
        return methods;
    }

    /** Schedules a construction whose code is offered without its dependent rows. */
    private static ScheduledMethod once(
            StartingPoint start,
            String name,
            long delay,
            BiFunction<SplittableRandom, Budget, Optional<Code>> construction) {
        return ScheduledMethod.once(start.part(), name, delay, MAX_STEPS, random -> (standing, budget) -> {
            Optional<Code> code = construction
                    .apply(random, budget)
                    .filter(found -> Codes.length(found) < HOPELESS_LENGTH_FACTOR * standing.length())
                    .map(found -> Codes.independent(found, budget));
            return Turn.offering(code, 0);
        });
    }

    private static Method windows(StartingPoint start, FiniteField field, SplittableRandom random) {
        return (standing, budget) -> {
            Partition partition = PartitionWindows.improve(
                    Items.ofUsers(start.symbols(), field),
                    start.cliques(),
                    standing.floor(),
                    random,
                    budget,
                    rows -> {});
            return new Turn(now -> now.with(partition, field), 0);
        };
    }
}

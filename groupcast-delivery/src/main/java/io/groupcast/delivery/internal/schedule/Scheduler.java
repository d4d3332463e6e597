package io.groupcast.delivery.internal.schedule;

import io.groupcast.delivery.internal.schedule.greedy.GreedyXors;
import io.groupcast.delivery.internal.schedule.greedy.GreedyXors.Settings;
import io.groupcast.delivery.internal.schedule.greedy.Leftovers;
import io.groupcast.delivery.internal.schedule.greedy.MdsLayers;
import io.groupcast.delivery.internal.schedule.greedy.PacketPrices;
import io.groupcast.delivery.internal.schedule.lp.CachingCode;
import io.groupcast.delivery.internal.schedule.lp.LpBatches;
import io.groupcast.delivery.internal.schedule.model.Backlog;
import io.groupcast.delivery.internal.schedule.model.BlockPattern.Run;
import io.groupcast.delivery.internal.schedule.model.ByteBound;
import io.groupcast.delivery.internal.schedule.model.Demand;
import io.groupcast.delivery.internal.schedule.model.Packet;
import io.groupcast.delivery.internal.schedule.model.Patience;
import io.groupcast.delivery.internal.schedule.model.Schedule;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.OrTools;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * From packets to blocks. It tries the methods from the quickest to the slowest, stops once one meets the bound, and
 * returns the cheapest that passes its check. Plain multicast and one MDS block are always among them, whatever the
 * budget. If the budget counts steps and has no time limit, no decision depends on the clock or on the number of cores.
 */
public final class Scheduler {
    /** Within a thousandth of the bound and a kilobyte, nothing that is left to gain would be noticed. */
    private static final double CLOSE_ENOUGH = 1.001;

    private static final int NEGLIGIBLE_BYTES = 1024;

    /** One MDS block that comes this near to the goal is tried early, since little else is likely to beat it. */
    private static final double NEARLY_OPTIMAL = 1.05;

    /** Later passes seldom improve on the first by more than this factor where it loses to one MDS block. */
    private static final double LIKELY_GAIN = 1.05;

    /** The first pass leaves half of the budget, for fleets so large that it cannot finish. */
    private static final double FIRST_PASS_SHARE = 0.5;

    /** What a greedy stage may spend when the linear program, which usually gains more, is still to come. */
    private static final double GREEDY_SHARE = 0.2;

    /** Enough tries to tell the kinds of pass apart, and the factor by which each later pass has more. */
    private static final int TRIES = 4;

    /** A pass costs in proportion to its tries, while the candidates come dearest first and late ones rarely win. */
    private static final int MAX_TRIES = 256;

    /** Serving partly slows every later pass, so it has to win clearly. */
    private static final double PARTLY_HANDICAP = 0.98;

    /** Prices take a few passes to settle: passes go on for this many, or a tenth of their budget, without a gain. */
    private static final int PATIENT_PASSES = 3;

    private static final int PATIENT_SPANS = 10;

    /** What is left once the uncodable has gone plain. Every method begins with a copy. */
    private final Backlog start;

    private final List<Demand> demands;
    private final long singleBlockBytes;
    private final double goal;
    private final BestSchedule best;
    private final PacketPrices prices;
    private final Budget budget;
    private final Set<String> warnings = new LinkedHashSet<>();

    private Scheduler(Backlog start, double goal, BestSchedule best, PacketPrices prices, Budget budget) {
        this.start = start;
        this.demands = start.open();
        this.singleBlockBytes = MdsLayers.singleBlockBytes(demands);
        this.goal = goal;
        this.best = best;
        this.prices = prices;
        this.budget = budget;
    }

    /**
     * Returns a schedule that has passed {@link ScheduleCheck}.
     *
     * @throws CancellationException if the budget is cancelled
     */
    public static Schedule plan(List<Packet> packets, Budget budget) {
        Backlog start = new Backlog(packets);
        List<Demand> all = start.open();
        long bound = ByteBound.of(all, budget);
        boolean compresses = packets.stream().anyMatch(packet -> packet.plainCost() < 1);
        double goal = (compresses ? ByteBound.afterCompression(all, budget) : bound) * CLOSE_ENOUGH + NEGLIGIBLE_BYTES;
        budget.throwIfCancelled();
        start.sendUncodable();
        BestSchedule best = new BestSchedule(packets);
        Scheduler scheduler = new Scheduler(start, goal, best, new PacketPrices(packets), budget);
        if (!scheduler.demands.isEmpty()) {
            scheduler.search();
        }
        budget.throwIfCancelled();
        Schedule schedule = best.schedule(bound, List.copyOf(scheduler.warnings));
        // An operator gets a warning, but every test that plans a stream must fail.
        assert !best.hasSeenFaults() : schedule.warnings();
        return schedule;
    }

    private void search() {
        Backlog first = new Backlog(start);
        GreedyXors.commit(first, prices, Settings.QUICKEST, budget.share(FIRST_PASS_SHARE));
        offer("greedy XORs", first.finish());
        double singleBlock = start.blocks().payload() + singleBlockBytes;
        boolean layersFirst = singleBlock < NEARLY_OPTIMAL * goal || needsSlowLayers(singleBlock) || budget.isOver();
        if (layersFirst) {
            matchSingleBlock(singleBlock);
        }
        if (isWorthGoingOn()) {
            tryCachingCode();
        }
        boolean suitsLp = LpBatches.suits(demands);
        Settings settings = improveGreedily(budget.share(suitsLp ? GREEDY_SHARE : 1));
        if (suitsLp && isWorthGoingOn() && loadOrTools()) {
            Backlog backlog = new Backlog(start);
            LpBatches.commit(backlog, prices, best.payload(), budget, warnings::add);
            offer("the linear program", completed(backlog, settings, budget));
        }
        if (!layersFirst) {
            matchSingleBlock(singleBlock);
        }
    }

    /** The widest layers take seconds. If later passes will hardly spare them, they had better come within the limit. */
    private boolean needsSlowLayers(double singleBlock) {
        return MdsLayers.Width.WIDEST.isCalledFor(
                best.payload() / singleBlock / LIKELY_GAIN,
                Demand.waitingFor(demands).cardinality());
    }

    private boolean isWorthGoingOn() {
        return best.payload() > goal && !budget.isOver();
    }

    /** Returns the cost of a finished backlog. */
    private double offer(String method, Backlog finished) {
        budget.throwIfCancelled();

        best.offer(method, finished.blocks());
        return finished.blocks().cost();
    }

    /** Loading is start-up, and on a slow machine would use up a small fleet's time, so the clock stands still for it. */
    private boolean loadOrTools() {
        long before = System.nanoTime();
        boolean loaded = OrTools.isAvailable();
        budget.postpone(System.nanoTime() - before);
        if (!loaded) {
            warnings.add(OrTools.MISSING);
        }
        return loaded;
    }

    /** Widens the layers only as far as it must, since arithmetic grows with their width. */
    private void matchSingleBlock(double singleBlock) {
        int receivers = Demand.waitingFor(demands).cardinality();
        for (MdsLayers.Width width : MdsLayers.Width.values()) {
            if (width.isCalledFor(best.payload() / singleBlock, receivers)) {
                Backlog backlog = new Backlog(start);
                backlog.commit(MdsLayers.find(demands, width, budget));
                offer("MDS layers", backlog.finish());
            }
        }
    }

    private void tryCachingCode() {
        List<Run> runs = CachingCode.find(demands, budget);
        if (!runs.isEmpty()) {
            Backlog backlog = new Backlog(start);
            backlog.commit(runs);
            offer("coded caching", completed(backlog, Settings.QUICKEST, budget.share(GREEDY_SHARE)));
        }
    }

    /** Tries each kind of pass, then repeats the best kind with ever more tries and better prices, and returns it. */
    private Settings improveGreedily(Budget limit) {
        double mdsGain = (double) Demand.bytesOf(demands) / singleBlockBytes;
        Settings chosen = new Settings(1, false, TRIES);
        double least = Double.POSITIVE_INFINITY;
        // Serving partly goes first, since it gains most on a fleet so large that only one of these can finish.
        for (Settings settings : List.of(new Settings(1, true, TRIES), chosen, new Settings(mdsGain, false, TRIES))) {
            double cost = isWorthGoingOn()
                    ? offer("greedy XORs", completed(new Backlog(start), settings, limit))
                            / (settings.partly() ? PARTLY_HANDICAP : 1)
                    : least;
            if (cost < least) {
                least = cost;
                chosen = settings;
            }
        }
        Patience patience = new Patience(PATIENT_PASSES, limit, limit.left() / PATIENT_SPANS);
        while (isWorthGoingOn() && !limit.isOver() && !patience.isExhausted(least)) {
            chosen = new Settings(chosen.leastGain(), chosen.partly(), Math.min(MAX_TRIES, TRIES * chosen.tries()));
            Backlog pass = completed(new Backlog(start), chosen, limit);
            least = Math.min(least, offer("greedy XORs", pass));
            prices.learnFrom(pass.blocks().assignments());
        }
        return chosen;
    }

    /** Finishes a backlog with the XORs that gain enough, and then with MDS layers or plain blocks. */
    private Backlog completed(Backlog backlog, Settings settings, Budget limit) {
        limit.spend(start.steps());
        GreedyXors.commit(backlog, prices, settings, limit);
        double toBeat = Math.min(best.cost(), start.blocks().cost() + singleBlockBytes);
        return Leftovers.finish(backlog, toBeat, limit);
    }
}

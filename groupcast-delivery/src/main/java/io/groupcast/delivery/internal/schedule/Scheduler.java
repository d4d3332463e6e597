package io.groupcast.delivery.internal.schedule;

import io.groupcast.delivery.internal.format.Code;
import io.groupcast.delivery.internal.schedule.Pattern.Run;
import io.groupcast.solver.internal.OrTools;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Tries the methods from the quickest to the slowest, keeps the shortest schedule, and stops once that meets the bound.
 * Plain multicast and one MDS block are always among them, whatever the time limit.
 */
public final class Scheduler {
    /** A linear program with more rows takes too long to solve again and again. */
    private static final int MAX_USERS = 2000;

    private static final int WIDE_SYMBOLS = 1024;

    /** Wide blocks cost four times the arithmetic, in a slower field. */
    private static final long MAX_WIDE_BYTES = 256 << 20;

    private final Backlog start;
    private final Deadline deadline;
    private final List<String> notes = new ArrayList<>();
    private final double goal;
    private Backlog best;

    private Scheduler(Backlog start, Deadline deadline) {
        this.start = start;
        this.deadline = deadline;
        this.goal = AcyclicBound.afterCompression(start.open()) * 1.001 + 1024;
        sendUncodable(start);
        this.best = new Backlog(start).finish();
    }

    /**
     * Returns a schedule that has passed {@link ScheduleCheck}.
     *
     * @param heartbeat runs often, and may throw to cancel
     */
    public static Schedule plan(List<Packet> packets, Duration timeLimit, Runnable heartbeat) {
        Deadline deadline = Deadline.after(timeLimit, heartbeat);
        Backlog start = new Backlog(packets);
        long bound = AcyclicBound.of(start.open());
        Scheduler scheduler = new Scheduler(start, deadline);
        scheduler.search();
        Schedule schedule = new Schedule(scheduler.best.blocks().assignments(), bound, scheduler.notes);
        ScheduleCheck.require(packets, schedule);
        return schedule;
    }

    private void search() {
        List<Demand> demands = start.open();
        if (demands.isEmpty()) {
            return;
        }
        double singleBlock = MdsLayers.singleBlockBytes(demands);
        double mdsGain = demands.stream().mapToLong(Demand::bytes).sum() / singleBlock;
        offer(greedy(new Backlog(start), mdsGain, false));
        if (isWorthGoingOn()) {
            offer(greedy(new Backlog(start), 1, false));
        }
        if (isWorthGoingOn()) {
            offer(greedy(new Backlog(start), 1, true));
        }
        double singleBlockPayload = start.blocks().payload() + singleBlock;
        if (best.blocks().payload() > singleBlockPayload * 1.001) {
            offer(layered(new Backlog(start), demands, MdsLayers.NARROW));
        }
        if (isWorthGoingOn()) {
            if (OrTools.isAvailable()) {
                offer(linear(new Backlog(start), mdsGain));
            } else {
                notes.add(OrTools.MISSING);
            }
        }
        if (best.blocks().payload() > singleBlockPayload * 1.01 && singleBlock * mdsGain <= MAX_WIDE_BYTES) {
            offer(layered(new Backlog(start), demands, WIDE_SYMBOLS));
        }
    }

    private boolean isWorthGoingOn() {
        return best.blocks().payload() > goal && !deadline.isOver();
    }

    private void offer(Backlog finished) {
        best = shorter(best, finished);
    }

    private static Backlog shorter(Backlog a, Backlog b) {
        return b.blocks().cost() < a.blocks().cost() ? b : a;
    }

    /** Sends plain what nobody who waits holds, and what somebody waits for who holds nothing that is open. */
    private static void sendUncodable(Backlog backlog) {
        List<Demand> uncodable;
        do {
            List<Demand> open = backlog.open();
            BitSet waiting = Demand.waitingFor(open);
            BitSet holding = new BitSet();
            open.forEach(demand -> holding.or(demand.holders()));
            uncodable = open.stream()
                    .filter(demand ->
                            !demand.holders().intersects(waiting) || !Sets.isSubset(demand.waiting(), holding))
                    .toList();
            backlog.sendPlain(uncodable);
        } while (!uncodable.isEmpty());
    }

    /** Takes the XORs that gain enough, and puts the rest in MDS blocks if that beats sending it plain. */
    private Backlog greedy(Backlog backlog, double leastGain, boolean partly) {
        Deadline share = deadline.share(0.3);
        List<Run> runs;
        do {
            runs = GreedyXors.find(backlog.open(), leastGain * (1 - 1e-9), partly, share);
            backlog.commit(runs);
        } while (partly && !runs.isEmpty());
        sendUncodable(backlog);
        List<Demand> rest = backlog.open();
        double rate = (double) MdsLayers.singleBlockBytes(rest)
                / rest.stream().mapToLong(Demand::bytes).sum();
        List<Demand> dense =
                rest.stream().filter(demand -> demand.plainCost() > rate).toList();
        Backlog plain = new Backlog(backlog).finish();
        double atBest = plain.blocks().payload()
                - dense.stream()
                        .mapToDouble(demand -> demand.bytes() * demand.plainCost())
                        .sum()
                + MdsLayers.singleBlockBytes(dense);
        boolean promising =
                atBest < Math.min(plain.blocks().payload(), best.blocks().payload());
        return promising ? shorter(plain, layered(backlog, dense, MdsLayers.NARROW)) : plain;
    }

    private Backlog layered(Backlog backlog, List<Demand> demands, int symbols) {
        backlog.commit(MdsLayers.find(demands, symbols, deadline));
        return backlog.finish();
    }

    /**
     * Solves the linear program for the largest demands, and again for what is left: smaller demands, and any bytes for
     * which the first solution's ranges clashed.
     */
    private Backlog linear(Backlog backlog, double mdsGain) {
        for (List<Demand> open = backlog.open(); !open.isEmpty() && !deadline.isOver(); open = backlog.open()) {
            List<Demand> batch = largest(open);
            boolean last = batch.size() == open.size();
            if (bytes(batch) < bytes(open) / 3 || bytes(open) < best.blocks().payload() / 2000) {
                break;
            }
            List<Run> runs = ColumnGeneration.solve(batch, deadline.share(last ? 0.8 : 0.6));
            List<Run> coded = runs.stream()
                    .filter(run -> !run.pattern().code().equals(Code.PLAIN))
                    .toList();
            if (coded.isEmpty()) {
                break;
            }
            // Until the last batch, what goes plain may yet find partners.
            backlog.commit(last ? runs : coded);
            sendUncodable(backlog);
        }
        return shorter(greedy(new Backlog(backlog), 1, false), greedy(backlog, mdsGain, false));
    }

    private static List<Demand> largest(List<Demand> open) {
        List<Demand> batch = new ArrayList<>();
        int users = 0;
        for (Demand demand : open.stream()
                .sorted(Comparator.comparingLong(demand -> -demand.bytes()))
                .toList()) {
            users += demand.waiting().cardinality();
            if (users <= MAX_USERS) {
                batch.add(demand);
            }
        }
        return batch;
    }

    private static long bytes(List<Demand> demands) {
        return demands.stream().mapToLong(Demand::bytes).sum();
    }
}

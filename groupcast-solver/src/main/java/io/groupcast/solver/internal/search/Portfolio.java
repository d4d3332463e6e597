package io.groupcast.solver.internal.search;

import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.internal.bound.GreedyOrder;
import io.groupcast.solver.internal.model.Part;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.work.Explanation;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The scheme {@code best}. Each part of the reduced problem gets a quick code and a quick bound; where they differ, the
 * methods of the {@link Repertoire} take turns at closing the gap from both sides, at the splits that its
 * {@link PartSearch} chooses.
 *
 * <p>A part's code never lengthens and its bound never falls, so the search may be stopped at any time. It runs until
 * the budget ends, unless every gap closes or every method gives up.
 */
public final class Portfolio {
    private Portfolio() {}

    /**
     * Searches until the code meets the bound or the budget ends, and returns the standing of each part, all at one split.
     * The listener hears of the start and of {@link Gains}, on the calling thread.
     */
    public static List<Standing> search(Reduction reduction, SplitRange range, Job job, Consumer<Progress> listener) {
        explain(reduction, job.explanation());
        List<PartSearch> parts = new ArrayList<>();
        for (Part part : reduction.parts()) {
            Problem problem = part.problem();
            parts.add(new PartSearch(
                    StartingPoint.of(parts.size(), problem, 1, GreedyOrder.of(problem), job), range, job));
        }
        List<Ladder> ladders = parts.stream().map(part -> part.ladder).toList();
        Gains gains = new Gains(ladders, listener);
        gains.report("greedy cliques or MDS blocks, and a greedy acyclic order");
        new TurnScheduler(job, parts, gains::add).run();
        for (int part = 0; part < ladders.size() && !job.budget().isOver(); part++) {
            Ladder ladder = ladders.get(part);
            Problem problem = reduction.parts().get(part).problem();
            if (!ladder.best().isOptimal() && ladder.accept(ShannonMethods.tighten(problem, ladder.best(), job))) {
                gains.add("a last try at the bound");
            }
        }
        gains.flush();
        return Ladder.atOneSplit(ladders, range);
    }

    private static void explain(Reduction reduction, Explanation explanation) {
        explanation.tell(() -> "Sent plain, since coding cannot help them: " + explanation.packets(reduction.plain()));
        explanation.tell(() -> {
            long parts = reduction.parts().stream()
                    .filter(part -> part.packets().length > 0)
                    .count();
            return "The rest falls into " + Words.count(parts, "independent part") + ".";
        });
    }
}

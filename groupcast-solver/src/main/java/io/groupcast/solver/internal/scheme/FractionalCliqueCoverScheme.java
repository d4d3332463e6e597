package io.groupcast.solver.internal.scheme;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.cover.CoverKind;
import io.groupcast.solver.internal.cover.FractionalCover;
import io.groupcast.solver.internal.model.Part;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import io.groupcast.solver.internal.search.Ladder;
import io.groupcast.solver.internal.search.Standing;
import io.groupcast.solver.internal.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The baseline {@code fractional-clique-cover}: a {@link FractionalCover} by cliques on each part. Whole packets would
 * defeat it, so it chooses its own split unless it is given one above 1.
 */
public final class FractionalCliqueCoverScheme implements Algorithm {
    /** A part that cannot be solved leaves this much of the time to those after it. */
    private static final double SHARE_OF_EARLIER_PART = 0.5;

    @Override
    public boolean minimises() {
        return true;
    }

    @Override
    public boolean isScalar() {
        return false;
    }

    @Override
    public Optional<Answer> solve(Task task, Survey survey) {
        Job job = task.job();
        SplitRange range = task.splits().most() == 1 ? SplitRange.automatic(task.problem()) : task.splits();
        List<Part> parts = task.reduction().parts();
        List<Ladder> ladders = new ArrayList<>();
        List<Optional<FractionalCover>> covers = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Problem problem = parts.get(i).problem();
            Partition cliques = GreedyCliques.cover(problem, job.budget());
            Code scalar = cliques.code(job.field());
            Ladder ladder = new Ladder(
                    new Standing(1, scalar, scalar, survey.standings().get(i).proof(), false), range);
            Job own = job.withBudget(job.budget().share(i == parts.size() - 1 ? 1 : SHARE_OF_EARLIER_PART));
            Optional<FractionalCover> cover = ladder.best().isOptimal() || !FractionalCover.suits(problem)
                    ? Optional.empty()
                    : FractionalCover.find(problem, CoverKind.CLIQUES, cliques, range, own);
            cover.ifPresent(found -> ladder.accept(ladder.at(found.split()).with(found.code())));
            ladders.add(ladder);
            covers.add(cover);
        }
        List<Standing> standings = Ladder.atOneSplit(ladders, range);
        boolean least = IntStream.range(0, parts.size()).allMatch(i -> isLeast(standings.get(i), covers.get(i)));
        return Optional.of(new Answer(new Survey(task.reduction(), job.field(), standings, List.of()).code(), least));
    }

    private static boolean isLeast(Standing standing, Optional<FractionalCover> cover) {
        return standing.isOptimal()
                || cover.filter(found -> found.isLeast(standing.length(), standing.split()))
                        .isPresent();
    }
}

package io.groupcast.solver.internal.swap;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Part;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The users in the smallest cliques of a cover, as a problem of their own for a {@link SwapSearch}. Cliques serve them
 * badly, so that is where other codes gain, and a step costs far less there than on the whole problem.
 */
public final class Remnant {
    /** The most whose sets fit in one word. Fewer users leave too little to gain, and more gained no more often. */
    private static final int USERS = Long.SIZE;

    /** The charge for cutting out the remnant, for each pair of receiver and packet in the whole problem. */
    private static final long STEPS_PER_PAIR = 10;

    private final Part piece;
    private final Code others;
    private final SwapSearch search;

    /** Takes a unicast problem and a cover by cliques. */
    public Remnant(Problem problem, Partition cover, SplittableRandom random, Budget budget) {
        List<UserBlock> kept = new ArrayList<>(cover.blocks());
        kept.sort(Comparator.comparingInt(block -> -block.users().length));
        List<Integer> users = new ArrayList<>();
        do {
            Arrays.stream(kept.remove(kept.size() - 1).users()).forEach(users::add);
        } while (!kept.isEmpty() && users.size() + kept.get(kept.size() - 1).users().length <= USERS);
        this.piece = Reduction.piece(
                Part.whole(problem),
                users.stream().mapToInt(problem::packetOf).sorted().toArray(),
                users.stream().mapToInt(problem::receiverOf).sorted().distinct().toArray());
        this.others = new Partition(kept).code(Field.GF2);
        Code plain = Codes.plain(Field.GF2, piece.problem().neededPackets());
        this.search = new SwapSearch(piece.problem(), plain, random, budget);
        budget.spend(STEPS_PER_PAIR * problem.size());
    }

    /** Goes on until the budget ends, and returns a code for the whole problem if the remnant's became shorter. */
    public Optional<Code> advance(Budget budget) {
        return search.advance(0, budget).map(code -> Codes.join(List.of(others, piece.lift(code, 1))));
    }
}

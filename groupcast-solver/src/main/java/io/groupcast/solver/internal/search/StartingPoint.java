package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.solver.internal.blocks.GreedyCliques;
import io.groupcast.solver.internal.blocks.MdsBlocks;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Job;

/**
 * One part of the reduced problem, and what is known of it before any search. Every method starts from here.
 *
 * @param part its position among the reduction's parts
 * @param packets the part itself, on which bounds are searched, since they do not depend on the split
 * @param symbols the part with its packets split, on which codes are searched
 * @param cliques a greedy cover of the symbols' users
 * @param standing the shorter of MDS blocks, and those cliques without their dependent rows
 */
record StartingPoint(int part, Problem packets, Problem symbols, Partition cliques, Standing standing) {
    /** MDS blocks within this factor of the bound are likely to win, and writing them out needs much of a short limit. */
    private static final double CLOSE_TO_BOUND = 1.25;

    /** So cliques then get only this share of the time. */
    private static final double CLIQUES_SHARE_WHEN_CLOSE = 0.2;

    /** The head start grows with the pairs of receiver and packet, as the cost of setting up a method does. */
    private static final long HEAD_START_STEPS_PER_PAIR = 100;

    static StartingPoint of(int part, Problem packets, int split, Proof proof, Job job) {
        Problem symbols = split == 1 ? packets : packets.split(split);
        Partition blocks = MdsBlocks.cover(symbols, job.field(), job.budget());
        boolean blocksAreClose = blocks.rows() <= CLOSE_TO_BOUND * proof.fewestRows(split);
        Partition cliques =
                GreedyCliques.cover(symbols, job.budget().share(blocksAreClose ? CLIQUES_SHARE_WHEN_CLOSE : 1));
        Code cliqueCode = Codes.independent(cliques.code(job.field()), job.budget());
        if (blocks.rows() < Codes.length(cliqueCode)) {
            job.budget().reserve(blocks.finishingNanos());
        }
        Standing standing = new Standing(split, cliqueCode, cliqueCode, proof, false).with(blocks, job.field());
        return new StartingPoint(part, packets, symbols, cliques, standing);
    }

    /** Returns the steps by which most methods wait for tabu search, which gains soonest on large problems. */
    long headStart() {
        return symbols.size() * HEAD_START_STEPS_PER_PAIR;
    }
}

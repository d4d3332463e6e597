package io.groupcast.solver.internal.subspace;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Local search among subspaces one dimension smaller than a known code, for one that leaves no user waiting.
 *
 * <p>A step vacates one slot of the basis and fills it with a row for a waiting user and for as many as possible of
 * those who relied on the slot. It is taken if it serves about as much weight as it loses. Users gain weight while they
 * wait, which pushes the walk off plateaus and out of dead ends. Random changes of basis make every hyperplane a slot
 * in time. Cliques, cycles, MDS blocks and IUPM's dependent rows are all just subspaces here, so the walk can start
 * from any of them and pass through mixtures that have no name.
 *
 * <p>The method is this project's own. Every code that it returns serves all users, but it promises no length and proves
 * nothing by failing. A step passes once over the users and the rows, and does a small elimination for each user who
 * waits or relied on the slot. Memory is a few vectors for each packet, and one for each dimension of each user's noise.
 */
public final class SubspaceWalk {
    /** Setting up cannot be interrupted, so it must be short. */
    private static final double MAX_SET_UP_STEPS = 4e8;

    /** Keeps the users' vectors to 100 MB, for each copy of the walk. */
    private static final double MAX_WORDS = 12e6;

    /** A user's target, mask and recipe, beside its noise. */
    private static final int VECTORS_PER_USER = 3;

    /** A walk must have this many times its setting up left to run in, or it would get nowhere. */
    private static final double TIME_LEFT_OVER_SET_UP = 10;

    /** Vectors are dense and each step passes over every user, so beyond these sizes the walk is too slow to gain. */
    private static final int MAX_PACKETS = 3000;

    private static final int MAX_USERS = 10_000;

    /** Roughly what a run of entries costs over GF(2^8), against GF(2): eight words, and long multiplication. */
    private static final int LARGE_FIELD_COST_FACTOR = 16;

    /** This few steps put no waiting user first, and so only move the walk along a plateau. */
    private static final int NO_FAVOURITE_ONE_IN = 5;

    /** Sparse rows close more cycles, so only this few take a random direction on top of the plainest row. */
    private static final int VARIED_ROWS_IN_TEN = 3;

    /** The charge for writing out a code, for each row and packet. */
    private static final long STEPS_PER_CODE_ENTRY = 40;

    /** The charge for a step's draws, in vector operations, and how many priorities are compared in the time of one. */
    private static final int OVERHEAD_OPERATIONS = 50;

    private static final int PRIORITIES_PER_OPERATION = 8;

    private final WalkStyle style;
    private final SplittableRandom random;
    private final Span span;
    private final RecipeTable recipes;
    private final RowBuilder builder;
    private final double[] weights;
    private final double[] priorities;
    private final int[] candidates;
    private long steps;
    private long idleSteps;
    private int fewestWaiting;
    private long unchargedOperations;

    /** Starts from a code over this field or one inside it, which need not serve everyone. */
    public SubspaceWalk(Problem problem, FiniteField field, Code start, WalkStyle style, SplittableRandom random) {
        this.style = style;
        this.random = random;
        this.span = new Span(field, problem.packets(), start, random);
        this.recipes = new RecipeTable(problem, span);
        this.builder = new RowBuilder(span, random);
        this.weights = new double[problem.users()];
        this.priorities = new double[problem.users()];
        this.candidates = new int[problem.users()];
        this.unchargedOperations = (long) span.rank() * span.rank() + problem.size();
        Arrays.fill(weights, 1);
    }

    /** Says whether a walk from this code could get anywhere, and could be set up well before the deadline. */
    public static boolean suits(Problem problem, FiniteField field, Code start, Budget budget) {
        double rows = Codes.length(start);
        double noise = rows * problem.size() / problem.packets() / problem.receivers();
        double words = (1 + problem.packets() / 64.0) * (field == Field.GF2 ? 1 : LARGE_FIELD_COST_FACTOR);
        double setUpSteps = (problem.users() * (1 + noise * noise / 4) + rows * rows) * words;
        double wordsPerVector = (1 + (problem.packets() + rows) / Long.SIZE) * Fields.bits(field);
        return problem.packets() <= MAX_PACKETS
                && problem.users() * (VECTORS_PER_USER + noise) * wordsPerVector <= MAX_WORDS
                && problem.users() <= MAX_USERS
                && setUpSteps <= MAX_SET_UP_STEPS
                && budget.hasTimeFor((long) (TIME_LEFT_OVER_SET_UP * setUpSteps));
    }

    /** Returns the length of the code that the walk is looking for. */
    public int goal() {
        return span.rank();
    }

    /** Returns the steps since fewer users waited than ever before at this length. */
    public long idleSteps() {
        return idleSteps;
    }

    /** Walks until the budget ends or a code of {@code floor} rows is found, and returns the shortest code met. */
    public Optional<Code> advance(int floor, Budget budget) {
        Optional<Code> found = Optional.empty();
        do {
            if (recipes.waiting() > 0) {
                step();
                continue;
            }
            found = Optional.of(span.code());
            budget.spend(STEPS_PER_CODE_ENTRY * span.rank() * span.packets);
            if (span.rank() <= Math.max(floor, 1)) {
                break;
            }
            closeCheapestSlot();
        } while (budget.spend(span.vectors.stepsPerOperation() * takeOperations()));
        return found;
    }

    /** Returns the vector operations since the last call, with a pass over the rows and a cheaper one over the users. */
    private long takeOperations() {
        long own = unchargedOperations;
        unchargedOperations = 0;
        return own
                + recipes.takeOperations()
                + builder.takeOperations()
                + span.rank()
                + weights.length / 2
                + OVERHEAD_OPERATIONS;
    }

    private void closeCheapestSlot() {
        int cheapest = 0;
        int fewestUsers = Integer.MAX_VALUE;
        for (int i = 0; i < span.rank(); i++) {
            int users = gatherCandidates(span.slot(i));
            if (users < fewestUsers) {
                fewestUsers = users;
                cheapest = i;
            }
        }
        int count = gatherCandidates(span.slot(cheapest));
        unchargedOperations += (long) span.rank() * weights.length / 2;
        span.close(cheapest);
        for (int i = 0; i < count; i++) {
            if (!recipes.recheck(candidates[i])) {
                recipes.drop(candidates[i]);
            }
        }
        Arrays.fill(weights, 1);
        fewestWaiting = recipes.waiting();
        idleSteps = 0;
    }

    private void step() {
        if (++steps % span.rank() == 0) {
            reweigh();
        }
        recipes.pivot(random.nextInt(weights.length), span.slot(random.nextInt(span.rank())));
        int slot = span.slot(random.nextInt(span.rank()));
        int count = gatherCandidates(slot);
        double possibleGain = rankCandidates(count);
        long[] row = span.vacate(slot);

        // The balance is the weight won less the weight lost, starting from a random allowance.
        double balance = -style.temperature() * StrictMath.log(random.nextDouble());
        int dependent = 0;
        int joined = 0;
        for (int i = 0; i < count && balance + possibleGain >= 0; i++) {
            int user = takeCandidate(i, count);
            if (recipes.recheck(user)) {
                continue;
            }
            candidates[dependent++] = user;
            if (joined == 0) {
                builder.begin(recipes.residual(user));
            }
            if (joined == 0 || builder.join(recipes.residual(user))) {
                joined++;
                balance += recipes.isServed(user) ? 0 : weights[user];
            } else {
                balance -= recipes.isServed(user) ? weights[user] : 0;
            }
        }
        if (balance >= 0 && joined > 0) {
            fill(slot, row, dependent, joined);
        } else {
            span.insert(row);
        }
        idleSteps = recipes.waiting() < fewestWaiting ? 0 : idleSteps + 1;
        fewestWaiting = Math.min(fewestWaiting, recipes.waiting());
    }

    /** Puts the built row in the slot. A lone user's plain packet would close no cycle, so that row is always varied. */
    private void fill(int slot, long[] row, int dependent, int joined) {
        builder.finish(row, joined == 1 || random.nextInt(10) < VARIED_ROWS_IN_TEN);
        span.vectors.add(row, slot, 1);
        for (int i = 0; i < dependent; i++) {
            recipes.settle(candidates[i], row);
        }
        span.insert(row);
        recipes.pivot(candidates[0], slot);
    }

    /** Lists the users who wait or use the slot, and returns their number. */
    private int gatherCandidates(int slot) {
        int count = 0;
        for (int user = 0; user < weights.length; user++) {
            if (recipes.uses(user, slot) || !recipes.isServed(user)) {
                candidates[count++] = user;
            }
        }
        return count;
    }

    /** Gives each candidate a priority, usually a random waiting user the highest. Returns the highest weight of another. */
    private double rankCandidates(int count) {
        int favourite = random.nextInt(NO_FAVOURITE_ONE_IN) == 0 ? -1 : random.nextInt(recipes.waiting());
        int waiting = 0;
        double possibleGain = 0;
        for (int i = 0; i < count; i++) {
            int user = candidates[i];
            priorities[i] = weights[user] * (1 + style.disorder() * random.nextDouble());
            if (!recipes.isServed(user)) {
                boolean first = waiting++ == favourite;
                priorities[i] = first ? Double.MAX_VALUE : priorities[i] * style.eagerness();
                possibleGain = first ? possibleGain : Math.max(possibleGain, weights[user]);
            }
        }
        return possibleGain;
    }

    /** Takes out the best candidate from this place on. Most steps fail after a few, so sorting them all would be wasted. */
    private int takeCandidate(int place, int count) {
        int best = place;
        double highest = priorities[place];
        for (int i = place + 1; i < count; i++) {
            if (priorities[i] > highest) {
                highest = priorities[i];
                best = i;
            }
        }
        unchargedOperations += (count - place) / PRIORITIES_PER_OPERATION;
        int user = candidates[best];
        candidates[best] = candidates[place];
        priorities[best] = priorities[place];
        return user;
    }

    private void reweigh() {
        double gain = style.growth() / recipes.waiting();
        for (int user = 0; user < weights.length; user++) {
            weights[user] += (recipes.isServed(user) ? 0 : gain) - style.fading() * (weights[user] - 1);
        }
    }
}

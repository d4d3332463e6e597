package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.structure.InvariantCodes;
import io.groupcast.solver.internal.structure.SmallFields;
import io.groupcast.solver.internal.symmetry.Automorphisms;
import io.groupcast.solver.internal.symmetry.Orbits;
import io.groupcast.solver.internal.symmetry.RandomSymmetries;
import io.groupcast.solver.internal.symmetry.Symmetry;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tries one subgroup of the problem's symmetries after another: the whole group first, then those that one or two random
 * symmetries generate. Each gives {@link InvariantCodes}, and a partition with an MDS block for each orbit of users.
 */
final class SymmetryMethod implements Method {
    /** Most problems have no symmetry, and the walk settles the small ones that have within this time. */
    private static final long DELAY_STEPS = 5 * Budget.MILLISECOND;

    /** Above this {@link Problem#sizeByUser()}, a single matrix would take many turns. */
    private static final long MAX_SIZE = 300_000;

    /** Neither the search for the group nor the trial of a subgroup can be resumed, so each may overrun a turn to this. */
    private static final long MAX_OVERRUN_STEPS = 100 * Budget.MILLISECOND;

    /** A group has few kinds of subgroup, so interest starts below a full share, and halves after this many steps. */
    private static final double FIRST_PROMISE = 0.4;

    private static final double PATIENCE_STEPS = 100.0 * Budget.MILLISECOND;

    /** A random symmetry is raised to a power up to this, since small subgroups are seldom met otherwise. */
    private static final int MAX_POWER = 6;

    private final Problem problem;
    private final FiniteField largest;
    private final SplittableRandom random;
    private @Nullable RandomSymmetries symmetries;
    private long spent;

    private SymmetryMethod(Problem problem, FiniteField largest, SplittableRandom random) {
        this.problem = problem;
        this.largest = largest;
        this.random = random;
    }

    /** A split adds symmetries of its own that are of no use, so only the scalar search has this method. */
    static List<ScheduledMethod> schedule(StartingPoint start, FiniteField largest) {
        if (start.standing().split() > 1 || start.packets().sizeByUser() > MAX_SIZE) {
            return List.of();
        }
        return List.of(ScheduledMethod.search(
                start.part(),
                "codes that a symmetry preserves",
                start.headStart() + DELAY_STEPS,
                random -> new SymmetryMethod(start.packets(), largest, random)));
    }

    @Override
    public Turn advance(Standing standing, Budget turn) {
        Budget budget = turn.overrunning(MAX_OVERRUN_STEPS);
        List<Symmetry> subgroup = nextSubgroup(budget);
        Turn result = subgroup.isEmpty() ? Turn.GIVE_UP : tryOut(subgroup, standing, budget);
        spent += MAX_OVERRUN_STEPS - budget.stepsLeft();
        return result;
    }

    private List<Symmetry> nextSubgroup(Budget budget) {
        if (symmetries == null) {
            List<Symmetry> generators = Automorphisms.generators(problem, budget);
            symmetries = generators.isEmpty() ? null : new RandomSymmetries(generators, random);
            return generators;
        }
        List<Symmetry> generators = new ArrayList<>();
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            int power = random.nextBoolean() ? 1 : 1 + random.nextInt(MAX_POWER);
            generators.add(Collections.nCopies(power, symmetries.next()).stream()
                    .reduce(Symmetry::then)
                    .orElseThrow());
        }
        return generators;
    }

    private Turn tryOut(List<Symmetry> subgroup, Standing standing, Budget budget) {
        Orbits orbits = new Orbits(problem.users());
        subgroup.forEach(symmetry -> orbits.add(symmetry.users(problem)));
        Partition blocks = Partition.ofLabels(
                problem, Arrays.stream(problem.allUsers()).map(orbits::least).toArray(), largest);
        List<FiniteField> fields = SmallFields.within(largest);
        FiniteField field = fields.get(random.nextBoolean() ? 0 : random.nextInt(fields.size()));
        Optional<Code> code =
                new InvariantCodes(problem, subgroup, budget).draw(field, standing.length(), random, budget);
        return new Turn(
                now -> code.map(now::with).orElse(now).with(blocks, largest),
                FIRST_PROMISE / (1 + spent / PATIENCE_STEPS));
    }
}

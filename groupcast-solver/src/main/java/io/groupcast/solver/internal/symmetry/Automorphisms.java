package io.groupcast.solver.internal.symmetry;

import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The symmetries of a problem, found by the usual individualisation and refinement: isolate a vertex, refine, repeat. One
 * path of such steps ends with every vertex alone; any other path that ends alike suggests a symmetry.
 *
 * <p>Every generator is checked against the problem. If the budget ends first they generate only a subgroup, whose orbits
 * are finer. A problem without symmetry usually costs one refinement; the worst case is exponential.
 */
public final class Automorphisms {
    /** The first path keeps a partition for each step, so its vertices in all are limited to some tens of megabytes. */
    private static final long MAX_KEPT_VERTICES = 4_000_000;

    /** The charge for listing or checking a pair of receiver and packet. */
    private static final long STEPS_PER_PAIR = 5;

    private final Incidence graph;
    private final long stepsPerCheck;
    private final Budget budget;
    private final Orbits orbits;
    private final List<Cells> firstPath = new ArrayList<>();
    private final List<Symmetry> generators = new ArrayList<>();

    private Automorphisms(Problem problem, Budget budget) {
        this.graph = new Incidence(problem);
        this.stepsPerCheck = STEPS_PER_PAIR * problem.size();
        this.budget = budget;
        this.orbits = new Orbits(graph.vertices());
    }

    /** Searches until the whole group is found, or the budget ends. Returns nothing if only the identity was found. */
    public static List<Symmetry> generators(Problem problem, Budget budget) {
        return problem.users() > 0 && budget.spend(STEPS_PER_PAIR * problem.size())
                ? new Automorphisms(problem, budget).search()
                : List.of();
    }

    private List<Symmetry> search() {
        Cells cells = Cells.of(graph, budget);
        firstPath.add(cells);
        for (int[] cell = cells.largestCell(); cell.length > 0; cell = cells.largestCell()) {
            if (budget.isOver() || (long) firstPath.size() * graph.vertices() > MAX_KEPT_VERTICES) {
                return List.of();
            }
            cells = cells.isolate(cell[0], budget);
            firstPath.add(cells);
        }
        for (int depth = firstPath.size() - 2; depth >= 0; depth--) {
            completeOrbit(depth);
        }
        return List.copyOf(generators);
    }

    /** Finds where the vertex isolated at this depth can go, while those isolated before it stay. */
    private void completeOrbit(int depth) {
        Cells cells = firstPath.get(depth);
        int[] cell = cells.largestCell();
        for (int vertex : cell) {
            boolean isNew = orbits.least(vertex) == vertex && vertex != orbits.least(cell[0]);
            if (isNew && !budget.isOver()) {
                descend(cells.isolate(vertex, budget), depth + 1).ifPresent(images -> {
                    orbits.add(images);
                    generators.add(graph.symmetry(images));
                });
            }
        }
    }

    /** Returns a symmetry that maps the first path's partition at this depth to the given one. */
    private Optional<int[]> descend(Cells cells, int depth) {
        if (!cells.resembles(firstPath.get(depth))) {
            return Optional.empty();
        }
        int[] images = firstPath.get(depth).mapTo(cells);
        if (graph.isKeptBy(images)) {
            budget.spend(stepsPerCheck);
            return Optional.of(images);
        }
        for (int vertex : cells.largestCell()) {
            if (budget.isOver()) {
                break;
            }
            Optional<int[]> found = descend(cells.isolate(vertex, budget), depth + 1);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }
}

package io.groupcast.solver.internal.work;

import io.groupcast.core.FiniteField;

/**
 * What an algorithm is told besides its problem.
 *
 * @param field the largest allowed
 * @param seed of every random choice
 * @param threads the most to use
 * @param budget when to stop
 * @param explanation takes the explanation and notes
 */
public record Job(FiniteField field, long seed, int threads, Budget budget, Explanation explanation) {
    public Job withBudget(Budget other) {
        return new Job(field, seed, threads, other, explanation);
    }

    /** Returns the job of a helper whose steps are not the scheme's own, and so go unreported. */
    public Job quiet() {
        return new Job(field, seed, threads, budget, explanation.notesOnly());
    }

    /** Loads OR-Tools if there is time to, and leaves a note if that fails. */
    public boolean hasOrTools() {
        if (!OrTools.loadsInTime(budget)) {
            return false;
        }
        if (!OrTools.isAvailable()) {
            explanation.note(OrTools.MISSING);
        }
        return OrTools.isAvailable();
    }
}

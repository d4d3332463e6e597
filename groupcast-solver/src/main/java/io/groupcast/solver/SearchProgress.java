package io.groupcast.solver;

/**
 * Where a search stands.
 *
 * @param rate of the shortest code so far
 * @param lowerBound the highest proven so far
 */
public record SearchProgress(Fraction rate, Fraction lowerBound) {}

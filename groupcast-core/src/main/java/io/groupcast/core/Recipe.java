package io.groupcast.core;

/**
 * How a receiver gets one symbol: the sum of two combinations.
 *
 * @param symbol the symbol decoded, numbered as in {@link Code}
 * @param transmissions indexed by position in the code
 * @param held indexed by symbol
 */
public record Recipe(int symbol, Combination transmissions, Combination held) {}

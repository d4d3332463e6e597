package io.groupcast.core;

import java.util.List;

/**
 * A {@link Code} over one of the fields that streams use.
 *
 * @param field where the coefficients lie
 * @param split parts to a packet; 1 for a scalar code
 * @param transmissions combinations of symbols
 */
public record LinearCode(Field field, int split, List<Combination> transmissions) implements Code {
    public LinearCode {
        transmissions = List.copyOf(transmissions);
        Symbols.requireInRange(field, split, transmissions);
    }
}

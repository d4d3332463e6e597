package io.groupcast.core;

import java.util.List;

/** A {@link Code} over a {@link SmallField}. */
record SmallFieldCode(FiniteField field, int split, List<Combination> transmissions) implements Code {
    SmallFieldCode {
        transmissions = List.copyOf(transmissions);
        Symbols.requireInRange(field, split, transmissions);
    }
}

package io.groupcast.core;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A field of 3 to 251 elements. */
record SmallField(int size) implements FiniteField {
    private static final Map<Integer, SmallField> BY_SIZE = new ConcurrentHashMap<>();

    static SmallField ofSize(int size) {
        return BY_SIZE.computeIfAbsent(size, SmallField::new);
    }

    @Override
    public String toString() {
        return "GF(" + size + ")";
    }
}

package io.groupcast.core;

import io.groupcast.core.internal.algebra.Arithmetic;

/**
 * A field that a code can be over: one of the three of {@link Field}, GF(4), GF(16), or GF(p) for an odd prime p below
 * 256. There is one object for each, so {@code ==} compares them.
 *
 * <p>An element is an integer from 0 to one below the size. In GF(p) that is a residue. In characteristic two its bit i
 * is the coefficient of x^i, so addition is XOR; the polynomials of GF(4) and GF(16) are 0x7 and 0x13.
 */
public sealed interface FiniteField permits Field, SmallField {
    /** Returns the field with this many elements, or throws {@link BadInputException}. */
    static FiniteField ofSize(int size) {
        if (!Arithmetic.exists(size)) {
            throw new BadInputException(
                    "the field must be 2, 4, 16, 256, 65536 or an odd prime below 256, not " + size);
        }
        return size == Field.GF2.size() || size >= Field.GF256.size() ? Field.ofSize(size) : SmallField.ofSize(size);
    }

    int size();

    /** Returns 2, or the size of an odd field. */
    default int characteristic() {
        return size() % 2 == 0 ? 2 : size();
    }

    default int add(int a, int b) {
        return arithmetic().add(a, b);
    }

    default int negate(int a) {
        return arithmetic().negate(a);
    }

    default int subtract(int a, int b) {
        return arithmetic().subtract(a, b);
    }

    default int multiply(int a, int b) {
        return arithmetic().multiply(a, b);
    }

    /** Returns a / b, or throws {@link ArithmeticException} if b is zero. */
    default int divide(int a, int b) {
        return arithmetic().divide(a, b);
    }

    /** Returns 1 / a, or throws {@link ArithmeticException} if a is zero. */
    default int inverse(int a) {
        return arithmetic().inverse(a);
    }

    private Arithmetic arithmetic() {
        return Arithmetic.ofSize(size());
    }
}

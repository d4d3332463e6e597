package io.groupcast.core.internal;

import io.groupcast.core.Code;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.algebra.Subfield;

/** How the fields lie within each other. Those of characteristic two form a chain, and an odd one stands alone. */
public final class Fields {
    private Fields() {}

    /** Returns the smallest field inside this one: GF(2), or an odd field itself. */
    public static FiniteField prime(FiniteField field) {
        return field.characteristic() == 2 ? Field.GF2 : field;
    }

    /** Returns the largest field inside this one whose elements fit a byte: where searches draw generic coefficients. */
    public static FiniteField generic(FiniteField field) {
        return field == Field.GF65536 ? Field.GF256 : field;
    }

    /** Returns how many bits an element takes. */
    public static int bits(FiniteField field) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(field.size() - 1);
    }

    public static boolean contains(FiniteField larger, FiniteField smaller) {
        return larger.characteristic() == smaller.characteristic() && larger.size() >= smaller.size();
    }

    /** Returns the same code over a field that contains its own. */
    public static Code embed(Code code, FiniteField larger) {
        FiniteField own = code.field();
        if (!contains(larger, own)) {
            throw new IllegalArgumentException(larger + " does not contain " + own);
        }
        if (own == larger || own == Field.GF2) {
            return Code.of(larger, code.split(), code.transmissions());
        }
        Subfield subfield = new Subfield(Algebra.arithmetic(own), Algebra.arithmetic(larger));
        return Code.of(
                larger,
                code.split(),
                code.transmissions().stream()
                        .map(row -> Algebra.combination(subfield.embed(Algebra.row(row))))
                        .toList());
    }
}

package io.groupcast.core.internal;

import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.algebra.Arithmetic;
import java.util.ArrayList;
import java.util.List;

/**
 * Maximum distance separable blocks: b rows over n symbols, from which anyone who lacks at most b of the symbols
 * recovers them. A block is the identity beside a Cauchy matrix scaled so that its first row and column are ones. That
 * keeps it sparse, and makes it plain sums when b is 1, n - 1 or n, the only sizes that GF(2) allows.
 *
 * <p>The block is MDS because every square part of a Cauchy matrix is invertible, and scaling keeps that. Building it
 * costs its b (n - b + 1) terms.
 */
public final class Mds {
    private Mds() {}

    /** Says whether {@link #block} can make this size in this field. */
    public static boolean exists(FiniteField field, int symbols, int rows) {
        return rows <= 1 || rows >= symbols - 1 || symbols <= longest(field);
    }

    /**
     * Returns the most symbols of a block with any number of rows: one for each element, and one for the point at
     * infinity. The stream format fixes the blocks of its fields without that point.
     */
    public static int longest(FiniteField field) {
        return field instanceof Field ? field.size() : field.size() + 1;
    }

    /** Returns the smallest {@link Field} that has this block, or the largest field if none has. */
    public static Field smallestField(int symbols, int rows) {
        if (exists(Field.GF2, symbols, rows)) {
            return Field.GF2;
        }
        return exists(Field.GF256, symbols, rows) ? Field.GF256 : Field.GF65536;
    }

    /** Returns the fewest rows that serve whoever lacks {@code lacking} of the symbols, among this field's blocks. */
    public static int rowsFor(FiniteField field, int symbols, int lacking) {
        return exists(field, symbols, lacking) ? lacking : symbols - 1;
    }

    /** Returns how many terms a block has, so that callers can refuse one too large to hold. */
    public static long terms(int symbols, int rows) {
        return (long) rows * (symbols - rows + 1);
    }

    /** Returns the block over these indexes: row i is {@code symbols[i]} plus a mixture of those from {@code rows} on. */
    public static List<Combination> block(FiniteField field, int[] symbols, int rows) {
        if (rows < 0 || rows > symbols.length || !exists(field, symbols.length, rows)) {
            throw new IllegalArgumentException(
                    field + " has no MDS block of " + rows + " rows over " + symbols.length + " symbols");
        }
        Arithmetic arithmetic = Algebra.arithmetic(field);
        int mixed = symbols.length - rows;
        int[] indexes = new int[mixed + 1];
        int[] coefficients = new int[mixed + 1];
        System.arraycopy(symbols, rows, indexes, 1, mixed);
        coefficients[0] = 1;
        List<Combination> block = new ArrayList<>(rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < mixed; column++) {
                coefficients[1 + column] = scaledCauchy(arithmetic, row, rows, rows + column);
            }
            indexes[0] = symbols[row];
            block.add(Combination.of(indexes, coefficients));
        }
        return block;
    }

    /** Returns the share of a mixed symbol, counted from 0, in one row of a block of so many rows. */
    public static int coefficient(Arithmetic field, int rows, int row, int mixed) {
        return scaledCauchy(field, row, rows, rows + mixed);
    }

    /** Returns 1 / (x - y), with rows and columns scaled to give ones where x is 0 or y is {@code firstY}. */
    private static int scaledCauchy(Arithmetic field, int x, int firstY, int y) {
        if (x == 0 || y == firstY) {
            return 1;
        }
        int atInfinity = field.divide(field.subtract(firstY, x), firstY);
        return y == field.size() ? atInfinity : field.multiply(atInfinity, field.divide(y, field.subtract(y, x)));
    }
}

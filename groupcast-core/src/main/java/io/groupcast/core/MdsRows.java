package io.groupcast.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Transmissions that the {@link Verifier} has proven to be maximum distance separable: whoever lacks no more of their
 * symbols than there are rows decodes them all. One row is always so. Several are if each has a first symbol of its own,
 * and their other terms form a Cauchy matrix up to scaling, since every square part of that is invertible.
 *
 * <p>The proof costs the rows' terms once, where elimination would cost the cube of the rows for each receiver.
 *
 * @param symbols those that the rows use, ascending
 * @param rows how many there are
 */
record MdsRows(int[] symbols, int rows) {
    /** Puts each transmission that is not empty in one group, which at worst has no other. */
    static List<MdsRows> in(Code code) {
        Map<PacketSet, List<Combination>> byTail = new LinkedHashMap<>();
        for (Combination row : code.transmissions()) {
            if (!row.isEmpty()) {
                byTail.computeIfAbsent(PacketSet.of(indexes(row, 1)), tail -> new ArrayList<>())
                        .add(row);
            }
        }
        FiniteField field = code.field();
        List<MdsRows> groups = new ArrayList<>();
        byTail.forEach((tail, rows) -> {
            if (rows.size() > 1 && heads(rows).size() == rows.size() && isCauchy(field, rows)) {
                groups.add(new MdsRows(
                        IntStream.concat(heads(rows).stream(), tail.stream()).toArray(), rows.size()));
            } else {
                rows.forEach(row -> groups.add(new MdsRows(indexes(row, 0), 1)));
            }
        });
        return groups;
    }

    /** Says whether a receiver decodes every symbol, given what it holds both as an ascending list and as flags. */
    boolean serves(int[] held, boolean[] isHeld) {
        int lacking = symbols.length;
        if (symbols.length <= held.length) {
            for (int symbol : symbols) {
                lacking -= isHeld[symbol] ? 1 : 0;
            }
        } else if (symbols.length - held.length <= rows) {
            for (int symbol : held) {
                lacking -= Arrays.binarySearch(symbols, symbol) >= 0 ? 1 : 0;
            }
        }
        return lacking <= rows;
    }

    private static int[] indexes(Combination row, int firstTerm) {
        int[] indexes = new int[row.size() - firstTerm];
        Arrays.setAll(indexes, at -> row.index(firstTerm + at));
        return indexes;
    }

    private static PacketSet heads(List<Combination> rows) {
        return PacketSet.of(rows.stream().mapToInt(row -> row.index(0)).toArray());
    }

    /**
     * Scale the tails so that their first row and column are ones. They are Cauchy if each entry is then 1 / (1 + u v),
     * with a different u for each row and a different v for each column. So the products u v must have rank one.
     */
    private static boolean isCauchy(FiniteField field, List<Combination> rows) {
        Combination first = rows.get(0);
        if (first.size() <= 2) {
            return true;
        }
        int[] second = products(field, first, rows.get(1));
        int[] ofRows = new int[rows.size()];
        for (int row = 0; row < ofRows.length; row++) {
            int[] own = products(field, first, rows.get(row));
            ofRows[row] = own[1];
            for (int column = 0; column < own.length; column++) {
                if (field.multiply(own[column], second[1]) != field.multiply(own[1], second[column])) {
                    return false;
                }
            }
        }
        return areDistinct(ofRows) && areDistinct(second);
    }

    /** Returns u v for each column of a row's tail. */
    private static int[] products(FiniteField field, Combination first, Combination row) {
        int scale = field.divide(row.coefficient(1), first.coefficient(1));
        int[] products = new int[row.size() - 1];
        for (int term = 1; term < row.size(); term++) {
            int inverse = field.multiply(scale, field.divide(first.coefficient(term), row.coefficient(term)));
            products[term - 1] = field.subtract(inverse, 1);
        }
        return products;
    }

    private static boolean areDistinct(int[] values) {
        return IntStream.of(values).distinct().count() == values.length;
    }
}

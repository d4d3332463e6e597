package io.groupcast.solver.internal.model;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Accumulator;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.core.internal.Fields;
import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.internal.work.Budget;
import io.groupcast.solver.internal.work.Explanation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Operations on whole codes. Inside the solver a code is scalar, over the packets of its own problem. */
public final class Codes {

    private Codes() {}

    /** Returns the code with these rows, over GF(2) if they and the field allow it. */
    public static Code of(FiniteField field, List<Combination> rows) {
        return Code.of(Combinations.areBinary(rows) ? Fields.prime(field) : field, 1, rows);
    }

    public static Code plain(FiniteField field, int... packets) {
        return of(field, IntStream.of(packets).mapToObj(Combination::sumOf).toList());
    }

    public static int length(Code code) {
        return code.transmissions().size();
    }

    /** Returns the shorter code; on a tie, the one in the smaller field, or else the first. */
    public static Code shorter(Code first, Code second) {
        int order = Integer.compare(length(first), length(second));
        return order < 0
                        || (order == 0 && first.field().size() <= second.field().size())
                ? first
                : second;
    }

    /** Returns all the rows, in the largest of the codes' fields, which share a characteristic. */
    public static Code join(List<Code> codes) {
        FiniteField field = codes.stream()
                .map(Code::field)
                .max(Comparator.comparingInt(FiniteField::size))
                .orElse(Field.GF2);
        List<Combination> rows = new ArrayList<>();
        codes.forEach(code -> rows.addAll(Fields.embed(code, field).transmissions()));
        return Code.of(field, 1, rows);
    }

    /**
     * Returns the code applied alike to each part of a packet, as a scalar code for the split problem. A code at split k
     * becomes one at k times as many parts.
     */
    public static Code repeat(Code code, int parts) {
        List<Combination> rows = new ArrayList<>();
        for (Combination row : code.transmissions()) {
            IntStream.range(0, parts)
                    .forEach(part -> rows.add(Combinations.renumber(row, packet -> packet * parts + part)));
        }
        return Code.of(code.field(), 1, rows);
    }

    /** Takes codes for one problem at these splits, and returns the code at their sum in which each has its own parts. */
    public static Code stack(List<Code> codes, int[] splits) {
        int total = IntStream.of(splits).sum();
        List<Code> layers = new ArrayList<>();
        int taken = 0;
        for (Code code : codes) {
            int split = splits[layers.size()];
            int first = taken;
            layers.add(renumber(code, symbol -> symbol / split * total + first + symbol % split));
            taken += split;
        }
        return join(layers);
    }

    static Code renumber(Code code, IntUnaryOperator newIndex) {
        return Code.of(
                code.field(),
                1,
                code.transmissions().stream()
                        .map(row -> Combinations.renumber(row, newIndex))
                        .toList());
    }

    /** Returns the code with each packet i replaced by {@code sums.get(i)}, whose coefficients lie in the code's field. */
    public static Code substitute(Code code, List<Combination> sums) {
        Accumulator row = new Accumulator(code.field());
        List<Combination> rows = new ArrayList<>();
        for (Combination mixture : code.transmissions()) {
            for (int term = 0; term < mixture.size(); term++) {
                row.add(sums.get(mixture.index(term)), mixture.coefficient(term));
            }
            rows.add(row.take(1));
        }
        return of(code.field(), rows);
    }

    /** Drops each row that is a combination of earlier ones: IUPM's saving. Rows not reached in time are kept. */
    public static Code independent(Code code, Budget budget) {
        Budget untilDeadline = budget.detached(Budget.UNLIMITED);
        ChargedEchelon echelon = new ChargedEchelon(code.field(), untilDeadline);
        List<Combination> kept = new ArrayList<>();
        for (Combination row : code.transmissions()) {
            if (!untilDeadline.spend(1) || echelon.add(row)) {
                kept.add(row);
            }
        }
        return of(code.field(), kept);
    }

    /** Says which rows {@link #independent} drops, as sums of which others. The paper calls row i {@code wi}. */
    public static void explainDropped(Code code, Explanation explanation) {
        if (!explanation.isWanted()) {
            return;
        }
        Echelon echelon = new Echelon(code.field());
        for (int row = 0; row < length(code); row++) {
            String name = "w" + (row + 1);
            Optional<Combination> sum = echelon.express(code.transmissions().get(row));
            sum.ifPresent(rows -> explanation.tell(() -> "Dropped " + name + " = " + describe(rows)));
            echelon.add(code.transmissions().get(row), row);
        }
        explanation.tell(
                () -> "The " + Words.count(length(code), "row") + " of all blocks have rank " + echelon.rank() + ".");
    }

    /** Names the {@code count} rows that follow the first {@code before}, as {@link #explainDropped} does. */
    public static String rowNames(int before, int count) {
        return "w" + (before + 1) + (count > 1 ? " to w" + (before + count) : "");
    }

    private static String describe(Combination rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(term -> (rows.coefficient(term) == 1 ? "" : rows.coefficient(term) + "*") + "w"
                        + (rows.index(term) + 1))
                .collect(Collectors.joining(" + "));
    }
}

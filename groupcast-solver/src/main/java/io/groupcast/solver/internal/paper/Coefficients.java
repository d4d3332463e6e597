package io.groupcast.solver.internal.paper;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Accumulator;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses a partition's coefficients so that its stacked rows have low rank while each block stays MDS. Independent
 * random coefficients would lose every dependency. So blocks share: all-ones rows, one evaluation point for each
 * packet, or rows taken from what earlier blocks already span.
 *
 * <p>The paper's Theorem 3 asks for this minimum; the search is this project's own. Every block stays MDS, but the rank
 * is proven least only over GF(2). Each attempt costs an elimination for each block that borrows.
 */
final class Coefficients {
    /** Only a later block can borrow, so a few orders are tried; each costs two eliminations of the whole stack. */
    private static final int ORDERS = 4;

    /** Checking that a block is MDS takes a look at every choice of columns. */
    private static final int MAX_BORROWING_PACKETS = 10;

    /** The charge for setting up an elimination. */
    private static final long STEPS_PER_STACK = 2000;

    /** The charge for building and eliminating one term of a stack. */
    private static final long STEPS_PER_TERM = 300;

    /** The charge for checking that a block with borrowed rows is MDS. */
    private static final long STEPS_PER_BORROWING = 20_000;

    /** The charge for eliminating a row that a block might borrow. */
    private static final long STEPS_PER_EARLIER_ROW = 2000;

    private final List<UserBlock> blocks;
    private final int[] packets;
    private final FiniteField field;
    private final SplittableRandom random;

    /**
     * One choice of coefficients.
     *
     * @param partition the blocks
     * @param code their rows, one block after another
     * @param independent the same without the dependent rows
     */
    record Stack(Partition partition, Code code, Code independent) {
        static Stack of(Partition partition, Code code, Budget budget) {
            budget.spend(STEPS_PER_STACK
                    + STEPS_PER_TERM
                            * code.transmissions().stream()
                                    .mapToInt(Combination::size)
                                    .sum());
            return new Stack(partition, code, Codes.independent(code, budget));
        }

        int rank() {
            return Codes.length(independent);
        }

        Stack orLower(Stack other) {
            return other.rank() < rank() ? other : this;
        }
    }

    private Coefficients(Partition partition, FiniteField field, SplittableRandom random) {
        this.blocks = partition.blocks();
        this.packets = blocks.stream()
                .flatMapToInt(block -> Arrays.stream(block.packets()))
                .distinct()
                .sorted()
                .toArray();
        this.field = field;
        this.random = random;
    }

    /** Returns the lowest rank found, stopping at {@code floor}. Over GF(2) there is no choice, so that is the least. */
    static Stack search(Partition partition, int floor, FiniteField largest, SplittableRandom random, Budget budget) {
        Stack best = Stack.of(partition, partition.code(largest), budget);
        Coefficients choice = new Coefficients(partition, Fields.generic(largest), random);
        if (largest == Field.GF2 || choice.packets.length >= choice.field.size()) {
            return best;
        }
        for (int attempt = 0; attempt <= 2 * ORDERS && best.rank() > floor && !budget.isOver(); attempt++) {
            best = best.orLower(Stack.of(partition, choice.stack(attempt, budget), budget));
        }
        return best;
    }

    /** Attempt 0 only shares points. The others borrow too, in a random order, every other one with random new rows. */
    private Code stack(int attempt, Budget budget) {
        List<List<Combination>> rows =
                new ArrayList<>(blocks.stream().map(this::vandermonde).toList());
        List<Integer> order = new ArrayList<>();
        IntStream.range(0, attempt == 0 ? 0 : blocks.size())
                .forEach(block -> order.add(random.nextInt(order.size() + 1), block));
        List<Combination> earlier = new ArrayList<>();
        for (int i : order) {
            UserBlock block = blocks.get(i);
            if (block.packets().length <= MAX_BORROWING_PACKETS
                    && budget.spend(STEPS_PER_BORROWING + STEPS_PER_EARLIER_ROW * earlier.size())) {
                rows.set(i, borrowing(block, spannedWithin(earlier, block.packets()), attempt % 2 == 0));
            }
            earlier.addAll(rows.get(i));
        }
        return Codes.of(field, rows.stream().flatMap(List::stream).toList());
    }

    private List<Combination> vandermonde(UserBlock block) {
        int[] powers = new int[block.packets().length];
        Arrays.fill(powers, 1);
        List<Combination> rows = new ArrayList<>();
        while (rows.size() < block.rows()) {
            rows.add(Combination.of(block.packets(), powers));
            Arrays.setAll(powers, i -> field.multiply(powers[i], 1 + Arrays.binarySearch(packets, block.packets()[i])));
        }
        return rows;
    }

    /** Returns MDS rows of which as many as possible are mixtures of {@code spanned}. */
    private List<Combination> borrowing(UserBlock block, List<Combination> spanned, boolean randomRest) {
        List<Combination> shared = vandermonde(block);
        List<Combination> plain = Codes.plain(field, block.packets()).transmissions();
        for (int borrowed = Math.min(block.rows(), spanned.size()); borrowed >= 0; borrowed--) {
            List<Combination> rows = new ArrayList<>();
            while (rows.size() < block.rows()) {
                rows.add(
                        rows.size() < borrowed
                                ? mixture(spanned)
                                : randomRest ? mixture(plain) : shared.get(rows.size() - borrowed));
            }
            if (isMds(rows, block.packets())) {
                return rows;
            }
        }
        return shared;
    }

    /** Returns rows that span all the mixtures of {@code rows} that use only these packets. */
    private List<Combination> spannedWithin(List<Combination> rows, int[] packets) {
        Echelon outside = new Echelon(field);
        Accumulator sum = new Accumulator(field);
        List<Combination> within = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Combination row = rows.get(i);
            Combination excess =
                    Combinations.renumber(row, packet -> Arrays.binarySearch(packets, packet) < 0 ? packet : -1);
            outside.express(excess).ifPresent(labels -> {
                sum.add(row, 1);
                IntStream.range(0, labels.size())
                        .forEach(term -> sum.add(rows.get(labels.index(term)), field.negate(labels.coefficient(term))));
                within.add(sum.take(1));
            });
            outside.add(excess, i);
        }
        return within;
    }

    private Combination mixture(List<Combination> rows) {
        Accumulator sum = new Accumulator(field);
        rows.forEach(row -> sum.add(row, random.nextInt(1, field.size())));
        return sum.take(1);
    }

    private boolean isMds(List<Combination> rows, int[] packets) {
        return IntStream.range(0, 1 << packets.length)
                .filter(chosen -> Integer.bitCount(chosen) == rows.size())
                .allMatch(chosen -> {
                    Echelon square = new Echelon(field);
                    int[] columns = Arrays.stream(SubsetDp.members(chosen))
                            .map(position -> packets[position])
                            .toArray();
                    return Combinations.compact(rows, columns).stream().allMatch(square::add);
                });
    }
}

package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.internal.Algebra;
import io.groupcast.core.internal.algebra.Recipes;
import io.groupcast.core.internal.algebra.RowRecipe;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.work.Meter;
import io.groupcast.delivery.internal.work.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The receiver's algebra for every block, done before the first byte of data. Where a held piece has gone stale it
 * decodes without it if the block has rows to spare. If not, it decodes regardless: only the bytes that line up with the
 * change are spoilt, and the pieces' digests tell which those are.
 */
final class Decoding {
    private final List<Block> blocks;
    private final Packets packets;
    private final Holdings holdings;
    private final BitSet needed;
    private final List<List<RowRecipe>> recipes;
    private final Map<Integer, String> suspects = new HashMap<>();
    private final Set<String> sources = new HashSet<>();

    Decoding(List<Block> blocks, Packets packets, Holdings holdings, BitSet needed, Meter meter) throws IOException {
        this.blocks = blocks;
        this.packets = packets;
        this.holdings = holdings;
        this.needed = needed;
        this.recipes = new ArrayList<>(Collections.nCopies(blocks.size(), List.of()));
        Parallel.forEach(blocks.size(), block -> {
            recipes.set(block, solve(blocks.get(block), holdings::isClaimed));
            meter.advance(0);
        });
        BitSet used = sideInformation();
        holdings.check(used, meter);
        used.stream().forEach(piece -> sources.add(holdings.place(piece).path()));
        boolean anyStale = IntStream.concat(used.stream(), needed.stream())
                .anyMatch(piece -> holdings.isClaimed(piece) && !holdings.isIntact(piece));
        for (int block = 0; anyStale && block < blocks.size(); block++) {
            avoidStalePieces(block);
        }
    }

    List<Block> blocks() {
        return blocks;
    }

    Packets packets() {
        return packets;
    }

    Holdings holdings() {
        return holdings;
    }

    List<RowRecipe> recipes(int block) {
        return recipes.get(block);
    }

    /** Returns how many blocks there are up to the last that has a needed piece. */
    int blocksNeeded() {
        int count = blocks.size();
        while (count > 0 && !hasNeededPiece(blocks.get(count - 1))) {
            count--;
        }
        return count;
    }

    private boolean hasNeededPiece(Block block) {
        return block.symbols().stream().flatMapToInt(this::pieces).anyMatch(needed::get);
    }

    /** Returns the held pieces that the recipes cancel out. */
    BitSet sideInformation() {
        BitSet used = new BitSet();
        IntStream.range(0, blocks.size()).flatMap(this::heldPieces).forEach(used::set);
        return used;
    }

    /** Returns the files that serve as side information. */
    Set<String> sources() {
        return sources;
    }

    /** Returns a changed file that went into decoding this piece. */
    Optional<String> suspect(int piece) {
        return Optional.ofNullable(suspects.get(piece));
    }

    private void avoidStalePieces(int index) {
        Block block = blocks.get(index);
        List<RowRecipe> careful = solve(block, holdings::isIntact);
        if (symbolsOf(careful).containsAll(symbolsOf(recipes.get(index)))) {
            recipes.set(index, careful);
            return;
        }
        for (RowRecipe recipe : recipes.get(index)) {
            heldPieces(block, List.of(recipe))
                    .filter(piece -> !holdings.isIntact(piece))
                    .findFirst()
                    .ifPresent(stale -> pieces(block.symbols().get(recipe.symbol()))
                            .forEach(piece ->
                                    suspects.put(piece, holdings.place(stale).path())));
        }
    }

    private List<RowRecipe> solve(Block block, IntPredicate isHeld) {
        if (!hasNeededPiece(block)) {
            return List.of();
        }
        BitSet held = new BitSet();
        BitSet wanted = new BitSet();
        for (int symbol = 0; symbol < block.symbols().size(); symbol++) {
            held.set(symbol, pieces(block.symbols().get(symbol)).allMatch(isHeld));
            wanted.set(
                    symbol,
                    !held.get(symbol) && pieces(block.symbols().get(symbol)).anyMatch(needed::get));
        }
        BlockCode code = block.code();
        boolean hopeless = code instanceof BlockCode.Separable && code.symbols() - held.cardinality() > code.rows();
        return wanted.isEmpty() || hopeless
                ? List.of()
                : Recipes.find(Algebra.arithmetic(code.field()), Algebra.rows(code.combinations()), wanted, held);
    }

    private IntStream heldPieces(int block) {
        return heldPieces(blocks.get(block), recipes.get(block));
    }

    private IntStream heldPieces(Block block, List<RowRecipe> some) {
        return Arrays.stream(Recipes.heldSymbols(some))
                .flatMap(symbol -> pieces(block.symbols().get(symbol)));
    }

    private IntStream pieces(Block.Symbol symbol) {
        return packets.parts(symbol).stream().mapToInt(Packets.Part::piece);
    }

    private static Set<Integer> symbolsOf(List<RowRecipe> some) {
        return new HashSet<>(some.stream().map(RowRecipe::symbol).toList());
    }
}

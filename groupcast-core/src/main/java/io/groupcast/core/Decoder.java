package io.groupcast.core;

import io.groupcast.core.internal.algebra.Arithmetic;
import io.groupcast.core.internal.algebra.Recipes;
import io.groupcast.core.internal.algebra.Row;
import io.groupcast.core.internal.algebra.RowProgram;
import io.groupcast.core.internal.algebra.RowRecipe;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Recovers what one receiver needs. The algebra is done once, when the decoder is made; it may then serve any number of
 * calls and threads.
 */
public final class Decoder {
    private final List<String> names;
    private final Code code;
    private final List<RowRecipe> rowRecipes;
    private final List<Recipe> recipes;
    private final int[] heldSymbols;
    private volatile @Nullable RowProgram program;

    private Decoder(Instance instance, Code code, List<RowRecipe> recipes) {
        this.names = instance.packets();
        this.code = code;
        this.rowRecipes = recipes;
        this.recipes = recipes.stream()
                .map(recipe -> new Recipe(
                        recipe.symbol(), new Combination(recipe.transmissions()), new Combination(recipe.held())))
                .toList();
        this.heldSymbols = Recipes.heldSymbols(recipes);
    }

    /** As {@link #of(Instance, Code, Receiver)}. */
    public static Decoder of(Instance instance, LinearCode code, Receiver receiver) {
        return of(instance, (Code) code, receiver);
    }

    /** Returns the receiver's decoder, or throws {@link BadInputException} if the code does not serve it. */
    public static Decoder of(Instance instance, Code code, Receiver receiver) {
        Symbols.count(instance, code);
        BitSet needed = PacketSet.of(Symbols.of(receiver.needs(), code.split())).toBitSet();
        List<RowRecipe> recipes = Recipes.find(
                Arithmetic.ofSize(code.field().size()),
                code.transmissions().stream().map(Combination::row).toList(),
                needed,
                PacketSet.of(Symbols.of(receiver.has(), code.split())).toBitSet());
        recipes.forEach(recipe -> needed.clear(recipe.symbol()));
        if (!needed.isEmpty()) {
            String packet = instance.packets().get(needed.nextSetBit(0) / code.split());
            throw new BadInputException("receiver '" + receiver.name() + "' cannot decode packet '" + packet + "'");
        }
        return new Decoder(instance, code, recipes);
    }

    /** Returns what is combined for each needed symbol, in ascending order of symbol. */
    public List<Recipe> recipes() {
        return recipes;
    }

    /**
     * Returns the packets that the receiver needs, by name, in new arrays. The arguments are only read.
     *
     * @param transmissions all that the encoder returned, in order
     * @param held the packets that the receiver has, by name
     * @param packetBytes the length of every packet
     * @throws BadInputException if an input is missing or has the wrong length, or the code is over an odd field
     */
    public Map<String, byte[]> decode(List<byte[]> transmissions, Map<String, byte[]> held, int packetBytes) {
        int count = code.transmissions().size();
        int length = Symbols.bytes(code, packetBytes);
        if (transmissions.size() != count || transmissions.stream().anyMatch(bytes -> bytes.length != length)) {
            throw new BadInputException("expected " + count + " transmissions of " + length + " bytes each");
        }
        byte[][] inputs = transmissions.toArray(new byte[count + heldSymbols.length][]);
        Symbols.cut(heldSymbols, names, held, code, packetBytes, inputs, count);
        byte[][] symbols = new byte[recipes.size()][length];
        program().run(inputs, symbols, length);

        Map<String, byte[]> packets = new LinkedHashMap<>();
        for (int i = 0; i < symbols.length; i++) {
            int symbol = recipes.get(i).symbol();
            byte[] packet = packets.computeIfAbsent(names.get(symbol / code.split()), name -> new byte[packetBytes]);
            int start = Math.min(packetBytes, symbol % code.split() * length);
            System.arraycopy(symbols[i], 0, packet, start, Math.min(length, packetBytes - start));
        }
        return packets;
    }

    /** Compiled on first use, since those who only read the recipes need no kernel. A race just compiles it twice. */
    private RowProgram program() {
        RowProgram compiled = program;
        if (compiled == null) {
            UnaryOperator<Row> embedding = ByteField.embedding(code.field());
            List<RowRecipe> embedded = rowRecipes.stream()
                    .map(recipe -> new RowRecipe(
                            recipe.symbol(), embedding.apply(recipe.transmissions()), embedding.apply(recipe.held())))
                    .toList();
            compiled = Recipes.compile(
                    ByteField.of(code.field()), embedded, code.transmissions().size(), heldSymbols);
            program = compiled;
        }
        return compiled;
    }
}

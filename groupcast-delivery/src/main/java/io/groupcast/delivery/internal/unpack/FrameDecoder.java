package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.internal.Algebra;
import io.groupcast.core.internal.algebra.Recipes;
import io.groupcast.core.internal.algebra.RowProgram;
import io.groupcast.core.internal.algebra.RowRecipe;
import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.folder.OpenFiles;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.Body.Stripe;
import io.groupcast.delivery.internal.format.Manifest.Place;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.format.SymbolBuffer;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes frames for one thread, and hands what the receiver needs of them to the assembly. */
final class FrameDecoder {
    private final List<Block> blocks;
    private final Packets packets;
    private final Decoding decoding;
    private final Assembly assembly;
    private final Holdings holdings;
    private final DeflatedPieces deflated;
    private final Map<Folder, OpenFiles> held = new HashMap<>();
    private final OpenFiles staged;
    private final SymbolBuffer buffer;
    private @Nullable Compiled compiled;

    private record Compiled(int block, int[] heldSymbols, RowProgram program) {}

    FrameDecoder(Decoding decoding, Assembly assembly, DeflatedPieces deflated, OpenFiles staged) {
        this.blocks = decoding.blocks();
        this.packets = decoding.packets();
        this.decoding = decoding;
        this.assembly = assembly;
        this.holdings = decoding.holdings();
        this.deflated = deflated;
        this.staged = staged;
        this.buffer = new SymbolBuffer(packets, this::readHeld);
    }

    void decode(List<Stripe> stripes, byte[] content) throws IOException {
        try (staged) {
            for (Stripe stripe : stripes) {
                Block block = blocks.get(stripe.block());
                if (block.isPlain()) {
                    deliver(block.symbols().get(0), stripe, content, stripe.offset());
                } else if (!decoding.recipes(stripe.block()).isEmpty()) {
                    decode(block, stripe, content);
                }
            }
        } finally {
            for (OpenFiles files : held.values()) {
                files.close();
            }
        }
    }

    private void decode(Block block, Stripe stripe, byte[] content) throws IOException {
        List<RowRecipe> recipes = decoding.recipes(stripe.block());
        int rows = block.code().rows();
        if (compiled == null || compiled.block != stripe.block()) {
            int[] symbols = Recipes.heldSymbols(recipes);
            compiled = new Compiled(
                    stripe.block(),
                    symbols,
                    Recipes.compile(Algebra.arithmetic(block.code().field()), recipes, rows, symbols));
        }
        int[] heldSymbols = compiled.heldSymbols;
        int[] offsets = buffer.reserve(heldSymbols.length + recipes.size(), stripe.width());
        byte[][] inputs = new byte[rows + heldSymbols.length][];
        int[] inputOffsets = Arrays.copyOf(stripe.rowOffsets(), inputs.length);
        Arrays.fill(inputs, 0, rows, content);
        for (int i = 0; i < heldSymbols.length; i++) {
            buffer.load(block.symbols().get(heldSymbols[i]), stripe, buffer.bytes(), offsets[i]);
            inputs[rows + i] = buffer.bytes();
            inputOffsets[rows + i] = offsets[i];
        }
        byte[][] outputs = new byte[recipes.size()][];
        int[] outputOffsets = Arrays.copyOfRange(offsets, heldSymbols.length, offsets.length);
        Arrays.fill(outputs, buffer.bytes());
        compiled.program.run(inputs, inputOffsets, outputs, outputOffsets, stripe.width());
        for (int i = 0; i < outputs.length; i++) {
            deliver(block.symbols().get(recipes.get(i).symbol()), stripe, outputs[i], outputOffsets[i]);
        }
    }

    private void deliver(Block.Symbol symbol, Stripe stripe, byte[] bytes, int offset) {
        int length = symbol.bytesAt(stripe.column(), stripe.width());
        for (Packets.Part part : packets.parts(symbol.packet(), symbol.offset() + stripe.column(), length)) {
            assembly.accept(part, bytes, offset + (int) part.skipped(), staged);
        }
    }

    /** Reads zeros where a held file has gone. What is decoded from them fails its check, and the rest is still good. */
    private void readHeld(Packets.Part part, byte[] into, int offset) {
        Place place = holdings.place(part.piece());
        int count;
        try {
            OpenFiles files =
                    held.computeIfAbsent(holdings.folder(part.piece()), folder -> new OpenFiles(folder::open));
            int length = (int) part.length();
            count = deflated.has(part.piece())
                    ? OpenFiles.read(staged.get(DeflatedPieces.NAME), deflated.position(part), into, offset, length)
                    : OpenFiles.read(files.get(place.path()), place.offset() + part.offset(), into, offset, length);
        } catch (IOException gone) {
            count = 0;
        }
        Arrays.fill(into, offset + count, offset + (int) part.length(), (byte) 0);
    }
}

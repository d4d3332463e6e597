package io.groupcast.delivery.internal.format;

import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.internal.Mds;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The blocks of a manifest, which are the same in every version. */
final class BlockFormat {
    private static final List<Field> FIELDS = List.of(Field.GF2, Field.GF256, Field.GF65536);

    private BlockFormat() {}

    static void write(SectionWriter out, List<Block> blocks) throws IOException {
        out.count(blocks.size(), Limits.BLOCKS, "the number of blocks");
        for (Block block : blocks) {
            write(out, block);
        }
    }

    private static void write(SectionWriter out, Block block) throws IOException {
        BlockCode code = block.code();
        out.count(code.symbols(), Limits.SYMBOLS, "a block's number of symbols");
        out.number(code.rows());
        out.number(code instanceof BlockCode.Explicit ? 1 + FIELDS.indexOf(code.field()) : 0);
        if (code instanceof BlockCode.Explicit) {
            for (Combination row : code.combinations()) {
                write(out, row, code.field());
            }
        }
        out.number(block.length());
        for (Block.Symbol symbol : block.symbols()) {
            out.number(symbol.packet());
            out.number(symbol.offset());
            out.number(block.length() - symbol.length());
        }
    }

    private static void write(SectionWriter out, Combination row, Field field) throws IOException {
        out.number(row.size());
        int next = 0;
        for (int term = 0; term < row.size(); term++) {
            out.number(row.index(term) - next);
            next = row.index(term) + 1;
            if (field != Field.GF2) {
                out.number(row.coefficient(term));
            }
        }
    }

    static List<Block> read(SectionReader in, List<Piece> pieces) throws IOException {
        Packets packets = new Packets(pieces);
        List<Block> blocks = new ArrayList<>();
        long total = 0;
        for (int left = in.count(0, Limits.BLOCKS, "the number of blocks"); left > 0; left--) {
            BlockCode code = readCode(in);
            long length = in.number(1, (Limits.BYTES - total) / code.rows(), "a block's length");
            if (code.field() == Field.GF65536 && length % 2 != 0) {
                throw in.malformed("a block over " + code.field() + " has an odd length");
            }
            List<Block.Symbol> symbols = new ArrayList<>();
            while (symbols.size() < code.symbols()) {
                int packet = in.count(0, packets.count() - 1, "a symbol's packet");
                long offset = in.number(0, packets.size(packet), "a symbol's offset");
                long leastPadding = Math.max(0, length - (packets.size(packet) - offset));
                symbols.add(new Block.Symbol(
                        packet, offset, length - in.number(leastPadding, length, "a symbol's padding")));
            }
            blocks.add(new Block(code, length, symbols));
            total += length * code.rows();
        }
        return blocks;
    }

    private static BlockCode readCode(SectionReader in) throws IOException {
        int symbols = in.count(1, Limits.SYMBOLS, "a block's number of symbols");
        int rows = in.count(1, symbols, "a block's number of rows");
        int kind = in.count(0, FIELDS.size(), "a block's kind");
        if (kind == 0) {
            if (Mds.terms(symbols, rows) > Limits.TERMS) {
                throw in.malformed("a block is above the limit of " + Limits.TERMS + " terms");
            }
            return new BlockCode.Separable(symbols, rows);
        }
        Field field = FIELDS.get(kind - 1);
        List<Combination> combinations = new ArrayList<>();
        int termsLeft = Limits.TERMS;
        while (combinations.size() < rows) {
            int[] indexes = new int[in.count(1, Math.min(symbols, termsLeft), "a row's number of terms")];
            int[] coefficients = new int[indexes.length];
            int next = 0;
            for (int term = 0; term < indexes.length; term++) {
                indexes[term] = next + in.count(0, symbols - 1 - next, "a term's symbol");
                coefficients[term] = field == Field.GF2 ? 1 : in.count(1, field.size() - 1, "a coefficient");
                next = indexes[term] + 1;
            }
            combinations.add(Combination.of(indexes, coefficients));
            termsLeft -= indexes.length;
        }
        return new BlockCode.Explicit(field, symbols, combinations);
    }
}

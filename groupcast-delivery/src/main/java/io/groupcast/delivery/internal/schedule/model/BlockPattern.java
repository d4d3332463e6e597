package io.groupcast.delivery.internal.schedule.model;

import io.groupcast.core.internal.BitSets;
import io.groupcast.core.internal.Mds;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.format.Limits;
import java.util.BitSet;
import java.util.List;

/**
 * A block that has no length yet.
 *
 * @param symbols the demand that each symbol draws on; one that stands several times gives each a different range
 * @param served who decodes each symbol, among those who wait for it
 */
public record BlockPattern(BlockCode code, List<Demand> symbols, List<BitSet> served) {
    // What the manifest's variable-length numbers come to, typically.
    private static final long BYTES_PER_BLOCK = 4;
    private static final long BYTES_PER_SYMBOL = 5;

    /** A pattern, and how many bytes long its rows are. */
    public record Run(BlockPattern pattern, long length) {}

    public static BlockPattern plain(Demand demand) {
        return new BlockPattern(BlockCode.PLAIN, List.of(demand), List.of(demand.waiting()));
    }

    /** Returns an MDS block: an XOR if it has one row, and what a cycle needs if it has one row too few. */
    public static BlockPattern separable(List<Demand> symbols, int rows) {
        BitSet decoders = Demand.waitingFor(symbols);
        int[] lacking = BitSets.absences(symbols.stream().map(Demand::holders).toList(), decoders);
        for (int receiver : BitSets.toArray(decoders)) {
            decoders.set(receiver, lacking[receiver] <= rows);
        }
        List<BitSet> served = symbols.stream()
                .map(symbol -> BitSets.intersection(symbol.waiting(), decoders))
                .toList();
        return new BlockPattern(new BlockCode.Separable(symbols.size(), rows), List.copyOf(symbols), served);
    }

    public boolean isWithinLimits() {
        return code.symbols() <= Limits.SYMBOLS && terms(code) <= Limits.TERMS;
    }

    /** Returns roughly how many bytes of manifest a block with this code takes. */
    public static long overhead(BlockCode code) {
        return BYTES_PER_BLOCK
                + BYTES_PER_SYMBOL * code.symbols()
                + (code instanceof BlockCode.Explicit ? terms(code) : 0);
    }

    public static long terms(BlockCode code) {
        return code instanceof BlockCode.Explicit explicit
                ? explicit.combinations().stream().mapToLong(row -> row.size()).sum()
                : Mds.terms(code.symbols(), code.rows());
    }
}

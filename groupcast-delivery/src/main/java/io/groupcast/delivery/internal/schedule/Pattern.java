package io.groupcast.delivery.internal.schedule;

import io.groupcast.core.internal.Mds;
import io.groupcast.delivery.internal.format.Code;
import io.groupcast.delivery.internal.format.Limits;
import java.util.BitSet;
import java.util.List;

/**
 * A block that has no length yet.
 *
 * @param symbols the demand that each symbol draws on; one that stands several times gives each a different range
 * @param served who decodes each symbol, among those who wait for it
 */
record Pattern(Code code, List<Demand> symbols, List<BitSet> served) {
    /** A pattern, and how many bytes long its rows are. */
    record Run(Pattern pattern, long length) {}

    static Pattern plain(Demand demand) {
        return new Pattern(Code.PLAIN, List.of(demand), List.of(demand.waiting()));
    }

    /** Returns an MDS block: an XOR if it has one row, and what a cycle needs if it has one row too few. */
    static Pattern separable(List<Demand> symbols, int rows) {
        BitSet decoders = Demand.waitingFor(symbols);
        for (int receiver : Sets.toArray(decoders)) {
            int lacking = 0;
            for (Demand symbol : symbols) {
                lacking += symbol.holders().get(receiver) ? 0 : 1;
            }
            decoders.set(receiver, lacking <= rows);
        }
        List<BitSet> served = symbols.stream()
                .map(symbol -> Sets.both(symbol.waiting(), decoders))
                .toList();
        return new Pattern(new Code.Separable(symbols.size(), rows), List.copyOf(symbols), served);
    }

    boolean isWithinLimits() {
        return code.symbols() <= Limits.SYMBOLS && terms(code) <= Limits.TERMS;
    }

    /** Returns roughly how many bytes of manifest a block with this code takes. */
    static long overhead(Code code) {
        return 4 + 5L * code.symbols() + (code instanceof Code.Explicit ? terms(code) : 0);
    }

    static long terms(Code code) {
        return code instanceof Code.Explicit explicit
                ? explicit.combinations().stream().mapToLong(row -> row.size()).sum()
                : Mds.terms(code.symbols(), code.rows());
    }
}

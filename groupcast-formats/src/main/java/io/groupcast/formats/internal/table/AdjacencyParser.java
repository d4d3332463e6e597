package io.groupcast.formats.internal.table;

import io.groupcast.core.Instance;
import io.groupcast.core.Receiver;
import io.groupcast.formats.internal.source.Digraph;
import io.groupcast.formats.internal.source.Source;
import java.util.List;
import java.util.Set;

/** Reads a square matrix in which a star, or any number but 0, is an arc. */
public final class AdjacencyParser {
    private AdjacencyParser() {}

    public static Instance parse(Source source, Sheet sheet, boolean reversed) {
        // Weights could pass for names, which must then be told by other signs.
        MatrixLayout numbers = MatrixLayout.ofNumbers(source.quiet(), sheet);
        boolean weighted = numbers.isSquare()
                && numbers.cells().anyMatch(cell -> Mark.of(cell) != Mark.WANTED && meaning(cell) == Mark.HELD);
        MatrixLayout layout = weighted ? MatrixLayout.ofNumbers(source, sheet) : MatrixLayout.of(source, sheet);
        Instance table = new MatrixParser(source, sheet, layout)
                .instance(AdjacencyParser::meaning, "1 (an arc), or 0 or nothing");
        Instance instance = graph(source, table, layout).toInstance(reversed);
        return layout.header() == null ? instance : Instance.of(table.packets(), instance.receivers());
    }

    private static Mark meaning(String cell) {
        Mark mark = Mark.of(cell);
        if (mark != Mark.TEXT) {
            return mark == Mark.NEITHER ? mark : Mark.HELD;
        }
        double weight = Source.real(cell);
        return Double.isNaN(weight) ? Mark.TEXT : weight == 0 ? Mark.NEITHER : Mark.HELD;
    }

    private static Digraph graph(Source source, Instance table, MatrixLayout layout) {
        int start = layout.rows().get(0).offset();
        List<String> rows = table.receivers().stream().map(Receiver::name).toList();
        List<String> columns = table.packets();
        if (rows.size() != columns.size()) {
            throw source.errorAt(start, "an adjacency matrix is square, not " + rows.size() + " by " + columns.size());
        } else if (layout.named() && !rows.equals(columns) && Set.copyOf(rows).equals(Set.copyOf(columns))) {
            throw source.errorAt(start, "the rows name the vertices in another order than the columns do");
        }
        Digraph graph = new Digraph(source);
        (layout.named() ? rows : columns).forEach(name -> graph.vertex(name, start));
        for (int row = 0; row < rows.size(); row++) {
            int holder = row;
            table.receivers().get(row).has().stream().forEach(packet -> graph.addEntry(holder, packet, start));
        }
        return graph;
    }
}

package io.groupcast.formats.internal.table;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.PacketSet;
import io.groupcast.core.Receiver;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads a row for each receiver and a column for each packet, whatever its cells mean. */
public final class MatrixParser {
    private static final Pattern MARK = Pattern.compile("(?:^|[\\h,;\"])(?:[012*]|(?i:true|false))(?:$|[\\h,;\".])");

    private final Source source;
    private final MatrixLayout layout;
    private final int width;
    // Where empty cells are never left out, a short row has lost a cell, and nothing says which.
    private final boolean rowsMustBeFull;

    MatrixParser(Source source, Sheet sheet, MatrixLayout layout) {
        this.source = source;
        this.layout = layout;
        this.width = layout.width();
        this.rowsMustBeFull = sheet.spaced()
                || layout.rows().stream().anyMatch(row -> row.cells().lastIndexOf("0") >= layout.firstPacket());
    }

    static boolean couldBeRow(String line) {
        return MARK.matcher(line).find();
    }

    /** Reads 1 as wanted, and * or 2 as held. */
    public static Instance fitting(Source source, Sheet sheet) {
        MatrixLayout layout = MatrixLayout.of(source, sheet);
        Instance instance = new MatrixParser(source, sheet, layout)
                .instance(Mark::of, "1 (wanted), * or 2 (held), or 0 or nothing");
        int start = layout.rows().get(0).offset();
        String adjacency =
                instance.receivers().size() == instance.packets().size() ? ", and --format adjacency as an arc" : "";
        if (instance.receivers().stream().allMatch(receiver -> receiver.has().isEmpty())) {
            source.warn(
                    start,
                    "no cell is * or 2, so nobody holds anything; a 1 means wanted, but --format reception reads it as received"
                            + adjacency);
        } else if (instance.receivers().stream()
                .allMatch(receiver -> receiver.wants().isEmpty())) {
            source.warn(start, "no cell is 1, so nobody wants anything; --format adjacency reads a graph");
        }
        return instance;
    }

    /** Reads 1 as received, and so held, and 0 as wanted. */
    public static Instance reception(Source source, Sheet sheet) {
        Function<String, Mark> meaning = cell -> switch (Mark.of(cell)) {
            case WANTED -> Mark.HELD;
            case NEITHER -> Mark.WANTED;
            case HELD, TEXT -> Mark.TEXT;
        };
        MatrixLayout layout = MatrixLayout.of(source, sheet);
        if (layout.cells().anyMatch("0"::equals)) {
            int width = layout.width();
            layout.rows().stream()
                    .filter(row -> row.cells().size() < width || row.cells().contains(""))
                    .findFirst()
                    .ifPresent(row -> source.warn(row.offset(), "read an empty cell as 0, a packet that is wanted"));
        }
        return new MatrixParser(source, sheet, layout).instance(meaning, "1 (received), or 0 or nothing (wanted)");
    }

    /** Reads each cell as {@code meaning} says; one that it calls text is an error. */
    Instance instance(Function<String, Mark> meaning, String expectation) {
        int start = layout.rows().get(0).offset();
        source.require(Limits.PACKETS, width - layout.firstPacket(), start);
        source.require(Limits.RECEIVERS, layout.rows().size(), start);
        if (width == layout.firstPacket()) {
            throw source.errorAt(start, "no packets; a row looks like 1,*,0");
        }
        List<String> packets = packets();
        List<Receiver> receivers = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Row row : layout.rows()) {
            String name = layout.named() ? name(row, 0, "receiver", names) : "" + (receivers.size() + 1);
            receivers.add(receiver(name, row, meaning, expectation));
        }
        Row last = layout.rows().get(receivers.size() - 1);
        if (last.cell(0).matches("(?i)totals?|sum")) {
            source.warn(
                    last.offset(), "read " + Words.quote(last.cell(0)) + " as a receiver; remove it if it is not one");
        }
        return Instance.of(packets, receivers);
    }

    private List<String> packets() {
        Row header = layout.header();
        List<String> packets = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (int column = layout.firstPacket(); column < width; column++) {
            packets.add(header == null ? "" + (packets.size() + 1) : name(header, column, "packet", names));
        }
        return packets;
    }

    private String name(Row row, int column, String kind, Set<String> taken) {
        String name = row.cell(column);
        if (name.isEmpty()) {
            throw error(row, column, "a " + kind + " has no name, although the others do");
        } else if (name.length() > Limits.NAME_LENGTH.most()) {
            throw error(row, column, Limits.NAME_LENGTH.exceeded());
        } else if (!taken.add(name)) {
            throw error(row, column, "a second " + kind + " is named " + Words.quote(name));
        }
        return name;
    }

    private Receiver receiver(String name, Row row, Function<String, Mark> meaning, String expectation) {
        BitSet wants = new BitSet();
        BitSet has = new BitSet();
        // The cells that a short row leaves out are empty ones, which matter only if that means wanted.
        int leftOut = meaning.apply("") == Mark.WANTED ? width : 0;
        source.require(Limits.ENTRIES, (long) leftOut * layout.rows().size(), row.offset());
        for (int column = layout.firstPacket(); column < Math.max(row.cells().size(), leftOut); column++) {
            switch (meaning.apply(row.cell(column))) {
                case WANTED -> wants.set(column - layout.firstPacket());
                case HELD -> has.set(column - layout.firstPacket());
                case NEITHER -> {}
                case TEXT ->
                    throw error(row, column, "expected " + expectation + ", not " + Words.quote(row.cell(column)));
            }
        }
        if (row.cells().size() > width || (rowsMustBeFull && row.written() < width)) {
            String widest = layout.header() == null ? "the longest row" : "the header";
            throw error(
                    row,
                    0,
                    "this row has " + Words.count(row.cells().size(), "cell") + ", but " + widest + " has " + width);
        }
        return new Receiver(name, PacketSet.of(wants), PacketSet.of(has));
    }

    private BadInputException error(Row row, int column, String cause) {
        return source.errorAt(row.offsetOf(column, source.content()), cause);
    }
}

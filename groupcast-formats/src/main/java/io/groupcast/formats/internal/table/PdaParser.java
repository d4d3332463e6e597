package io.groupcast.formats.internal.table;

import io.groupcast.core.Instance;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.internal.source.Limits;
import io.groupcast.formats.internal.source.Source;
import io.groupcast.formats.internal.table.Sheet.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a placement delivery array of coded caching: a row for each piece of a file, and a column for each cache. A
 * star says that the cache holds that piece of every file, and a number names the transmission that brings it. Cache k
 * wants file k, whose piece j is the packet {@code Wk_j}. Only the stars shape the instance.
 */
public final class PdaParser {
    private final Source source;
    private final List<Row> pieces;
    private final int caches;

    private record Place(int piece, int cache) {}

    public PdaParser(Source source, Sheet sheet) {
        MatrixLayout layout = MatrixLayout.ofNumbers(source, sheet);
        this.source = source;
        this.pieces = layout.rows().stream()
                .map(row -> row.withoutFirst(layout.firstPacket()))
                .toList();
        this.caches = layout.width() - layout.firstPacket();
    }

    /** Tells whether this is such an array in full, in which every cache holds equally much. */
    boolean isValid() {
        return pieces.stream().allMatch(this::isWellFormed)
                && IntStream.range(0, caches).mapToLong(this::stars).distinct().count() == 1
                && stars(0) > 0
                && stars(0) < pieces.size()
                && clash().isEmpty();
    }

    boolean hasNumberAboveTwo() {
        return pieces.stream().flatMap(row -> row.cells().stream()).anyMatch(cell -> Source.number(cell) > 2);
    }

    /** Counts the cells that no matrix has. The first column, and a row without a star, may be names. */
    long innerNumbersAboveTwo() {
        return pieces.stream()
                .filter(row -> row.cells().stream().anyMatch(PdaParser::isStar))
                .flatMap(row -> row.cells().stream().skip(1))
                .filter(cell -> Source.number(cell) > 2)
                .count();
    }

    public Instance parse() {
        for (Row row : pieces) {
            if (!isWellFormed(row)) {
                throw source.errorAt(
                        row.offset(),
                        "expected a * or a whole number for each of " + Words.count(caches, "cache")
                                + ", as in a placement delivery array, not " + Words.quote(row.text()));
            }
        }
        clash().ifPresent(place -> source.warn(
                pieces.get(place.piece).offsetOf(place.cache, source.content()),
                "cache " + (place.cache + 1) + " could not decode transmission " + cell(place.piece, place.cache)
                        + "; only the stars are read"));
        requireLimits();
        return instance();
    }

    private void requireLimits() {
        long packets = 0;
        long entries = 0;
        for (Row row : pieces) {
            long held = row.cells().stream().filter(PdaParser::isStar).count();
            packets += caches - held;
            entries += (caches - held) * (held + 1);
            source.require(Limits.RECEIVERS, caches, row.offset());
            source.require(Limits.PACKETS, packets, row.offset());
            source.require(Limits.ENTRIES, entries, row.offset());
        }
        if (packets == 0) {
            throw source.errorAt(pieces.get(0).offset(), "no packets; a row looks like * 1 2");
        }
    }

    private Instance instance() {
        List<List<String>> wants =
                Stream.<List<String>>generate(ArrayList::new).limit(caches).toList();
        List<List<String>> has =
                Stream.<List<String>>generate(ArrayList::new).limit(caches).toList();
        for (int piece = 0; piece < pieces.size(); piece++) {
            List<String> packets = new ArrayList<>();
            for (int cache = 0; cache < caches; cache++) {
                if (!isStar(cell(piece, cache))) {
                    String packet = "W" + (cache + 1) + "_" + (piece + 1);
                    packets.add(packet);
                    wants.get(cache).add(packet);
                }
            }
            for (int cache = 0; cache < caches; cache++) {
                has.get(cache).addAll(isStar(cell(piece, cache)) ? packets : List.of());
            }
        }
        Instance.Builder builder = Instance.builder();
        IntStream.range(0, caches).forEach(cache -> builder.receiver(wants.get(cache), has.get(cache)));
        return builder.build();
    }

    /** Finds a cache that lacks a piece which shares a transmission with one that it wants. */
    private Optional<Place> clash() {
        Map<String, List<Place>> transmissions = new HashMap<>();
        for (int piece = 0; piece < pieces.size(); piece++) {
            for (int cache = 0; cache < caches; cache++) {
                if (isStar(cell(piece, cache))) {
                    continue;
                }
                Place place = new Place(piece, cache);
                List<Place> others = transmissions.computeIfAbsent(cell(piece, cache), number -> new ArrayList<>());
                for (Place other : others) {
                    if (!isStar(cell(other.piece, cache))) {
                        return Optional.of(place);
                    } else if (!isStar(cell(piece, other.cache))) {
                        return Optional.of(other);
                    }
                }
                others.add(place);
            }
        }
        return Optional.empty();
    }

    private boolean isWellFormed(Row row) {
        return row.cells().size() == caches
                && row.cells().stream().allMatch(cell -> isStar(cell) || Source.number(cell) >= 0);
    }

    private long stars(int cache) {
        return pieces.stream().filter(row -> isStar(row.cell(cache))).count();
    }

    private String cell(int piece, int cache) {
        return pieces.get(piece).cell(cache);
    }

    private static boolean isStar(String cell) {
        return cell.equals("*") || cell.equals("∗");
    }
}

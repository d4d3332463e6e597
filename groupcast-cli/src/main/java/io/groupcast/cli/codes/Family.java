package io.groupcast.cli.codes;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.internal.text.Words;
import io.groupcast.solver.Families;
import io.groupcast.solver.PublishedFamilies;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** The families that {@code generate} knows, and the numbers that each takes. */
enum Family {
    EXAMPLE("NUMBER"),
    GROUPS("K"),
    SUBSETS("N R"),
    CYCLE("N"),
    COMPLETE("N"),
    ACYCLIC("N"),
    CACHING("CACHES T FILES"),
    SHUFFLING("WORKERS STORAGE"),
    NEIGHBOURING_SIDE_INFORMATION("N BEFORE AFTER"),
    NEIGHBOURING_INTERFERENCE("N BEFORE AFTER"),
    CIRCULANT("N DISTANCE..."),
    CYCLE_PRODUCT("N"),
    INTERLINKED_CYCLES("INNER"),
    ODD_INTERSECTIONS("N R"),
    MATROID("POINTS LINE..."),
    GROETZSCH(""),
    CHVATAL(""),
    HIGMAN_SIMS(""),
    RANDOM_CACHING("CACHES FILES PIECES"),
    RANDOM_UNICAST("PACKETS"),
    RANDOM_GROUPCAST("PACKETS USERS"),
    RANDOM_FLEET("RECEIVERS PACKETS WANTS"),
    PLANTED("PACKETS USERS LENGTH");

    private final String parameters;

    Family(String parameters) {
        this.parameters = parameters;
    }

    static Family named(String id) {
        List<String> ids = Arrays.stream(values()).map(Family::id).toList();
        int index = ids.indexOf(id.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException(Words.unknown("family", id, ids));
        }
        return values()[index];
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isRandom() {
        return this == PLANTED || name().startsWith("RANDOM");
    }

    Instance generate(List<String> words, double held, long seed) {
        int named = parameters.isEmpty() ? 0 : parameters.split(" ", -1).length;
        if (parameters.endsWith("...") ? words.size() < named : words.size() != named) {
            throw new BadInputException("expected 'groupcast generate " + (id() + " " + parameters).strip() + "'");
        }
        int[] n = words.stream()
                .limit(this == MATROID ? 1 : words.size())
                .mapToInt(Family::number)
                .toArray();
        return switch (this) {
            case EXAMPLE -> Families.example(n[0]);
            case GROUPS -> Families.groups(n[0]);
            case SUBSETS -> Families.subsets(n[0], n[1]);
            case CYCLE -> Families.cycle(n[0]);
            case COMPLETE -> Families.complete(n[0]);
            case ACYCLIC -> Families.acyclic(n[0]);
            case CACHING -> Families.caching(n[0], n[1], n[2]);
            case SHUFFLING -> PublishedFamilies.shuffling(n[0], n[1]);
            case NEIGHBOURING_SIDE_INFORMATION -> PublishedFamilies.neighbouringSideInformation(n[0], n[1], n[2]);
            case NEIGHBOURING_INTERFERENCE -> PublishedFamilies.neighbouringInterference(n[0], n[1], n[2]);
            case CIRCULANT -> PublishedFamilies.circulant(n[0], Arrays.copyOfRange(n, 1, n.length));
            case CYCLE_PRODUCT -> PublishedFamilies.cycleProduct(n[0]);
            case INTERLINKED_CYCLES -> PublishedFamilies.interlinkedCycles(n[0]);
            case ODD_INTERSECTIONS -> PublishedFamilies.oddIntersections(n[0], n[1]);
            case MATROID ->
                PublishedFamilies.matroid(
                        n[0], words.stream().skip(1).map(Family::points).toList());
            case GROETZSCH -> PublishedFamilies.groetzsch();
            case CHVATAL -> PublishedFamilies.chvatal();
            case HIGMAN_SIMS -> PublishedFamilies.higmanSims();
            case RANDOM_CACHING -> Families.randomCaching(n[0], n[1], n[2], held, seed);
            case RANDOM_UNICAST -> Families.randomUnicast(n[0], held, seed);
            case RANDOM_GROUPCAST -> Families.randomGroupcast(n[0], n[1], held, seed);
            case RANDOM_FLEET -> Families.randomFleet(n[0], n[1], held, n[2], seed);
            case PLANTED -> Families.planted(n[0], n[1], n[2], held, seed);
        };
    }

    /** A line has commas between its points, or else a digit for each. */
    private static List<Integer> points(String line) {
        if (!line.matches("\\d++(,\\d++)*+")) {
            throw new BadInputException("a line lists its points, as 1,2,10 or as 124, not " + Words.quote(line));
        }
        return Arrays.stream(line.split(line.contains(",") ? "," : ""))
                .map(Family::number)
                .toList();
    }

    private static int number(String word) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw new BadInputException("a family takes whole numbers, not " + Words.quote(word), e);
        }
    }

    static final class Ids implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(values()).map(Family::id).iterator();
        }
    }
}

package io.groupcast.solver.internal.cover;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Combinations;
import io.groupcast.core.internal.Echelon;
import io.groupcast.core.internal.Fields;
import io.groupcast.core.internal.Mds;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.blocks.UserBlock;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes out the code of a {@link SplitCover}. Each copy of a block carries one mixture of the parts of each of its packets,
 * which must be new to all the users who get it there. That is a single part where one will do, as it always will if the
 * packet has one user. Otherwise it is random, and whoever a small field leaves short gets the rest plain.
 */
final class CoverCode {
    /** A random mixture is new to each user with odds of at least a half, and nearly always over GF(2^8). */
    private static final int RANDOM_TRIES = 16;

    /** Checking a dense code of more receivers × rows² × symbols than this would take seconds. */
    private static final double MAX_DENSE_CHECKING_STEPS = 1e9;

    private final Problem problem;
    private final int split;
    private final FiniteField field;
    private final SplittableRandom random;

    /** For each user, the span of the mixtures that it has got. */
    private final List<Echelon> received;

    private CoverCode(SplitCover cover, FiniteField field, SplittableRandom random) {
        this.problem = cover.problem();
        this.split = cover.split();
        this.field = field;
        this.random = random;
        this.received =
                Stream.generate(() -> new Echelon(field)).limit(problem.users()).toList();
    }

    /** Returns a scalar code for the split problem. It costs an elimination over the parts for each user. */
    static Code of(SplitCover cover, FiniteField largest, SplittableRandom random) {
        CoverCode code = new CoverCode(cover, Fields.generic(largest), random);
        List<Combination> rows = new ArrayList<>();
        for (int column = 0; column < cover.copies().length; column++) {
            for (int copy = 0; copy < cover.copies()[column]; copy++) {
                rows.addAll(code.copyOf(cover.columns().get(column).block()));
            }
        }
        for (int user = 0; user < code.problem.users(); user++) {
            while (code.isWaiting(user)) {
                int packet = code.problem.packetOf(user);
                rows.add(code.nextMixture(packet, code.problem.usersOf(packet)));
            }
        }
        return Codes.of(code.field, rows);
    }

    /** Sends a code's rows through an MDS block, where every receiver can compute enough of them for that to be shorter. */
    static Code throughBlock(Code code, Problem problem, int split, FiniteField largest) {
        double mostRows = Math.min(
                Codes.length(code) - 1,
                Math.sqrt(MAX_DENSE_CHECKING_STEPS / problem.receivers() / problem.packets() / split));
        int unknown = 0;
        for (int receiver = 0; receiver < problem.receivers() && unknown <= mostRows; receiver++) {
            unknown = Math.max(unknown, rowsUnknownTo(receiver, code, problem, split));
        }
        int rows = Mds.rowsFor(largest, Codes.length(code), unknown);
        if (rows > mostRows) {
            return code;
        }
        UserBlock block = new UserBlock(
                problem.allUsers(), IntStream.range(0, Codes.length(code)).toArray(), rows);
        Code outer = new Partition(List.of(block)).code(largest);
        FiniteField field = Fields.contains(outer.field(), code.field()) ? outer.field() : code.field();
        return Codes.substitute(
                Fields.embed(outer, field), Fields.embed(code, field).transmissions());
    }

    private static int rowsUnknownTo(int receiver, Code code, Problem problem, int split) {
        return (int) code.transmissions().stream()
                .filter(row -> IntStream.range(0, row.size())
                        .anyMatch(term -> !problem.holds(receiver, row.index(term) / split)))
                .count();
    }

    private List<Combination> copyOf(UserBlock block) {
        List<Combination> mixtures = Arrays.stream(block.packets())
                .mapToObj(packet -> nextMixture(
                        packet,
                        Arrays.stream(block.users())
                                .filter(user -> problem.packetOf(user) == packet)
                                .toArray()))
                .toList();
        List<Combination> rows =
                Mds.block(field, IntStream.range(0, mixtures.size()).toArray(), block.rows());
        return Codes.substitute(Code.of(field, 1, rows), mixtures).transmissions().stream()
                .filter(row -> !row.isEmpty())
                .toList();
    }

    /** Gives these users of a packet a mixture of its symbols that is new to the first who waits, or none if none does. */
    private Combination nextMixture(int packet, int[] users) {
        int[] waiting = Arrays.stream(users).filter(this::isWaiting).toArray();
        if (waiting.length == 0) {
            return Combination.sumOf();
        }
        List<Combination> parts =
                IntStream.range(0, split).mapToObj(Combination::sumOf).toList();
        Stream<Combination> drawn = Stream.generate(() ->
                        Combinations.ofDense(random.ints(split, 0, field.size()).toArray()))
                .limit(RANDOM_TRIES);
        Combination mixture = Stream.concat(parts.stream(), drawn)
                .filter(candidate -> Arrays.stream(waiting).allMatch(user -> isNew(candidate, user)))
                .findFirst()
                .or(() -> parts.stream().filter(part -> isNew(part, waiting[0])).findFirst())
                .orElseThrow();
        Arrays.stream(waiting).forEach(user -> received.get(user).add(mixture));
        return Combinations.renumber(mixture, part -> packet * split + part);
    }

    private boolean isWaiting(int user) {
        return received.get(user).rank() < split;
    }

    private boolean isNew(Combination mixture, int user) {
        return received.get(user).express(mixture).isEmpty();
    }
}

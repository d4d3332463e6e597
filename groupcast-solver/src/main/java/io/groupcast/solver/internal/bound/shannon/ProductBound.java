package io.groupcast.solver.internal.bound.shannon;

import io.groupcast.core.internal.BitSets;
import io.groupcast.solver.internal.bound.shannon.StaggeredOrder.Decoding;
import io.groupcast.solver.internal.bound.shannon.StaggeredOrder.Derivation;
import io.groupcast.solver.internal.model.Part;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.Reduction;
import io.groupcast.solver.internal.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A bound for a unicast problem that is built by putting graphs in the place of another's vertices, as a lexicographic
 * product is. Each of the {@link Modules} gets a bound of its own. They then count as single packets of that weight in a
 * {@link StaggeredOrder}, and wherever that decodes one, the module's proof takes the step's place. So on a product the
 * bounds multiply. It costs a narrow search on each module, and one on the graph of modules.
 */
public final class ProductBound {
    /** Enough for cycles and their relatives, and cheap enough for every module. */
    private static final int WIDTH = 64;

    /** The modules' denominators multiply, and so does the size of the proof. */
    private static final long MAX_DENOMINATOR = 1000;

    private final SplittableRandom random;
    private final Budget budget;

    private ProductBound(SplittableRandom random, Budget budget) {
        this.random = random;
        this.budget = budget;
    }

    public static boolean suits(Problem problem) {
        return problem.users() == problem.packets() && problem.isUnicast() && StaggerSearch.suits(problem);
    }

    /** Takes a problem that {@link #suits}. Returns nothing if it has no modules, or the budget ends too soon. */
    public static Optional<ShannonSum> of(Problem problem, SplittableRandom random, Budget budget) {
        return new ProductBound(random, budget).byModules(problem);
    }

    private Optional<ShannonSum> byModules(Problem problem) {
        int[] packets = IntStream.range(0, problem.packets()).toArray();
        int[][] needers = new int[packets.length][];
        Arrays.setAll(needers, packet -> new int[] {problem.receiverOf(problem.usersOf(packet)[0])});
        Part graph = new Part(problem.commonSideInformation(), packets, needers);
        List<int[]> modules = Modules.of(graph.problem(), budget);
        if (modules.size() == packets.length) {
            return Optional.empty();
        }
        List<ShannonSum> inner = new ArrayList<>();
        long scale = 1;
        for (int[] module : modules) {
            Part piece = Reduction.piece(graph, module, module);
            Optional<ShannonSum> sum = bound(piece.problem());
            scale = ShannonSum.commonMultiple(
                    scale, sum.map(ShannonSum::denominator).orElse(1L));
            if (sum.isEmpty() || scale > MAX_DENOMINATOR) {
                return Optional.empty();
            }
            inner.add(sum.get().lifted(piece));
        }
        return combine(quotient(graph.problem(), modules), inner, scale);
    }

    private Optional<ShannonSum> bound(Problem module) {
        Optional<ShannonSum> direct = new StaggerSearch(module, WIDTH, random).advance(0, module.packets(), budget);
        return Stream.concat(direct.stream(), byModules(module).stream())
                .max(Comparator.comparingDouble(ShannonSum::value));
    }

    private static Problem quotient(Problem graph, List<int[]> modules) {
        int[][] needs = new int[modules.size()][];
        int[][] has = new int[modules.size()][];
        Arrays.setAll(needs, own -> new int[] {own});
        Arrays.setAll(
                has,
                own -> IntStream.range(0, modules.size())
                        .filter(other -> graph.holds(modules.get(own)[0], modules.get(other)[0]))
                        .toArray());
        return new Problem(modules.size(), needs, has);
    }

    /** The scale is a multiple of every inner denominator. */
    private Optional<ShannonSum> combine(Problem quotient, List<ShannonSum> inner, long scale) {
        long[] weights = inner.stream()
                .mapToLong(sum -> sum.numerator() * (scale / sum.denominator()))
                .toArray();
        return new StaggerSearch(quotient, weights, WIDTH, random)
                .derive(0, Double.POSITIVE_INFINITY, budget)
                .map(outer -> substitute(outer, inner, scale));
    }

    private static ShannonSum substitute(Derivation outer, List<ShannonSum> inner, long scale) {
        BitSet used = outer.sum().packets();
        UnaryOperator<BitSet> expand = modules -> modules.stream()
                .filter(used::get)
                .mapToObj(module -> inner.get(module).packets())
                .reduce(new BitSet(), BitSets::union);
        List<Term> terms = new ArrayList<>();
        outer.sum().terms().forEach(term -> term.mapped(expand, scale).ifPresent(terms::add));
        for (Decoding decoding : outer.decodings()) {
            ShannonSum sum = inner.get(decoding.packet());
            BitSet given = expand.apply(decoding.given());
            sum.terms()
                    .forEach(term -> term.mapped(set -> BitSets.union(set, given), scale / sum.denominator())
                            .ifPresent(terms::add));
        }
        int[] receivers = Arrays.stream(outer.sum().receivers())
                .flatMap(module -> Arrays.stream(inner.get(module).receivers()))
                .toArray();
        return new ShannonSum(
                receivers,
                expand.apply(used),
                outer.sum().numerator(),
                outer.sum().denominator() * scale,
                terms);
    }
}

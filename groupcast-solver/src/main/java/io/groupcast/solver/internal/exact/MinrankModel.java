package io.groupcast.solver.internal.exact;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.solver.internal.model.Codes;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.work.Job;
import io.groupcast.solver.internal.work.OrTools;
import io.groupcast.solver.internal.work.OrTools.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides whether a binary code of some length exists, with CP-SAT. Each packet has a column and each user a choice of
 * transmissions, whose product is one for the packet that it wants and zero for every other that it lacks.
 *
 * <p>Exact if CP-SAT finishes. The model has a product for each row and each packet that each user lacks.
 */
final class MinrankModel {

    /** Building the model cannot be interrupted, and CP-SAT gets nowhere on more parity constraints. */
    private static final long MAX_PRODUCTS = 60_000;

    private MinrankModel() {}

    static boolean suits(int length, Problem problem) {
        return ((long) problem.users() * problem.packets() - problem.sizeByUser() + problem.users()) * length
                <= MAX_PRODUCTS;
    }

    /** Takes an acyclic order: the packets that it counts have independent columns, so those may as well be units. */
    static Verdict<Code> within(int length, int[] order, Problem problem, Job job) {
        CpModel model = new CpModel();
        BoolVar[][] columns = new BoolVar[problem.packets()][];
        Arrays.setAll(columns, packet -> OrTools.flags(model, length));
        boolean[] given = new boolean[problem.packets()];
        int units = 0;
        for (int receiver : order) {
            for (int packet : problem.needs(receiver)) {
                for (int row = 0; row < length && !given[packet]; row++) {
                    model.addEquality(columns[packet][row], row == units ? 1 : 0);
                }
                units += given[packet] ? 0 : 1;
                given[packet] = true;
            }
            Arrays.stream(problem.has(receiver)).forEach(packet -> given[packet] = true);
        }
        for (int user = 0; user < problem.users(); user++) {
            BoolVar[] recipe = OrTools.flags(model, length);
            for (int packet = 0; packet < columns.length; packet++) {
                if (!problem.holds(problem.receiverOf(user), packet)) {
                    requireProduct(model, recipe, columns[packet], packet == problem.packetOf(user));
                }
            }
        }
        return OrTools.solve(
                model,
                job,
                solver -> Codes.of(
                        Field.GF2,
                        IntStream.range(0, length)
                                .mapToObj(row -> Combination.sumOf(IntStream.range(0, columns.length)
                                        .filter(packet -> solver.booleanValue(columns[packet][row]))
                                        .toArray()))
                                .toList()));
    }

    private static void requireProduct(CpModel model, BoolVar[] recipe, BoolVar[] column, boolean one) {
        List<Literal> terms = new ArrayList<>(one ? List.of() : List.of(model.trueLiteral()));
        for (int row = 0; row < recipe.length; row++) {
            BoolVar both = model.newBoolVar("");
            model.addBoolAnd(List.of(recipe[row], column[row])).onlyEnforceIf(both);
            model.addBoolOr(List.of(recipe[row].not(), column[row].not(), both));
            terms.add(both);
        }
        model.addBoolXor(terms);
    }
}

package io.groupcast.cli.codes;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Instance;
import io.groupcast.core.Recipe;
import io.groupcast.core.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * The paper's way of writing sums: packet 4 is {@code x4}, its part 0 is {@code x4[0]}, and the first transmission is
 * {@code w1}. A name that could be taken for anything else is put in quotes.
 */
final class Notation {
    private static final Pattern NUMBER = Pattern.compile("[0-9]+");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_./:-]+");
    private static final Pattern TRANSMISSION = Pattern.compile("w[0-9]+");

    private final List<String> packets;

    Notation(Instance instance) {
        this.packets =
                instance.packets().stream().map(name -> spell(name, instance)).toList();
    }

    private static String spell(String name, Instance instance) {
        if (NUMBER.matcher(name).matches()) {
            return instance.indexOf("x" + name) < 0 ? "x" + name : quoted(name);
        }
        return WORD.matcher(name).matches() && !TRANSMISSION.matcher(name).matches() ? name : quoted(name);
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static long users(Instance instance) {
        return instance.receivers().stream()
                .mapToLong(receiver -> receiver.needs().size())
                .sum();
    }

    static long terms(Code code) {
        return code.transmissions().stream().mapToLong(Combination::size).sum();
    }

    static String size(Instance instance) {
        return Words.count(instance.packets().size(), "packet") + ", "
                + Words.count(instance.receivers().size(), "receiver") + ", " + Words.count(users(instance), "user");
    }

    static String transmission(int index) {
        return "w" + (index + 1);
    }

    String packet(int packet) {
        return packets.get(packet);
    }

    String symbol(int symbol, int split) {
        return split == 1 ? packet(symbol) : packet(symbol / split) + "[" + symbol % split + "]";
    }

    String sum(Combination symbols, int split) {
        return symbols.isEmpty() ? "0" : String.join(" + ", spell(symbols, symbol -> symbol(symbol, split)));
    }

    /** Returns, for example, {@code x1 = w1 + x4}. */
    String equation(Recipe recipe, int split) {
        List<String> terms = spell(recipe.transmissions(), Notation::transmission);
        terms.addAll(spell(recipe.held(), symbol -> symbol(symbol, split)));
        return symbol(recipe.symbol(), split) + " = " + String.join(" + ", terms);
    }

    private static List<String> spell(Combination combination, IntFunction<String> name) {
        List<String> terms = new ArrayList<>();
        for (int term = 0; term < combination.size(); term++) {
            int coefficient = combination.coefficient(term);
            terms.add((coefficient == 1 ? "" : coefficient + "*") + name.apply(combination.index(term)));
        }
        return terms;
    }
}

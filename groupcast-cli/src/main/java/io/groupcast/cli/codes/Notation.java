package io.groupcast.cli.codes;

import io.groupcast.core.Code;
import io.groupcast.core.Combination;
import io.groupcast.core.Instance;
import io.groupcast.core.Recipe;
import io.groupcast.core.internal.text.Words;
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
        StringBuilder sum = new StringBuilder();
        append(sum, symbols, symbol -> symbol(symbol, split));
        return symbols.isEmpty() ? "0" : sum.toString();
    }

    /** Returns, for example, {@code x1 = w1 + x4}. */
    String equation(Recipe recipe, int split) {
        StringBuilder sum = new StringBuilder();
        append(sum, recipe.transmissions(), Notation::transmission);
        append(sum, recipe.held(), symbol -> symbol(symbol, split));
        return symbol(recipe.symbol(), split) + " = " + sum;
    }

    private static void append(StringBuilder sum, Combination terms, IntFunction<String> name) {
        for (int term = 0; term < terms.size(); term++) {
            sum.append(sum.isEmpty() ? "" : " + ");
            if (terms.coefficient(term) != 1) {
                sum.append(terms.coefficient(term)).append('*');
            }
            sum.append(name.apply(terms.index(term)));
        }
    }
}

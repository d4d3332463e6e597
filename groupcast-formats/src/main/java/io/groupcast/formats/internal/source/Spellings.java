package io.groupcast.formats.internal.source;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a name that was typed in two ways, which would split one packet or vertex into two. */
public final class Spellings {
    /** Invisible marks, quotes, and what a program or a sentence puts around a number: {@code 02}, {@code 2.0}. */
    private static final Pattern NOISE = Pattern.compile("[\\p{Cf}'\"‘’“”]|^0++(?=[1-9])|\\.0*+$");

    private final Map<String, String> byLook = new HashMap<>();

    /** Adds a new name, and returns an earlier one that differs only by such noise, or by its letters' case or form. */
    public Optional<String> add(String name) {
        return Optional.ofNullable(byLook.putIfAbsent(look(name), name));
    }

    private static String look(String name) {
        if (Source.number(name) > 0 && name.charAt(0) != '0') {
            return name;
        }
        String plain = Normalizer.normalize(Source.strip(name), Normalizer.Form.NFKC);
        return NOISE.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}

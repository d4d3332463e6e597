package io.groupcast.cli.console;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;

/** Quantities as people type and read them. */
public final class Units {
    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,9}(?:\\.\\d{0,9})?|\\.\\d{1,9}) ?([a-z%]*)");
    private static final Duration LONGEST = Duration.ofDays(3650);

    private Units() {}

    /** Reads {@code 500ms}, {@code 2s}, {@code 1.5m} or {@code 1h}. A bare number is seconds. */
    public static Duration parseDuration(String text) {
        Matcher quantity = QUANTITY.matcher(text.strip().toLowerCase(Locale.ROOT));
        long unitMillis = switch (quantity.matches() ? quantity.group(2) : "?") {
            case "ms" -> 1;
            case "", "s", "sec" -> 1000;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> throw new BadInputException(Words.quote(text) + " is not a time such as 500ms, 2s or 5m");
        };
        BigDecimal millis = new BigDecimal(quantity.group(1)).multiply(BigDecimal.valueOf(unitMillis));
        Duration duration =
                Duration.ofMillis(millis.setScale(0, RoundingMode.UP).longValueExact());
        return duration.compareTo(LONGEST) > 0 ? LONGEST : duration;
    }

    /** Reads {@code 15%} or {@code 0.15} as 0.15. A bare number above 1 is refused, since it could be either. */
    public static final class Percent implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            Matcher quantity = QUANTITY.matcher(text.strip());
            if (quantity.matches()) {
                double number = Double.parseDouble(quantity.group(1));
                if (quantity.group(2).equals("%")) {
                    return number / 100;
                } else if (quantity.group(2).isEmpty() && number <= 1) {
                    return number;
                }
            }
            throw new BadInputException(Words.quote(text) + " is not a share such as 15% or 0.15");
        }
    }

    /** Returns, for example, {@code 512 B} or {@code 12.3 MB}, in powers of 1,000. */
    public static String bytes(long bytes) {
        if (Math.abs(bytes) < 1000) {
            return bytes + " B";
        }
        double scaled = bytes / 1000.0;
        int unit = 0;
        for (; Math.abs(scaled) >= 999.95; unit++) {
            scaled /= 1000;
        }
        return tenths(scaled) + " " + "kMGTPE".charAt(unit) + "B";
    }

    /** Returns, for example, {@code 12 ms} or {@code 3.4 s}. */
    public static String time(Duration duration) {
        long millis = duration.toMillis();
        return millis < 1000 ? millis + " ms" : tenths(millis / 1000.0) + " s";
    }

    /** Returns, for example, {@code 4.2%}. */
    public static String percent(double share) {
        return tenths(100 * share) + "%";
    }

    /** Loading a {@code Formatter} for this would add a fiftieth of a second to a command. */
    private static String tenths(double number) {
        long tenths = Math.round(10 * Math.abs(number));
        return (number < 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
    }
}

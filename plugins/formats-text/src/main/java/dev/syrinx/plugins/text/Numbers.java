package dev.syrinx.plugins.text;

import dev.syrinx.api.io.TextReader;
import java.util.regex.Pattern;

/** Decimal numbers in text, without the suffixes and names such as {@code 3D} and {@code NaN} that Java accepts. */
final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private Numbers() {}

    static boolean isNumber(String field) {
        return DECIMAL.matcher(field).matches();
    }

    /** A time or a duration on the line last read. */
    static double seconds(String field, TextReader text) {
        double seconds = isNumber(field) ? Double.parseDouble(field) : Double.NaN;
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw text.error("'" + field + "' is not a time. Write seconds from 0 up, with a point, such as 1.25.");
        }
        return seconds;
    }
}

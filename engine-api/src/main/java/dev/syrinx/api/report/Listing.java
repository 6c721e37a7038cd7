package dev.syrinx.api.report;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Lists things inside a message without flooding the terminal. */
public final class Listing {
    private static final int SHOWN = 10;

    private Listing() {}

    /** Gives "a, b, c", or the first few and "and 7 more". */
    public static String of(Collection<?> items) {
        String shown = items.stream().limit(SHOWN).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > SHOWN ? shown + " and " + (items.size() - SHOWN) + " more" : shown;
    }

    /** Gives "1 word" or "1,200 words", for a noun whose plural ends in s. */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}

package dev.syrinx.api.report;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** The request itself is wrong: an unknown name, a bad option value, a missing argument. */
public final class UsageException extends FatalException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    /** Reports a name that is not among {@code known}, with the nearest one if it looks like a slip of the hand. */
    public static UsageException unknown(String what, String name, Collection<String> known) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        String hint = known.stream()
                .min(Comparator.comparingInt(candidate -> editDistance(lowerCase, candidate)))
                .filter(nearest -> editDistance(lowerCase, nearest) <= Math.max(2, name.length() / 3))
                .map(nearest -> " Did you mean '" + nearest + "'?")
                .orElse("");
        String choices = known.isEmpty() ? " There are none." : " The choices are: " + String.join(", ", known) + ".";
        return new UsageException("Unknown " + what + " '" + name + "'." + hint + choices);
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}

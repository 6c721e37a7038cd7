package dev.syrinx.api.lattice;

import dev.syrinx.api.report.UsageException;
import java.util.regex.Pattern;

/**
 * The name of one kind of score. Scores are natural logs, higher is better, and a path's is the sum over its arcs.
 *
 * @param name a lower-case letter, then letters, digits and hyphens
 */
public record Column(String name) {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

    /** From the states and the arcs of the unit graphs. */
    public static final Column ACOUSTIC = new Column("acoustic");
    /** From the language model, the end of the sentence included. */
    public static final Column LM = new Column("lm");
    /** From the choice of pronunciations and pauses. */
    public static final Column PRONUNCIATION = new Column("pronunciation");
    /** Log probabilities that are already normalised, as in a confusion network. */
    public static final Column POSTERIOR = new Column("posterior");

    public Column {
        if (!NAME.matcher(name).matches()) {
            throw new UsageException(
                    "'" + name + "' cannot name a score. Use a lower-case letter, then letters, digits and hyphens.");
        }
    }

    @Override
    public String toString() {
        return name;
    }
}

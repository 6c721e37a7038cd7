package dev.syrinx.api.tool.g2p;

import dev.syrinx.api.io.TextReader;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Words to add to a recogniser. Immutable.
 *
 * @param toGuess those that come without a pronunciation
 * @param weight how likely an n-gram makes each, relative to its typical word
 */
public record NewWords(List<String> toGuess, List<Lexicon.Entry> pronounced, double weight) {
    /** A higher one finds few more of the words, and more often finds them where they were not said. */
    public static final double DEFAULT_WEIGHT = 1;

    public NewWords {
        toGuess = List.copyOf(toGuess);
        pronounced = List.copyOf(pronounced);
        for (String word : Stream.concat(toGuess.stream(), pronounced.stream().map(Lexicon.Entry::word))
                .toList()) {
            if (!TextReader.fields(word).equals(List.of(word))) {
                throw new UsageException("'" + word + "' is not one word. Join its parts with a hyphen, or add each.");
            }
        }
        if (!(weight > 0 && weight <= 100)) {
            throw new UsageException("The weight of added words must be above 0 and at most 100.");
        }
    }

    /** Words without pronunciations, at the usual weight. */
    public static NewWords of(String... words) {
        return new NewWords(List.of(words), List.of(), DEFAULT_WEIGHT);
    }

    public NewWords withWeight(double other) {
        return new NewWords(toGuess, pronounced, other);
    }
}

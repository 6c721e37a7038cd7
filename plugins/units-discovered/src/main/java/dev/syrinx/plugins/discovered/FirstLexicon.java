package dev.syrinx.plugins.discovered;

import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Spelling;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Pronunciations that are only good for finding where words begin and end. */
final class FirstLexicon {
    private static final Pattern NOT_SOUNDED = Pattern.compile("[^\\p{L}\\p{N}\\p{M}]");

    private FirstLexicon() {}

    /** Each letter is a phone. A word without letters is one phone by itself. */
    static Lexicon spelled(Collection<String> words) {
        return Lexicon.of(words.stream()
                .map(word -> Lexicon.Entry.of(word, letters(word)))
                .toList());
    }

    /** The user's pronunciations of these words. Those that it lacks share one phone. */
    static Lexicon given(Collection<String> words, Lexicon lexicon) {
        Map<String, List<Lexicon.Entry>> entries =
                lexicon.entries().stream().collect(Collectors.groupingBy(Lexicon.Entry::word));
        return Lexicon.of(words.stream()
                .flatMap(word ->
                        entries.getOrDefault(word, List.of(Lexicon.Entry.of(word, List.of(Spelling.UNKNOWN)))).stream())
                .toList());
    }

    /** Decomposed, so that an accented letter learns from the plain one, and a Hangul syllable from its parts. */
    private static List<String> letters(String word) {
        String decomposed = Normalizer.normalize(Spelling.fold(word), Normalizer.Form.NFD);
        List<String> letters = NOT_SOUNDED
                .matcher(decomposed)
                .replaceAll("")
                .codePoints()
                .mapToObj(Character::toString)
                .toList();
        return letters.isEmpty() ? List.of(word) : letters;
    }
}

package dev.syrinx.api.tool.text;

import dev.syrinx.api.Settings;
import dev.syrinx.api.corpus.Corpus;
import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.UsageException;
import java.util.List;
import java.util.Locale;

/** The tool that makes {@link Normaliser}s, for the language of the engine's {@link Settings}. Thread-safe. */
public interface Normalisation {
    /** Reads a tag such as {@code de} or {@code pt-BR}, or {@code none}, for {@link Settings#withLanguage}. */
    static Locale language(String tag) {
        if (tag.equalsIgnoreCase("none")) {
            return Locale.ROOT;
        }
        if (!tag.matches("(?i)(?!und)[a-z]{2,3}([-_][a-z0-9]{2,8})*")) {
            throw new UsageException(
                    "'" + tag + "' is not a language tag. Write one such as en, de or pt-BR, or none.");
        }
        return Locale.forLanguageTag(tag.replace('_', '-'));
    }

    /** Spells words as a lexicon or language model does. Whatever that has as a word is taken as it is written. */
    Normaliser forVocabulary(Vocabulary words);

    /**
     * Serves where the text itself supplies the vocabulary. If the sample is cased or punctuated, or the settings name
     * a language, words come out in lower case and without punctuation. Otherwise nothing is changed.
     *
     * @param sample some sentences of the text, each split at white space
     */
    Normaliser forText(List<List<String>> sample);

    /** The same, with the transcripts of a corpus as the sample. */
    default Normaliser forText(Corpus sample) {
        return forText(sample.transcripts().stream().map(Transcript::texts).toList());
    }
}

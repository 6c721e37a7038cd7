package dev.syrinx.plugins.normaliser;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.tool.text.Normalisation;
import dev.syrinx.api.tool.text.Normaliser;
import dev.syrinx.api.tool.text.Readings;
import dev.syrinx.api.tool.text.Token;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Decides how far a text is normalised, and in which language. */
record NormalisationTool(Optional<Locale> language, Reporter reporter) implements Normalisation {
    @Override
    public Normaliser forVocabulary(Vocabulary words) {
        if (language.equals(Optional.of(Locale.ROOT))) {
            return eachField(field -> words.respell(List.of(field)));
        }
        return normaliser(new LexiconWords(words), English.isLanguageOf(words));
    }

    @Override
    public Normaliser forText(List<List<String>> sample) {
        if (!language.map(given -> !given.equals(Locale.ROOT)).orElseGet(() -> RunningText.isLike(sample))) {
            return eachField(field -> Spelling.isSentenceMark(field) ? List.of() : List.of(field));
        }
        reporter.info(
                "Words are taken in lower case and without punctuation. The language 'none' keeps them as written.");
        return normaliser(new LowerCaseWords(language.orElse(Locale.ROOT)), English.isLanguageOf(sample));
    }

    private Normaliser normaliser(Words words, boolean looksEnglish) {
        Optional<Locale> spoken = language.or(() -> Optional.of(Locale.ENGLISH).filter(english -> looksEnglish));
        return new TextNormaliser(words, new LazyNumerals(spoken, reporter));
    }

    private static Normaliser eachField(Function<String, List<String>> words) {
        return written -> written.stream()
                .map(field -> new Token(
                        field, words.apply(field).stream().map(Readings::of).toList()))
                .toList();
    }
}

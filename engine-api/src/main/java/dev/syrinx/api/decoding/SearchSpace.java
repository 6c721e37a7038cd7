package dev.syrinx.api.decoding;

import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.model.Model;
import java.util.List;

/**
 * What a decoder searches: any sequence of the words, with optional silence between them and at both ends.
 *
 * @param words every pronunciation that both the lexicon and the language model allow
 */
public record SearchSpace(Model model, LanguageModel languageModel, List<Word> words, Weights weights) {
    public SearchSpace {
        words = List.copyOf(words);
    }

    /** A pronunciation, and the id of its word in the language model. */
    public record Word(Pronunciation pronunciation, int lmWord) {}
}

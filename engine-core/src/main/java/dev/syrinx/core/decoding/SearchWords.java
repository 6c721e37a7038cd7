package dev.syrinx.core.decoding;

import dev.syrinx.api.decoding.SearchSpace;
import dev.syrinx.api.lexicon.Lexicon;
import dev.syrinx.api.lexicon.Pronunciation;
import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Listing;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.api.report.SyrinxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds the words that a lexicon and a language model share, and sums up where they differ. */
final class SearchWords {
    private SearchWords() {}

    /** A grammar is expected to leave words out, so that is no cause for a warning. */
    static List<SearchSpace.Word> of(Lexicon lexicon, LanguageModel languageModel, boolean grammar, Reporter reporter) {
        List<SearchSpace.Word> words = new ArrayList<>();
        List<String> notInLm = new ArrayList<>();
        Set<String> unpronounced = new TreeSet<>(languageModel.vocabulary().words());
        unpronounced.removeIf(SearchWords::isMark);
        for (String word : recognisable(lexicon).words()) {
            int lmWord = languageModel.vocabulary().find(word);
            if (lmWord == Vocabulary.ABSENT) {
                notInLm.add(word);
                continue;
            }
            unpronounced.remove(languageModel.vocabulary().word(lmWord));
            for (Pronunciation pronunciation :
                    lexicon.pronunciations(lexicon.vocabulary().find(word))) {
                words.add(new SearchSpace.Word(pronunciation, lmWord));
            }
        }
        if (words.isEmpty()) {
            throw new SyrinxException("The language model and the lexicon have no word in common. The one has "
                    + Listing.of(unpronounced) + "; the other has " + Listing.of(notInLm) + ".");
        }
        if (!notInLm.isEmpty() && !grammar) {
            reporter.warn("The language model lacks " + Listing.count(notInLm.size(), "word")
                    + " of the lexicon, which cannot be recognised: " + Listing.of(notInLm)
                    + ". 'syrinx lm train --lexicon' covers them all.");
        }
        if (!unpronounced.isEmpty()) {
            reporter.warn("The lexicon lacks " + Listing.count(unpronounced.size(), "word")
                    + " of the language model, which cannot be recognised: " + Listing.of(unpronounced) + ".");
        }
        return words;
    }

    /** The lexicon's words, without marks and names for silence. */
    static Vocabulary recognisable(Lexicon lexicon) {
        Vocabulary all = lexicon.vocabulary();
        return new Vocabulary(IntStream.range(0, all.size())
                .filter(word -> !isMark(all.word(word)))
                .filter(word -> !lexicon.pronunciations(word).stream().allMatch(Pronunciation::isSilence))
                .mapToObj(all::word)
                .toList());
    }

    private static boolean isMark(String word) {
        return Spelling.isSentenceMark(word) || word.equalsIgnoreCase(Spelling.UNKNOWN);
    }
}

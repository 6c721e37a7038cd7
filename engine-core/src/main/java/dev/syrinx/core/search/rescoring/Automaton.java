package dev.syrinx.core.search.rescoring;

import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.report.Reporter;
import dev.syrinx.core.search.lattice.WordScores;
import java.util.List;

/** A {@link LanguageModel} with a rule for the words that it lacks. Thread-safe. */
interface Automaton {
    /** The model over one lattice's words. */
    WordScores scores(List<String> words);

    /** Whether it seems to have a state for each history, so that exact expansion would list every path. */
    default boolean neverForgets() {
        return false;
    }

    void warnOfUnknownWords(Reporter reporter);
}

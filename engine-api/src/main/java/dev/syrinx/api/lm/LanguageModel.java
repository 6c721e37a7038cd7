package dev.syrinx.api.lm;

import dev.syrinx.api.lexicon.Vocabulary;

/**
 * A deterministic weighted automaton over words. Histories that predict alike share a state, so a search that merges
 * paths by state is exact. All logs are natural; an impossible word has negative infinity. Immutable and thread-safe,
 * and no call allocates.
 */
public interface LanguageModel {
    /** No state, or no word. */
    int NONE = -1;

    /** The words that have ids. It may include the sentence marks, which are never stepped over. */
    Vocabulary vocabulary();

    /** The id of the word that stands for all unknown ones, or {@link #NONE}. */
    default int unknownWord() {
        return NONE;
    }

    /** Whether ids are the numbers of a symbol table. Lattices that hold those numbers then need no spellings. */
    default boolean idsAreLabels() {
        return false;
    }

    /** The state at the start of a sentence. */
    int startState();

    /** The probability of a word in a state and the state after it, backing off as needed, as a {@link Step}. */
    long step(int state, int word);

    /** The log probability that the sentence ends in this state. */
    float endLogProbability(int state);

    /** Visits the words that a state predicts without backing off, except sentence marks, in order of id. */
    void forEachSuccessor(int state, SuccessorVisitor visitor);

    /** The state that predicts all other words, or {@link #NONE}. */
    default int backoffState(int state) {
        return NONE;
    }

    /** What is added to the log probability of a word that {@link #backoffState} predicts. */
    default float backoffLogWeight(int state) {
        return 0;
    }

    /** Receives the successors of a state, for look-ahead. */
    @FunctionalInterface
    interface SuccessorVisitor {
        void visit(int word, float logProbability);
    }
}

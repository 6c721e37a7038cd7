package dev.syrinx.core.search.lattice;

import dev.syrinx.api.lattice.Lattice;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import java.util.List;

/** A language model as a deterministic automaton over one lattice's word indices. */
public interface WordScores {
    int startState();

    /** The next state and the word's score, as a {@link Step}. An impossible word has negative infinity. */
    long step(int state, int word);

    float endScore(int state);

    /** Paths that reach a node in states of the same class are merged, and go on in the state of the first. */
    default int classOf(int state) {
        return state;
    }

    /** Whether the scores are differences from those of the model that made the lattice. */
    default boolean isDifference() {
        return false;
    }

    /**
     * Whether a word, or {@link Lattice#NO_WORD}, and then perhaps the end can be scored now. If not, the first query
     * that is lacking joins the next batch.
     */
    default boolean request(int state, int word, boolean ends) {
        return true;
    }

    /** Has the requested queries answered, as one batch. */
    default void flush() {}

    /** Matches words by spelling. One that the model lacks is its unknown word, or else impossible. */
    static WordScores of(LanguageModel model, List<String> words) {
        int[] ids = words.stream()
                .mapToInt(model.vocabulary()::find)
                .map(id -> id == Vocabulary.ABSENT ? model.unknownWord() : id)
                .toArray();
        return new WordScores() {
            @Override
            public int startState() {
                return model.startState();
            }

            @Override
            public long step(int state, int word) {
                return ids[word] == LanguageModel.NONE
                        ? Step.of(LanguageModel.NONE, Float.NEGATIVE_INFINITY)
                        : model.step(state, ids[word]);
            }

            @Override
            public float endScore(int state) {
                return model.endLogProbability(state);
            }
        };
    }
}

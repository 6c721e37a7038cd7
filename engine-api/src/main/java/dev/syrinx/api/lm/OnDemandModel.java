package dev.syrinx.api.lm;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.report.SyrinxException;
import java.util.List;

/**
 * A language model that is costly to ask and keeps states of its own, such as a recurrent network. The engine asks only
 * about the promising paths of a lattice, in batches. Thread-safe: each lattice has a session, and several are open at
 * once.
 *
 * @param <S> a state, which stands for the words so far and never changes. States that are {@code equals} must predict
 *     alike, and their paths are merged. Most are never asked about, so put off the work of making one until it is.
 */
public interface OnDemandModel<S> extends AutoCloseable {
    /** Begins the queries about one utterance. */
    Session<S> open(String utteranceId);

    /** Frees the model after its last session. Throws a {@link SyrinxException} if the whole run is in doubt. */
    @Override
    default void close() {}

    /** The queries about one lattice, all from one thread. Its states are used in no other session. */
    interface Session<S> extends AutoCloseable {
        /** The state at the start of the sentence. */
        S start();

        /**
         * Answers each query, in order. A batch is never empty, its states all come from earlier calls, and no query is
         * made twice in a session. An answer must not depend on what else is in the batch.
         *
         * @throws SyrinxException to skip this lattice, or a {@link FatalException} to end the run
         */
        List<Answer<S>> answer(List<Query<S>> batch);

        /** Releases all the session's states; until now any of them may be asked about. Also called after a failure. */
        @Override
        default void close() {}
    }

    /**
     * Asks how likely a word is in a state.
     *
     * @param word as the lattice spells it, so the model may not know it; {@link Spelling#SENTENCE_END} for the end
     */
    record Query<S>(S state, String word) {
        public boolean endsSentence() {
            return word.equals(Spelling.SENTENCE_END);
        }
    }

    /**
     * What a model says to a query.
     *
     * @param next the state after the word; any state after the end of the sentence or an impossible word
     * @param logProbability a natural log; negative infinity drops the paths that have the word there
     */
    record Answer<S>(S next, double logProbability) {}
}

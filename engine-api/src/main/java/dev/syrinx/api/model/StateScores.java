package dev.syrinx.api.model;

/**
 * The acoustic scores of one utterance, which are all that a search knows of the audio. Scores are computed when first
 * asked for, a block of frames at a time, so any order is right and rising frames are fastest. For one thread.
 */
public interface StateScores {
    int frames();

    /** The natural log of the density of a frame's features in a state. It is finite. */
    float logLikelihood(int state, int frame);

    /**
     * Sets {@code into[state]} to the score of each of these states, and perhaps of others too. That is faster than
     * asking for each.
     */
    default void copy(int frame, int[] states, float[] into) {
        for (int state : states) {
            into[state] = logLikelihood(state, frame);
        }
    }
}

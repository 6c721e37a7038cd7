package dev.syrinx.api.model;

/**
 * The acoustic scores of one utterance, which are all that a search knows of the audio. Scores are computed when first
 * asked for, a block of frames at a time, so any order is right and rising frames are fastest. For one thread.
 */
public interface StateScores {
    int frames();

    /** The natural log of the density of a frame's features in a state. It is finite. */
    float logLikelihood(int state, int frame);

    /** Copies a state's scores for {@code count} frames from {@code frame} on, which is faster than asking for each. */
    default void copy(int state, int frame, int count, float[] into, int offset) {
        for (int i = 0; i < count; i++) {
            into[offset + i] = logLikelihood(state, frame + i);
        }
    }
}

package dev.syrinx.api.pass;

/** What an utterance is aligned with. */
public enum Guide {
    /** Its words, in any pronunciation and with optional pauses. */
    TRANSCRIPT,
    /** The same, however badly they fit. Before adaptation, a poor fit tells of the speaker and not of the words. */
    TRUSTED_TRANSCRIPT,
    /** As {@link #TRANSCRIPT}, with no path pruned unless the utterance is too long for that. */
    UNPRUNED_TRANSCRIPT,
    /**
     * Its time labels, which name phones of the model. Each keeps to its own stretch, as far as its least number of
     * frames allows, and what no label covers is silence.
     */
    LABELS
}

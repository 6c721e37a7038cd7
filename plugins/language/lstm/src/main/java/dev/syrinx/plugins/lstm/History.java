package dev.syrinx.plugins.lstm;

import org.jspecify.annotations.Nullable;

/** The words so far, and what the network has made of them. That is computed only once a next word is asked about. */
final class History {
    private static final float[] UNKNOWN = {};

    /** Null at the start of a sentence. */
    final @Nullable History before;

    final int token;
    float[] cell = UNKNOWN;
    float[] output = UNKNOWN;

    /** The output in the space of the embeddings. */
    float[] projected = UNKNOWN;

    /** By class, the log of the sum of the exponentials of its logits; NaN until it is needed. */
    double[] logSums = {};

    History(@Nullable History before, int token) {
        this.before = before;
        this.token = token;
    }

    boolean isComputed() {
        return projected.length > 0;
    }
}

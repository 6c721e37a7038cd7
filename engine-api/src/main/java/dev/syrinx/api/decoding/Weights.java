package dev.syrinx.api.decoding;

import dev.syrinx.api.report.UsageException;

/** A path scores {@code acoustic + pronunciation + lmScale * LM + wordPenalty * words}, all in natural logs. */
public record Weights(double lmScale, double wordPenalty) {
    /** Suits cepstra with their derivatives at about a hundred frames a second. */
    public static final Weights DEFAULT = new Weights(13, -10);

    public Weights {
        if (!(lmScale >= 0 && Double.isFinite(lmScale) && Double.isFinite(wordPenalty))) {
            throw new UsageException("The LM scale must be 0 or more, and it and the word penalty must be finite.");
        }
    }
}

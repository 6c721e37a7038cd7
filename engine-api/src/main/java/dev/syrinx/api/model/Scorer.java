package dev.syrinx.api.model;

import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;

/** Scores utterances with one model. Thread-safe. */
@FunctionalInterface
public interface Scorer {
    StateScores score(Features features, Speaker speaker);
}

package dev.syrinx.api.decoding;

import dev.syrinx.api.model.StateScores;

/** A search that is ready to run. Many threads call it at once, and no call may affect another's result. */
@FunctionalInterface
public interface Decoder {
    Hypothesis decode(StateScores scores);
}

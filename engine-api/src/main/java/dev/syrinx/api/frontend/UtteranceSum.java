package dev.syrinx.api.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.io.Sum;
import dev.syrinx.api.signal.Features;
import java.util.Optional;

/**
 * A sum over the features of utterances. On a cluster it goes to the driver, so its size should not follow their
 * length.
 *
 * @param <T> the implementing class
 */
public interface UtteranceSum<T extends UtteranceSum<T>> extends Sum<T> {
    /**
     * Adds an utterance. The engine goes speaker by speaker, in order of their first ids, and merges neighbouring
     * parts.
     *
     * @param alignment present if the sum was asked for with one, which may still lack this utterance
     */
    void add(Utterance utterance, Features features, Optional<Bootstrap> alignment);
}

package dev.syrinx.api.frontend;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.signal.Features;
import java.util.Optional;

/**
 * A sum over the frames that reach a stage.
 *
 * @param <T> the implementing class
 */
public interface FrameSum<T extends FrameSum<T>> extends UtteranceSum<T> {
    /**
     * Adds an utterance.
     *
     * @param classes the state of each frame; all 0 if the sum is made without an alignment
     */
    void add(Features features, int[] classes);

    /** Adds an utterance with the states that an alignment gives it, unless that has none for it. */
    @Override
    default void add(Utterance utterance, Features features, Optional<Bootstrap> alignment) {
        if (alignment.isEmpty()) {
            add(features, new int[features.frames()]);
        } else {
            alignment.get().of(utterance).ifPresent(track -> add(features, track.states(features.timeline())));
        }
    }
}

package dev.syrinx.api.frontend;

import dev.syrinx.api.alignment.StateTrack;
import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.lexicon.PhoneSet;
import java.util.Map;
import java.util.Optional;

/** The training data as a preliminary model aligned it, which gives a stage classes to learn from. Thread-safe. */
public interface Bootstrap {
    PhoneSet phones();

    /** How many states that model has. */
    int states();

    /** Empty if the utterance could not be aligned. */
    Optional<StateTrack> of(Utterance utterance);

    /**
     * An alignment that is held in memory.
     *
     * @param tracks by utterance id
     */
    record Held(PhoneSet phones, int states, Map<String, StateTrack> tracks) implements Bootstrap {
        public Held {
            tracks = Map.copyOf(tracks);
        }

        @Override
        public Optional<StateTrack> of(Utterance utterance) {
            return Optional.ofNullable(tracks.get(utterance.id()));
        }
    }
}

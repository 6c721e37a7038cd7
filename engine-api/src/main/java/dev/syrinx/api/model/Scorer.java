package dev.syrinx.api.model;

import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.Timeline;
import java.util.Optional;
import java.util.function.Function;

/** Scores utterances with one model. Thread-safe. */
@FunctionalInterface
public interface Scorer {
    /** Returns a score for each state at each frame of {@link #timeline}. */
    StateScores score(Features features, Speaker speaker);

    /** The same for the utterance with this id. This is the method that the engine calls. */
    default StateScores score(String id, Features features, Speaker speaker) {
        return score(features, speaker);
    }

    /**
     * The frames that it scores, given those of the features. A scorer that gives fewer, such as every third, returns
     * their centres through {@link Timeline#withCentres}. Each of them takes one step through the unit graphs.
     */
    default Timeline timeline(Timeline features) {
        return features;
    }

    /**
     * Begins to score live audio, for one thread; empty unless it scores each frame by itself. The function takes one
     * block of frames after another, and each result is valid until the next call.
     */
    default Optional<Function<Features, StateScores>> begin() {
        return Optional.empty();
    }

    /** A scorer that needs the utterance's id, for example to look up scores that another program computed. */
    @FunctionalInterface
    interface ById extends Scorer {
        @Override
        StateScores score(String id, Features features, Speaker speaker);

        /** Scores an utterance whose id is empty. */
        @Override
        default StateScores score(Features features, Speaker speaker) {
            return score("", features, speaker);
        }
    }
}

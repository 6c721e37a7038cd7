package dev.syrinx.api.model;

import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import dev.syrinx.api.signal.Timeline;
import java.util.Optional;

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

    /** Begins to score live audio; empty if it needs whole utterances, or gives other frames than it gets. */
    default Optional<Live> begin() {
        return Optional.empty();
    }

    /** Scores one phrase after another as its frames arrive. For one thread. */
    @FunctionalInterface
    interface Live {
        /**
         * Takes the next frames, and returns the scores of the next that can be scored, which are valid until the next
         * call. They may lag behind, as a network waits for its right context, but the phrase's last call gives the
         * rest.
         */
        StateScores accept(Features block, boolean last);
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

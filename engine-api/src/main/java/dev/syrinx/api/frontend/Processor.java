package dev.syrinx.api.frontend;

import dev.syrinx.api.report.FatalException;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A front-end stage at work. A chain is any number of {@link OnAudio}, one {@link Analysis}, and any number of
 * {@link OnFeatures}. Processors are called from many threads at once, and never change their input. A {@link Speaker}
 * has only the traits that {@link PerSpeaker} stages before have added.
 */
public sealed interface Processor {
    /** Audio to audio, such as endpointing or added noise. */
    non-sealed interface OnAudio extends Processor {
        Audio apply(Audio audio, Speaker speaker);
    }

    /** Audio at any sample rate to features. Audio too short for one frame gives features with no frames. */
    non-sealed interface Analysis extends Processor {
        Features apply(Audio audio, Speaker speaker);
    }

    /**
     * Asks the engine for precomputed features, in place of an analysis. The engine keeps what it learns about them as
     * the stage's learned bytes.
     *
     * @param from where they are found by id; empty if the utterances are themselves features
     * @param shiftSeconds the time from one frame to the next; empty to leave it to the files
     * @param windowSeconds the length of a frame, so the first one's centre is at half of it
     */
    record Stored(Optional<Path> from, OptionalDouble shiftSeconds, double windowSeconds) implements Analysis {
        @Override
        public Features apply(Audio audio, Speaker speaker) {
            throw new FatalException("This front end reads ready-made features, and cannot compute them from audio.");
        }
    }

    /** Features, with at least one frame, to features. */
    non-sealed interface OnFeatures extends Processor {
        Features apply(Features features, Speaker speaker);
    }

    /** An analysis with evenly spaced frames, which can follow live audio. */
    interface Streaming extends Analysis {
        /** The samples from the start of one frame to that of the next. */
        int shiftSamples(int sampleRate);

        /**
         * Begins a stream, for one thread. The function takes pieces of audio at one rate, each of which begins where
         * the next frame does, and gives the frames that lie wholly inside.
         */
        Function<Audio, Features> begin();
    }

    /** A stage that keeps the times of frames, and makes each from its neighbours alone. It can follow live audio. */
    interface Local extends OnFeatures {
        /** How many frames on either side a frame depends on. */
        int reach();

        static Local of(int reach, OnFeatures stage) {
            return new Local() {
                @Override
                public int reach() {
                    return reach;
                }

                @Override
                public Features apply(Features features, Speaker speaker) {
                    return stage.apply(features, speaker);
                }
            };
        }
    }

    /** A stage that measures the speech, and for live audio can make do with what it has heard so far. */
    interface Running extends OnFeatures {
        /**
         * Begins a stream of one speaker, for one thread. The function takes successive blocks of at least one frame,
         * and keeps their times. The first seconds come in large blocks.
         */
        UnaryOperator<Features> begin();
    }

    /** A stage whose outputs have names, for pictures to show. */
    interface Naming extends OnFeatures {
        /** One for each dimension of the output. */
        List<String> componentNames();
    }

    /** A stage that sees all of a speaker's utterances before it is applied to any. */
    interface PerSpeaker extends OnFeatures {
        /** Returns {@code speaker} with what {@link #apply} will need added as a trait. */
        Speaker adapt(Speaker speaker, Iterable<Features> utterances);
    }
}

package dev.syrinx.api.frontend;

import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Speaker;
import java.util.List;

/**
 * A front-end stage at work. A chain is any number of {@link OnAudio}, one {@link Analysis}, and any number of
 * {@link OnFeatures}. Processors are called from many threads at once, and never change their input.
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

    /** Features, with at least one frame, to features. */
    non-sealed interface OnFeatures extends Processor {
        Features apply(Features features, Speaker speaker);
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

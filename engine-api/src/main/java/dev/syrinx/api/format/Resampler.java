package dev.syrinx.api.format;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.signal.AudioStream;
import java.util.OptionalInt;

/** Changes the sample rate of audio. The engine uses it for every recording whose rate is not the model's. */
public interface Resampler extends NamedExtension {
    /** The one-channel {@code source} at another rate, with no delay. Closing the result closes the source. */
    AudioStream resample(AudioStream source, int sampleRate, Services services);

    /**
     * The most samples that it needs of the source beyond the time of a sample that it gives. Empty if that is not
     * known: live audio is then resampled once a phrase has ended.
     */
    default OptionalInt lookAhead(int sourceRate, int sampleRate) {
        return OptionalInt.empty();
    }
}
